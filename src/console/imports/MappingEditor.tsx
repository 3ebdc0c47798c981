import type { ReactNode } from 'react';
import type { ColumnMappingInput, ForecastField } from '../generated/operations.js';

export const FIELD_LABELS: Record<ForecastField, string> = {
  AVAILABLE_KW: 'availability',
  AVAILABLE_CHARGE_KW: 'charging limit',
  COST_PER_KWH: 'price',
  PLANNED_KW: 'baseline',
  LOAD_KW: 'load',
  LOAD_KVAR: 'reactive load',
};

const TARGETS = { der: 'DER', bus: 'Bus', profile: 'Profile' };

export interface Mapping extends Pick<ColumnMappingInput, 'column' | 'field' | 'normalize'> {
  target: keyof typeof TARGETS;
  name: string;
}

export function toMappingInput({ target, name, ...rest }: Mapping): ColumnMappingInput {
  return { ...rest, [target]: name };
}

interface Props {
  columns: string[];
  mappings: Mapping[];
  onChange: (mappings: Mapping[]) => void;
}

export function MappingEditor({ columns, mappings, onChange }: Props): ReactNode {
  return (
    <section className="mappings" aria-label="Where the columns go">
      {mappings.map((mapping, index) => {
        const change = (part: Partial<Mapping>): void =>
          onChange(mappings.with(index, { ...mapping, ...part }));
        return (
          <div key={index} className="tools">
            <select
              aria-label="Column"
              value={mapping.column}
              onChange={({ target }) => change({ column: target.value })}
            >
              {columns.map((column) => (
                <option key={column} value={column}>
                  {column}
                </option>
              ))}
            </select>
            →
            <select
              aria-label="Goes to"
              value={mapping.target}
              onChange={({ target }) => change({ target: target.value as Mapping['target'], field: null })}
            >
              {Object.entries(TARGETS).map(([value, label]) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ))}
            </select>
            <input
              aria-label="Its name"
              placeholder="Its name"
              required
              value={mapping.name}
              onChange={({ target }) => change({ name: target.value })}
            />
            <select
              aria-label="Input"
              disabled={mapping.target === 'profile'}
              value={mapping.field ?? ''}
              onChange={({ target }) => change({ field: (target.value as ForecastField) || null })}
            >
              <option value="">by its header</option>
              {Object.entries(FIELD_LABELS).map(([value, label]) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ))}
            </select>
            <button
              type="button"
              aria-pressed={mapping.normalize === true}
              title="Scale the column so that its peak is the rating"
              onClick={() => change({ normalize: !mapping.normalize })}
            >
              Shape only
            </button>
            <button type="button" aria-label="Remove" onClick={() => onChange(mappings.toSpliced(index, 1))}>
              ×
            </button>
          </div>
        );
      })}
      <div className="tools">
        <button
          type="button"
          onClick={() =>
            onChange([
              ...mappings,
              { column: columns[mappings.length] ?? columns[0], target: 'der', name: '' },
            ])
          }
        >
          Assign a column
        </button>
        <small>
          {mappings.length > 0
            ? 'Only these columns are imported.'
            : 'Unless you do, columns are matched by their names.'}
        </small>
      </div>
    </section>
  );
}
