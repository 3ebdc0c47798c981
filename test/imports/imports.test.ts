import iconv from 'iconv-lite';
import { addDays } from '../../src/dispatch/periods.js';
import { importForecast } from '../../src/services/imports/importForecast.js';
import { village, workbook } from '../formats/support.js';
import { importCase, settled } from '../support/importCase.js';
import { operation } from '../support/operations.js';
import { runCommand } from '../support/runCommand.js';
import { SMALL_DATE, smallCase } from '../support/smallCase.js';
import { useTestServer } from '../support/testServer.js';

const ERRORS = 'warnings userErrors { code field message }';
const NETWORK = `mutation ($file: FileInput!, $options: NetworkImportOptions, $networkId: ID, $dryRun: Boolean) {
  payload: networkImport(file: $file, options: $options, networkId: $networkId, dryRun: $dryRun) {
    network { id name } jobs { id } preview { busCount loadKw lossKw minVoltagePu } ${ERRORS}
  }
}`;
const DERS = `mutation ($vppId: ID!, $file: FileInput!, $dryRun: Boolean) {
  payload: derImport(vppId: $vppId, file: $file, dryRun: $dryRun) {
    job { id } preview { createdCount updatedCount maxKw ders(first: 1) { name } } ${ERRORS}
  }
}`;
const FORECAST = `mutation ($vppId: ID!, $file: FileInput!, $mappings: [ColumnMappingInput!], $issuedAt: DateTime, $dryRun: Boolean) {
  payload: forecastImport(vppId: $vppId, file: $file, mappings: $mappings, issuedAt: $issuedAt, dryRun: $dryRun) {
    job { id } columns preview { dates series { der profile field periodCount max } } ${ERRORS}
  }
}`;

const NOW = '2027-05-31T12:00:00Z';
const server = useTestServer({ now: NOW, env: { VPP_ATLAS_MAX_BUSES_PER_NETWORK: '10' } });

const bytes = (content: Uint8Array) => ({ base64: Buffer.from(content).toString('base64') });
const send = async (tenant, mutation: string, variables) => (await tenant.data(mutation, variables)).payload;

async function vppOf(tenant, vppId: string, fields: string) {
  await settled(tenant);
  return (await tenant.data(`query ($vppId: ID!) { vpp(id: $vppId) { ${fields} } }`, { vppId })).vpp;
}

async function openSmallVpp() {
  const tenant = await server.createTenant();
  return { tenant, ...(await importCase(tenant, smallCase())) };
}

test('a feeder, a DER list and a forecast lead to an allocation', async () => {
  const tenant = await server.createTenant();
  const { network, preview, warnings } = await send(tenant, NETWORK, { file: { text: village('feeder.m') } });
  expect([network.name, preview.busCount, preview.loadKw]).toEqual(['village', 6, 1600]);
  expect(warnings).toEqual(['Open branches are left out: "5-6".']);

  const input = {
    name: 'Village',
    timeZone: 'Europe/Berlin',
    currency: 'EUR',
    networkId: network.id,
    settings: { penaltyPerKwh: 0.5 },
  };
  const { vppCreate } = await tenant.data(
    'mutation ($input: VppCreateInput!) { vppCreate(input: $input) { vpp { id } } }',
    { input },
  );
  const vppId = vppCreate.vpp.id;
  const ders = await send(tenant, DERS, {
    vppId,
    file: bytes(iconv.encode(village('ders.csv'), 'utf-16', { addBOM: true })),
  });
  expect(ders.preview).toEqual({
    createdCount: 4,
    updatedCount: 0,
    maxKw: 1970,
    ders: [{ name: 'solar park' }],
  });

  const forecast = await send(tenant, FORECAST, { vppId, file: { text: village('forecast.csv') } });
  expect(forecast.preview).toEqual({
    dates: ['2027-06-01'],
    series: [
      { der: 'solar park', profile: null, field: 'AVAILABLE_KW', periodCount: 96, max: 944.8 },
      { der: null, profile: 'load', field: null, periodCount: 96, max: 1 },
      { der: 'biogas', profile: null, field: 'COST_PER_KWH', periodCount: 96, max: 0.155 },
    ],
  });
  const { allocation } = await vppOf(
    tenant,
    vppId,
    'allocation(at: "2027-06-01T19:00:00+02:00", instructionKw: 700) { costPerHour setpoints { kw } }',
  );
  expect(allocation.setpoints.map(({ kw }) => kw)).toEqual(
    [197.5, 250, 252.5, 0].map((kw) => expect.closeTo(kw, 6)),
  );
  expect(allocation.costPerHour).toBeCloseTo(250 * 0.015 + 252.5 * 0.155, 6);
});

test('a dry run previews, and neither it nor a refusal stores anything', async () => {
  const { tenant, vppId } = await openSmallVpp();
  const stateOf = async () => [
    await vppOf(tenant, vppId, 'caseFile'),
    await tenant.data('{ networks { totalCount } jobs { totalCount } auditEntries { totalCount } }'),
  ];
  const before = await stateOf();

  const dry = (mutation: string, text: string) =>
    send(tenant, mutation, { vppId, file: { text }, dryRun: true });
  expect(await dry(NETWORK, village('feeder.m'))).toMatchObject({ network: null, preview: { busCount: 6 } });
  expect(await dry(DERS, 'name,kind,bus,maxKw\ncheap,gas,b,1\nnew,PV,b,2')).toMatchObject({
    job: null,
    preview: { createdCount: 1, updatedCount: 1 },
  });
  expect(await dry(FORECAST, 'start,end,cheap [kW]\n2027-06-02 00:00,2027-06-03 00:00,5')).toMatchObject({
    job: null,
    preview: { dates: ['2027-06-02'] },
  });

  const refused = await send(tenant, DERS, {
    vppId,
    file: { name: 'ders.csv', text: 'name,kind,bus,maxKw\ngood,PV,b,1\nbad,PV,z,1' },
  });
  expect(refused).toMatchObject({
    preview: null,
    userErrors: [
      {
        code: 'UNKNOWN_BUS',
        field: ['row', '3', 'bus'],
        message: 'ders.csv, row 3, DER "bad": bus "z" is not a bus of the network.',
      },
    ],
  });
  expect(await stateOf()).toEqual(before);
});

test('a forecast changes only its own periods, and does not undo a later one', async () => {
  const { tenant, vppId } = await openSmallVpp();
  const report = (kw: number, hours: number[], issuedAt: string) => {
    const rows = hours.map((hour) => [new Date(Date.UTC(2027, 5, 1, hour)), kw]);
    return send(tenant, FORECAST, {
      vppId,
      file: bytes(workbook({ a: [['time', 'cheap [kW]'], ...rows] })),
      issuedAt,
    });
  };
  await report(10, [1, 2], '2027-05-31T10:00Z');
  await report(20, [2, 3], '2027-05-31T11:00Z');
  await report(30, [3, 4], '2027-05-31T09:00Z');

  const { operatingDay } = await vppOf(
    tenant,
    vppId,
    `operatingDay(date: "${SMALL_DATE}") { periods { strategy { maxKw } } }`,
  );
  expect(operatingDay.periods.slice(0, 6).map(({ strategy }) => strategy.maxKw)).toEqual([
    200, 110, 120, 120, 130, 200,
  ]);
});

test.each([SMALL_DATE, '2027-06-02'])('nor does a late profile for %s undo a later one', async (date) => {
  const { tenant, vppId } = await openSmallVpp();
  const profileAfter = async (share: number, issuedAt?: string) => {
    const text = `start,end,load [pu]\n${date}T00:00Z,${addDays(date, 1)}T00:00Z,${share}`;
    expect((await send(tenant, FORECAST, { vppId, file: { text }, issuedAt })).userErrors).toEqual([]);
    const { operatingDay } = await vppOf(
      tenant,
      vppId,
      `operatingDay(date: "${date}") { profiles { values } }`,
    );
    return operatingDay.profiles[0].values[0];
  };
  expect(await profileAfter(0.5, '2027-05-31T11:00Z')).toBe(0.5);
  expect(await profileAfter(0.6, '2027-05-31T10:00Z')).toBe(0.5);
  expect(await profileAfter(0.7, '2027-05-31T12:04Z')).toBe(0.7);
  expect(await profileAfter(0.8)).toBe(0.8);
  expect(await profileAfter(0.9, '2027-05-31T12:02Z')).toBe(0.8);
});

test.each([true, false])('a forecast issued in the future is refused, with dryRun %s', async (dryRun) => {
  const { tenant, vppId } = await openSmallVpp();
  const file = { text: 'time,cheap [kW]\n2027-06-01 00:00,10\n2027-06-01 01:00,20' };
  const { userErrors } = await send(tenant, FORECAST, { vppId, file, issuedAt: '2027-05-31T13:00Z', dryRun });
  expect(userErrors).toMatchObject([{ code: 'INVALID_VALUE', field: ['issuedAt'] }]);
});

test.each(['timeZone: "Asia/Tokyo"', 'periodMinutes: 15'])(
  'a forecast is refused where the VPP gets %s while its file is read',
  async (change) => {
    const tenant = await server.createTenant();
    const json = JSON.stringify(smallCase({ days: [] }));
    const vppId = (await tenant.data(operation('ImportCase'), { json })).caseImport.vpp.id;
    // The import's first transaction reads the VPP, and the change comes right behind it.
    const { context } = tenant;
    const db = Object.create(context.db);
    db.withTenant = async (...args) => {
      db.withTenant = (...later) => context.db.withTenant(...later);
      const target = await context.db.withTenant(...args);
      await tenant.data(`mutation { vppUpdate(id: "${vppId}", input: { ${change} }) { vpp { id } } }`);
      return target;
    };
    const file = { content: 'time,cheap [kW]\n2027-06-01 00:00,10\n2027-06-01 01:00,20' };

    await expect(
      importForecast({ ...context, db }, { vppId, file, options: {}, dryRun: false }, () => {}),
    ).rejects.toMatchObject({ code: 'INVALID_STATE', field: ['vppId'] });
    expect(await vppOf(tenant, vppId, 'operatingDays { totalCount }')).toEqual({
      operatingDays: { totalCount: 0 },
    });
  },
);

test("a refused forecast names the file's columns, which can then be mapped", async () => {
  const { tenant, vppId } = await openSmallVpp();
  const file = { text: 'time,gas [EUR/MWh],other\n2027-06-01 00:00,300,1\n2027-06-01 01:00,50,1' };
  expect(await send(tenant, FORECAST, { vppId, file })).toMatchObject({
    columns: ['gas [EUR/MWh]', 'other'],
    userErrors: [{ code: 'AMBIGUOUS' }],
  });

  await send(tenant, FORECAST, {
    vppId,
    file,
    mappings: [{ column: 'gas', der: 'cheap', field: 'COST_PER_KWH' }],
  });
  const { allocation } = await vppOf(
    tenant,
    vppId,
    'allocation(at: "2027-06-01T00:00:00Z", instructionKw: 150) { costPerHour }',
  );
  expect(allocation.costPerHour).toBeCloseTo(100 * 0.2 + 50 * 0.3, 6);
});

test("replacing a network recalculates its VPPs, and must keep their DERs' buses", async () => {
  const { tenant, vppId } = await openSmallVpp();
  const networkId = (await vppOf(tenant, vppId, 'network { id }')).network.id;
  const replace = (bus: string) => {
    const text = `from,to,rOhm,xOhm,ratingKva,loadKw\na,${bus},0.1,0.1,70,50`;
    return send(tenant, NETWORK, { file: { text }, options: { baseKv: 10 }, networkId });
  };
  expect((await replace('c')).userErrors).toContainEqual(
    expect.objectContaining({ message: expect.stringContaining('"b"') }),
  );
  expect((await replace('b')).jobs).toHaveLength(1);
  expect(
    (await vppOf(tenant, vppId, 'strategy(at: "2027-06-01T00:00:00Z") { maxKw }')).strategy.maxKw,
  ).toBeCloseTo(120, 6);
});

test.each([
  ['no content', {}, 'REQUIRED'],
  ['broken base64', { base64: '%%' }, 'INVALID_VALUE'],
  [
    'too many buses',
    { text: `from,to,rOhm,xOhm\n${Array.from({ length: 10 }, (_, i) => `${i},${i + 1},1,1`).join('\n')}` },
    'LIMIT_EXCEEDED',
  ],
])('a file with %s is refused', async (_, file, code) => {
  const { userErrors } = await send(await server.createTenant(), NETWORK, { file, options: { baseKv: 10 } });
  expect(userErrors).toMatchObject([{ code }]);
});

test('the upload command sends each kind of file', async () => {
  const tenant = await server.createTenant();
  const upload = (line: string, input?: string) =>
    runCommand(['upload', ...line.split(' '), '--server', server.url], {
      input,
      env: { VPP_ATLAS_KEY: tenant.key },
    });

  const [, vppId] = /Stored as VPP (\S+)\./.exec(
    (await upload('case -', JSON.stringify(smallCase()))).stdout,
  );
  expect((await upload('network seeds/village/feeder.m --per-phase --dry-run')).stdout).toMatch(
    /4800\.0 kW.*nothing is stored/s,
  );
  expect(
    (await upload(`ders - --vpp ${vppId} --unit MW`, 'name,kind,bus,power\npv,PV,b,0.04')).stdout,
  ).toMatch('1 new, 0 updated');
  const forecast = 'time,sun\n01/06/2027 00:00,50\n01/06/2027 01:00,50';
  const flags = `--vpp ${vppId} --unit % --map column=sun,der=pv,field=availableKw`;
  expect(await upload(`forecast - ${flags}`, forecast)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching('--date-order'),
  });
  expect(await upload(`forecast - ${flags} --date-order day-first`, forecast)).toMatchObject({ code: 0 });
  expect(
    (await vppOf(tenant, vppId, 'strategy(at: "2027-06-01T00:00:00Z") { maxKw }')).strategy.maxKw,
  ).toBeCloseTo(220, 6);
});

describe('a file that takes too long', () => {
  const hurried = useTestServer({ worker: false, env: { VPP_ATLAS_FILE_READ_TIMEOUT_SECONDS: '0.005' } });

  test('is cut off, which only a thread of its own allows', async () => {
    const tenant = await hurried.createTenant();
    const { userErrors } = await send(tenant, NETWORK, {
      file: { text: `${village('feeder.m')}${'x = 1;\n'.repeat(200_000)}` },
    });
    expect(userErrors).toEqual([
      {
        code: 'LIMIT_EXCEEDED',
        field: ['file'],
        message: 'Reading the file takes more than 0.005 s. Split it.',
      },
    ]);
    expect(await tenant.data('{ networks { totalCount } }')).toEqual({ networks: { totalCount: 0 } });
  });
});
