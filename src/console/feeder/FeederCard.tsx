import { memo, type ReactNode, useState } from 'react';
import { useOperation } from '../client/useOperation.js';
import {
  type FlowFragment,
  LiveFlowDocument,
  OverlayFlowDocument,
  type PowerFlowModel,
} from '../generated/operations.js';
import type { Overlay } from '../period/OverlayChooser.js';
import { useStrategy } from '../period/useStrategy.js';
import { describeViolation } from '../text/describeViolation.js';
import { counted, kw, percent, pu } from '../text/quantities.js';
import { Card } from '../ui/Card.js';
import { Choice } from '../ui/Choice.js';
import { Facts } from '../ui/Facts.js';
import { Loaded } from '../ui/Loaded.js';
import { Notice } from '../ui/Notice.js';
import { TextList } from '../ui/TextList.js';
import { FeederLegend } from './FeederLegend.js';
import { FeederTables } from './FeederTables.js';
import { type FeederProps, FeederTree } from './FeederTree.js';
import { useBusLimits } from './useBusLimits.js';

interface Props extends Pick<FeederProps, 'selectedBus' | 'onSelectBus'> {
  instructionKw: number;
  overlay?: Overlay;
}

export const FeederCard = memo(function FeederCard({
  instructionKw,
  overlay,
  ...selection
}: Props): ReactNode {
  const { strategy, address } = useStrategy();
  const [model, setModel] = useState<PowerFlowModel>('AC');
  const [source, setSource] = useState<'LIVE' | 'OVERLAY'>('LIVE');
  const [form, setForm] = useState<'TREE' | 'TABLES'>('TREE');
  const showsOverlay = overlay !== undefined && source === 'OVERLAY';

  const options = { keepsLast: true, fixedBy: strategy.id };
  const live = useOperation(
    LiveFlowDocument,
    { ...address, kw: instructionKw, model },
    { ...options, enabled: !showsOverlay },
  );
  const other = useOperation(
    OverlayFlowDocument,
    { vppId: address.vppId, at: address.at, input: overlay?.input ?? {}, kw: instructionKw, model },
    { ...options, enabled: showsOverlay },
  );
  const allocation = (showsOverlay ? other.data?.vpp?.whatIf : live.data?.vpp)?.strategy?.allocation;
  const flow = allocation?.powerFlow;
  const query = showsOverlay ? other : live;
  const limits = useBusLimits();
  const View = form === 'TREE' ? FeederTree : FeederTables;

  const tools = (
    <>
      {overlay && (
        <Choice
          label="Setpoints"
          options={{ LIVE: 'Live', OVERLAY: 'Overlay' }}
          value={source}
          onChange={setSource}
        />
      )}
      <Choice
        label="Power flow"
        options={{ AC: 'Exact AC', LINEAR: 'Linear' }}
        value={model}
        onChange={setModel}
      />
      <Choice label="Form" options={{ TREE: 'Tree', TABLES: 'Tables' }} value={form} onChange={setForm} />
    </>
  );
  return (
    <Card title={`Feeder at ${kw(instructionKw)}`} tools={tools} isBusy={query.isPlaceholderData}>
      <Loaded<unknown> query={query}>
        {() =>
          flow ? (
            <>
              <FlowFacts flow={flow} />
              <Loaded query={limits}>
                {(buses) => (
                  <View
                    {...selection}
                    flow={flow}
                    limits={buses}
                    bindingLimits={allocation.region.bindingLimits}
                  />
                )}
              </Loaded>
              <FeederLegend />
              {flow.violations.length > 0 && (
                <Notice tone="bad">
                  <strong>These setpoints exceed {counted(flow.violations.length, 'limit')}</strong>
                  <TextList items={flow.violations.map(describeViolation)} />
                </Notice>
              )}
            </>
          ) : (
            <p className="quiet">This strategy was built without a network.</p>
          )
        }
      </Loaded>
    </Card>
  );
});

function FlowFacts({ flow }: { flow: FlowFragment }): ReactNode {
  const loadings = flow.lines.flatMap(({ loading }) => loading ?? []);
  return (
    <Facts
      look="tiles"
      facts={{
        [flow.headKw < 0 ? 'Export at the head' : 'Import at the head']: kw(Math.abs(flow.headKw)),
        Losses: kw(flow.lossKw),
        'Lowest voltage': pu(flow.minVoltagePu),
        'Highest voltage': pu(flow.maxVoltagePu),
        'Highest loading': loadings.length > 0 && percent(Math.max(...loadings)),
      }}
    />
  );
}
