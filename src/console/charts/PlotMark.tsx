import type { ReactNode } from 'react';
import type { XAxis } from './Plot.js';

interface Props {
  xAxis: Pick<XAxis, 'min' | 'max'>;
  from: number;
  /** Makes a band of what is otherwise a line. */
  to?: number;
  look: 'cursor' | 'guide' | 'highlight' | 'bound';
  label?: string;
}

/** An upright line or band over a plot. */
export function PlotMark({ xAxis: { min, max }, from, to = from, look, label }: Props): ReactNode {
  if (to < min || from > max) return null;
  const [left, right] = [Math.max(from, min), Math.min(to, max)].map((x) => (100 * (x - min)) / (max - min));
  return (
    <div className={`plot-mark ${look}`} style={{ left: `${left}%`, width: `${right - left}%` }}>
      {label && <span>{label}</span>}
    </div>
  );
}
