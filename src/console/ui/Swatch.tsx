import type { ReactNode } from 'react';

interface Props {
  colour: string;
  shape?: 'box' | 'line' | 'dashes' | 'dot' | 'ring';
  children: ReactNode;
}

/** A label with the mark that stands for it in a chart. */
export function Swatch({ colour, shape = 'box', children }: Props): ReactNode {
  return (
    <span className="swatch">
      <i className={shape} style={{ color: colour }} />
      {children}
    </span>
  );
}
