import type { ReactNode } from 'react';
import { decimal, power } from '../text/quantities.js';
import { Swatch } from '../ui/Swatch.js';
import { Table } from '../ui/Table.js';
import { loadingColour, voltageColour } from './feederColours.js';
import type { FeederProps } from './FeederTree.js';

const ROWS_SHOWN = 200;

/** The tree's figures for the keyboard and for screen readers, nearest to a limit first. */
export function FeederTables({ flow, limits, onSelectBus }: FeederProps): ReactNode {
  const limitsOf = new Map(limits.map((bus) => [bus.name, bus]));
  const buses = flow.buses.map((bus) => {
    const allowed = limitsOf.get(bus.name);
    const isLimited = allowed && !allowed.isSlack;
    const marginPu = isLimited
      ? Math.min(bus.voltagePu - allowed.minVoltagePu, allowed.maxVoltagePu - bus.voltagePu)
      : Infinity;
    return { ...bus, allowed, marginPu };
  });
  return (
    <div className="halves">
      <Table
        label="Buses"
        rows={buses.sort((a, b) => a.marginPu - b.marginPu).slice(0, ROWS_SHOWN)}
        columns={[
          {
            header: 'Bus, nearest to a limit first',
            cell: ({ name, voltagePu, allowed }) => (
              <button className="link" title="List its DERs" onClick={() => onSelectBus(name)}>
                <Swatch colour={voltageColour(voltagePu, allowed)} shape="dot">
                  {name}
                </Swatch>
              </button>
            ),
          },
          { header: 'Voltage (pu)', isNumeric: true, cell: ({ voltagePu }) => decimal(voltagePu, 4) },
          {
            header: 'Margin (pu)',
            isNumeric: true,
            cell: ({ marginPu }) => (marginPu < Infinity ? decimal(marginPu, 4) : '–'),
          },
        ]}
      />
      <Table
        label="Lines"
        rows={flow.lines.toSorted((a, b) => (b.loading ?? -1) - (a.loading ?? -1)).slice(0, ROWS_SHOWN)}
        columns={[
          {
            header: 'Line, most loaded first',
            cell: ({ name, loading }) => (
              <Swatch colour={loadingColour(loading)} shape="line">
                {name}
              </Swatch>
            ),
          },
          { header: 'Flow (kVA)', isNumeric: true, cell: ({ flowKva }) => power(flowKva) },
          {
            header: 'Loading (%)',
            isNumeric: true,
            cell: ({ loading }) => (loading == null ? '–' : decimal(100 * loading, 1)),
          },
        ]}
      />
    </div>
  );
}
