import { type ReactNode, useEffect, useRef } from 'react';

export interface Column<Row> {
  /** With the unit of its figures. */
  header: string;
  cell: (row: Row) => ReactNode;
  isNumeric?: boolean;
}

interface Props<Row> {
  label: string;
  rows: Row[];
  columns: Column<Row>[];
  /** The position of the row to mark and to keep in sight. */
  current?: number;
}

export function Table<Row>({ label, rows, columns, current }: Props<Row>): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // `scrollIntoView` would move the whole page as well.
    const box = ref.current!;
    const row = box.querySelector<HTMLElement>('tr[aria-current="true"]');
    if (!row) return;
    const top = row.offsetTop - box.scrollTop;
    if (top < row.offsetHeight || top > box.clientHeight - row.offsetHeight) {
      box.scrollTop = row.offsetTop - box.clientHeight / 2;
    }
  }, [current]);

  const alignment = ({ isNumeric }: Column<Row>): string | undefined => (isNumeric ? 'numeric' : undefined);
  return (
    <div className="table" ref={ref}>
      <table aria-label={label}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column.header} className={alignment(column)}>
                {column.header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index} aria-current={index === current}>
              {columns.map((column) => (
                <td key={column.header} className={alignment(column)}>
                  {column.cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
