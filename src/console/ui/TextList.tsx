import type { ReactNode } from 'react';
import { decimal } from '../text/quantities.js';

export function TextList({ items, most = 100 }: { items: string[]; most?: number }): ReactNode {
  return (
    <ul className="text-list">
      {items.slice(0, most).map((item, index) => (
        <li key={index}>{item}</li>
      ))}
      {items.length > most && <li>and {decimal(items.length - most)} more</li>}
    </ul>
  );
}
