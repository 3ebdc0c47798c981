import { memo, type ReactNode, useState } from 'react';
import { useOperation } from '../client/useOperation.js';
import { useVpp } from '../app/useVpp.js';
import { kindColour } from '../charts/colours.js';
import { type DerKind, type SetpointFragment, SetpointsDocument } from '../generated/operations.js';
import { KIND_LABELS, KINDS } from '../text/labels.js';
import { counted, decimal, power } from '../text/quantities.js';
import { Card } from '../ui/Card.js';
import { Loaded } from '../ui/Loaded.js';
import { Swatch } from '../ui/Swatch.js';
import { type Column, Table } from '../ui/Table.js';
import { useStrategy } from './useStrategy.js';

const PAGE_SIZE = 50;

interface Props {
  instructionKw: number;
  bus?: string;
  onSelectBus: (bus?: string) => void;
}

export const SetpointsCard = memo(function SetpointsCard({
  instructionKw,
  bus,
  onSelectBus,
}: Props): ReactNode {
  const { currency } = useVpp();
  const { strategy, address } = useStrategy();
  const [{ name, kind, offset }, setView] = useState({ name: '', kind: '' as DerKind | '', offset: 0 });
  const filter = { nameContains: name || null, kinds: kind ? [kind] : null, buses: bus ? [bus] : null };
  const query = useOperation(
    SetpointsDocument,
    { ...address, kw: instructionKw, filter, first: PAGE_SIZE, offset },
    { keepsLast: true, fixedBy: strategy.id },
  );
  const { setpoints = [], setpointCount = 0 } = query.data?.vpp?.strategy?.allocation ?? {};

  const columns: Column<SetpointFragment>[] = [
    { header: 'DER', cell: ({ der }) => <Swatch colour={kindColour(der.kind)}>{der.name}</Swatch> },
    { header: 'Bus', cell: ({ der }) => der.bus ?? '–' },
    { header: 'Setpoint (kW)', isNumeric: true, cell: (row) => <strong>{power(row.kw)}</strong> },
    { header: 'Baseline (kW)', isNumeric: true, cell: (row) => power(row.baselineKw) },
    { header: `Cost (${currency}/h)`, isNumeric: true, cell: (row) => decimal(row.costPerHour, 2) },
  ];
  const filters = (
    <>
      {bus && (
        <button aria-pressed title="Show all buses" onClick={() => onSelectBus(undefined)}>
          Bus {bus} ×
        </button>
      )}
      <input
        type="search"
        aria-label="Find a DER"
        placeholder="Find a DER"
        value={name}
        onChange={({ target }) => setView({ name: target.value, kind, offset: 0 })}
      />
      <select
        aria-label="Kind"
        value={kind}
        onChange={({ target }) => setView({ name, kind: target.value as DerKind, offset: 0 })}
      >
        <option value="">All kinds</option>
        {KINDS.map((option) => (
          <option key={option} value={option}>
            {KIND_LABELS[option]}
          </option>
        ))}
      </select>
    </>
  );
  const turn = (pages: number): void => setView({ name, kind, offset: offset + pages * PAGE_SIZE });

  return (
    <Card title="DERs" tools={filters} isBusy={query.isPlaceholderData}>
      <Loaded query={query}>
        {() =>
          setpointCount > 0 ? (
            <Table label="Setpoints" rows={setpoints} columns={columns} />
          ) : (
            <p className="quiet">No DER matches.</p>
          )
        }
      </Loaded>
      {(setpointCount > PAGE_SIZE || offset > 0) && (
        <footer>
          <small>
            {decimal(offset + 1)} to {decimal(offset + setpoints.length)} of {counted(setpointCount, 'DER')}
          </small>
          <button disabled={offset === 0} onClick={() => turn(-1)}>
            Previous
          </button>
          <button disabled={offset + PAGE_SIZE >= setpointCount} onClick={() => turn(+1)}>
            Next
          </button>
        </footer>
      )}
    </Card>
  );
});
