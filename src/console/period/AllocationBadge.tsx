import type { ReactNode } from 'react';
import type { AllocationStatus } from '../generated/operations.js';
import { Badge } from '../ui/Badge.js';

export function AllocationBadge({ status }: { status: AllocationStatus }): ReactNode {
  if (status === 'FULFILLED') return <Badge tone="good">Met in full</Badge>;
  return status === 'SHORTFALL' ? (
    <Badge tone="warning">Shortfall</Badge>
  ) : (
    <Badge tone="bad">Out of range</Badge>
  );
}
