import { type ReactNode, useState } from 'react';
import { useOperation } from '../client/useOperation.js';
import { useVpp } from '../app/useVpp.js';
import { type DerFragment, FindDersDocument } from '../generated/operations.js';
import { KIND_LABELS } from '../text/labels.js';
import { decimal, kw } from '../text/quantities.js';
import { Failure } from '../ui/Failure.js';
import { Field } from '../ui/Field.js';

const MOST_DERS_WITHOUT_SEARCH = 20;

export function DerPicker({
  der,
  onChange,
}: {
  der?: DerFragment;
  onChange: (der?: DerFragment) => void;
}): ReactNode {
  const vpp = useVpp();
  const [search, setSearch] = useState('');
  const query = useOperation(
    FindDersDocument,
    { vppId: vpp.id, search: search || null },
    { keepsLast: true },
  );
  const { nodes = [], totalCount = 0 } = query.data?.vpp?.ders ?? {};
  const options = der && !nodes.some(({ id }) => id === der.id) ? [der, ...nodes] : nodes;
  const hint =
    totalCount > nodes.length
      ? `The first ${nodes.length} of ${decimal(totalCount)}. Search to narrow them.`
      : undefined;
  return (
    <>
      {vpp.ders.totalCount > MOST_DERS_WITHOUT_SEARCH && (
        <Field label="Search by name">
          <input type="search" value={search} onChange={({ target }) => setSearch(target.value)} />
        </Field>
      )}
      <Field label="DER" hint={hint}>
        <select
          required
          value={der?.id ?? ''}
          onChange={({ target }) => onChange(options.find(({ id }) => id === target.value))}
        >
          <option value="">
            {query.isPending ? 'Loading…' : options.length > 0 ? 'Choose…' : 'No DER matches'}
          </option>
          {options.map(({ id, name, kind, maxKw, bus }) => (
            <option key={id} value={id}>
              {[name, KIND_LABELS[kind], kw(maxKw), ...(bus ? [`bus ${bus}`] : [])].join(' · ')}
            </option>
          ))}
        </select>
      </Field>
      <Failure error={query.error} onRetry={query.refetch} />
    </>
  );
}
