import type { ReactNode } from 'react';

/** Labelled figures. One whose value is false or missing is left out. */
export function Facts({
  facts,
  look = 'rows',
}: {
  facts: Record<string, ReactNode>;
  look?: 'rows' | 'tiles';
}): ReactNode {
  return (
    <dl className={`facts ${look}`}>
      {Object.entries(facts)
        .filter(([, value]) => value != null && value !== false)
        .map(([label, value]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}
