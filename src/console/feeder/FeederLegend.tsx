import type { ReactNode } from 'react';
import { COLOURS } from '../charts/colours.js';
import { Swatch } from '../ui/Swatch.js';
import { LOADING_SCALE, UNRATED, VOLTAGE_SCALE } from './feederColours.js';

export function FeederLegend(): ReactNode {
  return (
    <div className="legend">
      <Scale low="Voltage: lowest allowed" colours={VOLTAGE_SCALE} high="highest" />
      <Scale low="Loading: 0%" colours={LOADING_SCALE} high="100%" />
      <Swatch colour={UNRATED} shape="line">
        No rating
      </Swatch>
      <Swatch colour={COLOURS.warning} shape="ring">
        Binds
      </Swatch>
      <Swatch colour={COLOURS.bad} shape="ring">
        Exceeded
      </Swatch>
      <small>Click a bus to list its DERs.</small>
    </div>
  );
}

function Scale({ low, colours, high }: { low: string; colours: string[]; high: string }): ReactNode {
  return (
    <span className="swatch">
      {low}
      <i className="scale" style={{ background: `linear-gradient(to right in oklab, ${colours.join()})` }} />
      {high}
    </span>
  );
}
