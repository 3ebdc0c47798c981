import type { Page } from 'playwright-core';
import { FAULTY_SOLVER, PRICES } from '../planning/solverFaults.js';
import { generateCase } from '../support/generateCase.js';
import { importCase } from '../support/importCase.js';
import { operation } from '../support/operations.js';
import { startTcpProxy } from '../support/tcpProxy.js';
import { useTestServer } from '../support/testServer.js';
import { DATE, NOW, smallCase } from './smallCase.js';
import { button, card, expectText, instruction, useBrowser } from './useBrowser.js';

const server = useTestServer({ now: NOW, solverScript: FAULTY_SOLVER, expectsErrors: true });
const open = useBrowser(server.clock);

async function setUp(vppCase: object = smallCase()) {
  const tenant = await server.createTenant();
  const { vppId, derIds } = await importCase(tenant, vppCase);
  const dayPath = `/vpps/${vppId}/${DATE}`;
  const dispatch = (kw: number) =>
    tenant.data(operation('Dispatch'), { vppId, at: NOW, kw, key: String(kw) });
  const read = async (fields: string) => (await tenant.data(`{ vpp(id: "${vppId}") { ${fields} } }`)).vpp;
  return { tenant, vppId, derIds, dayPath, periodPath: `${dayPath}/12`, dispatch, read };
}

const allocation = (page: Page) => card(page, /^Allocation/);
const file = (name: string, text: string, encoding: BufferEncoding = 'utf8') => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(text, encoding),
});

describe('looking', () => {
  let vpp: Awaited<ReturnType<typeof setUp>>;
  beforeAll(async () => void (vpp = await setUp()));

  test('the link signs in, and clicks lead from the portfolio to a period in the VPP’s zone', async () => {
    const page = await open(server.url, vpp.tenant.key);
    await expectText(
      page.getByRole('article'),
      'Range now 0.0 to 600.0 kW',
      'Up to date',
      'Now, 12:00–13:00',
    );
    expect(page.url()).not.toContain(vpp.tenant.key);

    await page.getByRole('link', { name: 'Riverside' }).click();
    await expectText(card(page, 'Adjustable range'), 'Declared 0.0 to 600.0 kW', 'Baseline 100.0 kW');
    const plot = page.locator('.plot-area');
    await plot.click({ position: { x: ((await plot.boundingBox()).width * 18.5) / 24, y: 50 } });
    await expectText(page.locator('h1'), '18:00–19:00');
    await page.reload();
    await expectText(page.locator('h1'), '18:00–19:00');
  });

  test('moving the instruction shows the allocation, what binds and the feeder', async () => {
    const page = await open(server.url, vpp.tenant.key, vpp.periodPath);
    await instruction(page).fill('250');
    await expectText(allocation(page), 'Cost 15.00 EUR/h', 'No network limit binds.', 'moves cheap by +1 kW');

    const plot = page.locator('.plot-area').first();
    await plot.click({ position: { x: ((await plot.boundingBox()).width * 400) / 600, y: 50 } });
    expect(Math.abs(Number(await instruction(page).inputValue()) - 400)).toBeLessThanOrEqual(1);
    await instruction(page).fill('400');
    await expectText(
      allocation(page),
      'Marginal cost 0.300 EUR/kWh',
      'Cost 50.00 EUR/h',
      'Line b-c is at its rating.',
    );
    await expectText(card(page, 'DERs'), 'cheap c 200.0', 'dear b 100.0');
    await expectText(
      card(page, 'Critical regions').locator('[aria-current=true]'),
      '300.0 600.0 0.3000 dear rating of line b-c',
    );
    expect(await page.locator('.line:has(.binding)').textContent()).toBe(
      'Line b-c: 200.0 kVA, 100% of its rating',
    );

    await page.locator('.bus', { hasText: 'Bus c' }).locator('rect').click();
    await card(page, 'DERs').getByText('dear').waitFor({ state: 'detached' });
    await expectText(card(page, 'DERs'), 'cheap');
  });

  test('overlays show other costs, and what ignoring the network would break', async () => {
    const page = await open(server.url, vpp.tenant.key, vpp.periodPath);
    await instruction(page).fill('400');
    await button(page, 'Network ignored').click();
    await expectText(card(page, /^Overlay/), 'Live 0.0 600.0 50.00', 'Overlay 0.0 800.0 30.00');
    await page.getByRole('radio', { name: 'Overlay' }).check();
    await expectText(card(page, /^Feeder/), 'rating of line b-c: 300.0 kVA against 200.0 kVA');

    await button(page, 'Other costs').click();
    await page.getByLabel('Gas turbine (EUR/kWh)').fill('0.5');
    await button(page, 'Compare').click();
    await expectText(card(page, /^Overlay/), 'Gas turbine at 0.500 EUR/kWh', 'Overlay 0.0 600.0 150.00');
    expect(await vpp.read('strategy { version }')).toEqual({ strategy: { version: 1 } });
  });

  test('no view is wider than a tablet', async () => {
    const page = await open(server.url, vpp.tenant.key, '/', {
      viewport: { width: 768, height: 1024 },
      hasTouch: true,
    });
    const views = {
      '/': '.range-sketch',
      [vpp.dayPath]: '.plot',
      [vpp.periodPath]: '.bus',
      '/explorer': '.editor',
    };
    for (const [path, lastPart] of Object.entries(views)) {
      await page.goto(`${server.url}/#${path}`);
      await page.locator(lastPart).first().waitFor();
      expect([path, await page.evaluate('document.documentElement.scrollWidth')]).toEqual([path, 768]);
    }
  });

  test('a viewer cannot act, and is signed out when its key is revoked', async () => {
    const viewer = await vpp.tenant.createKey({ role: 'VIEWER' });
    const page = await open(server.url, viewer.key, vpp.periodPath);
    for (const name of [/^Dispatch/, 'Change a cost', 'Feeder'])
      expect(await button(page, name).isDisabled()).toBe(true);
    await vpp.tenant.data(`mutation { apiKeyRevoke(id: "${viewer.keyId}") { apiKey { id } } }`);
    await button(page, 'Sign in').waitFor();
  });

  test('a wrong key, the root key, and a VPP or a day that is not there each get an explanation', async () => {
    const page = await open(server.url);
    const signIn = async (key: string) => {
      await page.getByLabel('API key or token').fill(key);
      await page.keyboard.press('Enter');
    };
    await signIn('wrong');
    await expectText(page.locator('.sign-in').getByRole('alert'), 'key');
    await signIn(server.root.key);
    await expectText(page.locator('main'), 'The root key sees no VPPs');
    await button(page, 'Sign out').click();
    await signIn(vpp.tenant.key);
    await page.goto(`${server.url}/#/vpps/unknown`);
    await expectText(page.locator('main'), 'There is no such VPP');
    await page.goto(`${server.url}/#/vpps/${vpp.vppId}/2027-01-01`);
    await expectText(page.locator('main'), 'Fri 1 Jan 2027 is not an operating day');
  });
});

describe('acting', () => {
  test('a dispatch takes only the keyboard, and a confirmation', async () => {
    const { tenant, dayPath, read } = await setUp();
    const page = await open(server.url, tenant.key, dayPath);
    const tabTo = async (name: string | RegExp) => {
      const target = button(page, name);
      while (!(await target.evaluate((element) => element.matches(':focus'))))
        await page.keyboard.press('Tab');
    };
    await page.getByRole('slider').press('ArrowRight');
    await page.keyboard.press('Enter');
    await expectText(page.locator('h1'), '13:00–14:00');
    await page.getByRole('slider', { name: 'Move the instruction' }).press('End');
    await page.keyboard.press('ArrowLeft');

    await tabTo('Dispatch 594.0 kW…');
    await page.keyboard.press('Enter');
    await expectText(page.getByRole('dialog'), 'Mon 21 Jun 2027, 13:00–14:00', 'Cost 108.20 EUR/h');
    await page.keyboard.press('Escape');
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    expect(await read('dispatches { totalCount }')).toEqual({ dispatches: { totalCount: 0 } });

    await page.keyboard.press('Enter');
    await expectText(page.getByRole('dialog'), 'Met in full');
    await tabTo('Confirm dispatch');
    await page.keyboard.press('Enter');
    await expectText(allocation(page), 'Dispatched 594.0 kW from 13:00');
    expect((await read('dispatches { nodes { instructionKw startsAt } }')).dispatches.nodes).toEqual([
      { instructionKw: 594, startsAt: '2027-06-21T11:00:00.000Z' },
    ]);
  });

  test('an instruction out of range needs consent, and a retry after a lost answer records it once', async () => {
    const { tenant, periodPath, read } = await setUp();
    const page = await open(server.url, tenant.key, periodPath);
    await instruction(page).fill('700');
    await button(page, 'Dispatch 700.0 kW…').click();
    await expectText(page.getByRole('dialog'), 'outside the declared range of 0.0 to 600.0 kW');
    expect(await button(page, 'Confirm dispatch').isDisabled()).toBe(true);
    await page.getByLabel('Dispatch anyway').check();

    await page.route('**/graphql', async (route) => {
      if (!route.request().postData().includes('dispatchCreate')) return route.continue();
      await route.fetch();
      await route.abort();
    });
    await button(page, 'Confirm dispatch').click();
    await expectText(page.getByRole('dialog'), 'The server cannot be reached.', 'Confirming again is safe');
    await page.unrouteAll({ behavior: 'wait' });
    await button(page, 'Confirm dispatch').click();
    await expectText(page.locator('.toast'), 'The setpoints deliver 600.0 kW.');
    expect((await read('dispatches { nodes { bestEffort } }')).dispatches.nodes).toEqual([
      { bestEffort: true },
    ]);
  });

  test('a new cost shows as stale with a job’s progress, and then arrives by itself', async () => {
    const { tenant, periodPath } = await setUp();
    const page = await open(server.url, tenant.key, periodPath);
    await instruction(page).fill('400');
    await server.stopWorker();
    try {
      await button(page, 'Change a cost').click();
      await page
        .getByRole('dialog')
        .getByRole('combobox')
        .selectOption({ label: 'dear · Gas turbine · 300.0 kW · bus b' });
      await page.getByLabel('New price').fill('0.4');
      await button(page, 'Change the cost').click();
      await page.getByTitle('Show the jobs').click();
      await expectText(
        page.getByRole('complementary', { name: 'Active jobs' }),
        '0 of 12 periods · a cost changed',
      );
      await expectText(
        page.locator('main'),
        'Stale',
        'may not reflect the newest inputs',
        'Cost 50.00 EUR/h',
      );
    } finally {
      await server.startWorker();
    }
    await expectText(page.locator('main'), 'Up to date Version 2', 'Cost 60.00 EUR/h');
    await page.getByTitle('Show the jobs').waitFor({ state: 'detached' });
  });

  test('a failed recalculation says why in every view, keeps the last strategy, and can be retried', async () => {
    const { tenant, vppId, derIds, periodPath } = await setUp();
    const page = await open(server.url, tenant.key, periodPath);
    const entry = { derId: derIds.sun, from: NOW, to: `${DATE}T11:00:00Z`, costPerKwh: PRICES.crash };
    await tenant.data(
      'mutation ($vppId: ID!, $entry: CostEntry!) { costReport(vppId: $vppId, entries: [$entry]) { job { id } } }',
      { vppId, entry },
    );
    await expectText(
      page.locator('main'),
      'Failed Version 1',
      'The recalculation failed',
      'Delivered 100.0 kW',
    );

    await page.getByRole('link', { name: /^Riverside/ }).click();
    await expectText(page.locator('main'), 'The calculation failed in 1 period, at 12:00');
    await page.getByRole('link', { name: 'Portfolio' }).first().click();
    await expectText(page.getByRole('article'), 'The calculation of the present period failed');
    await button(page, 'Retry').click();
    await expectText(card(page, 'Recent jobs'), 'Failed 0 of 1 period · on request');
  });

  test('an outage holds for the local times that were typed, and warns of the declared range', async () => {
    const { tenant, dayPath } = await setUp();
    const page = await open(server.url, tenant.key, dayPath);
    await button(page, 'Report an outage').click();
    await page
      .getByRole('dialog')
      .getByRole('combobox')
      .selectOption({ label: 'dear · Gas turbine · 300.0 kW · bus b' });
    await page.getByLabel('Other times').check();
    await page.getByLabel('From (Europe/Berlin)').fill(`${DATE}T15:00`);
    await page.getByLabel('Until (Europe/Berlin)').fill(`${DATE}T17:00`);
    await button(page, 'Report').click();
    await expectText(
      page.locator('main'),
      'The declared range cannot be delivered in 2 periods, first at 15:00.',
      '14:00–15:00 0.0 100.0 600.0',
      '16:00–17:00 0.0 100.0 300.0',
      '17:00–18:00 0.0 100.0 600.0',
    );
  });

  test('after a lost connection the console catches up on every event, once', async () => {
    const { tenant, dispatch } = await setUp();
    const proxy = await startTcpProxy(server.url);
    try {
      const page = await open(proxy.url, tenant.key);
      await expectText(page.locator('.connection'), 'Live');
      await dispatch(90);
      await expectText(card(page, 'Activity'), 'Dispatch of 90.0 kW');
      proxy.cut();
      await expectText(
        page.locator('body'),
        'The connection to the server is lost.',
        'Last known',
        'Range now 0.0 to 600.0 kW',
      );
      await dispatch(80);
      await dispatch(70);
      proxy.restore();
      await expectText(card(page, 'Activity'), 'Dispatch of 70.0 kW');
      expect((await card(page, 'Activity').innerText()).match(/\d+\.0 kW/g)).toEqual([
        '70.0 kW',
        '80.0 kW',
        '90.0 kW',
      ]);
      await expectText(page.locator('.connection'), 'Live');
    } finally {
      await proxy.close();
    }
  });
});

describe('importing', () => {
  test('a case shows all its errors or a preview, and its names stay text', async () => {
    const tenant = await server.createTenant();
    const page = await open(server.url, tenant.key);
    await expectText(page.locator('main'), 'No VPPs yet');
    await button(page, 'Import a case').click();

    const markup = '<img src=x onerror=alert(1)>';
    const vppCase = smallCase(markup);
    const broken = { ...vppCase, timeZone: 'Mars/Olympus', ders: [{ ...vppCase.ders[0], bus: 'z' }] };
    await page.getByLabel('Case file').setInputFiles(file('broken.json', JSON.stringify(broken)));
    await expectText(card(page, 'Preview'), '2 problems', 'Mars/Olympus', '"z"');
    expect(await button(page, 'Import').isDisabled()).toBe(true);

    vppCase.ders[2].name = '<b>x</b>';
    await page
      .getByLabel('Case file')
      .setInputFiles(file('case.json', `\uFEFF${JSON.stringify(vppCase)}`, 'utf16le'));
    await expectText(card(page, 'Preview'), markup, '3 buses, 2 lines');
    expect(await tenant.data('{ vpps { totalCount } }')).toEqual({ vpps: { totalCount: 0 } });
    await button(page, 'Import').click();
    await expectText(page.locator('h1'), markup);

    await page.getByRole('link', { name: 'Present period' }).click();
    await page.locator('.plot text', { hasText: '<b>x</b>' }).waitFor();
    await expectText(card(page, 'DERs'), '<b>x</b>');
    expect(await page.locator('main :is(img, b)').count()).toBe(0);
  });

  test('a feeder, DERs and a forecast each change the range', async () => {
    const { tenant, periodPath } = await setUp();
    const page = await open(server.url, tenant.key, periodPath);
    const importAndExpect = async (highest: string) => {
      await button(page, 'Import').click();
      await expectText(page.locator('.instruction'), `Highest ${highest}`);
    };

    const stronger = smallCase();
    stronger.network.lines[1].ratingKva = 250;
    await button(page, 'Feeder').click();
    await page.getByLabel('Feeder file').setInputFiles(file('feeder.json', JSON.stringify(stronger)));
    await expectText(card(page, 'Preview'), '3 buses, 2 lines', '500.0 kW');
    await importAndExpect('650.0 kW');

    await button(page, 'DERs').click();
    await page
      .getByLabel('List of DERs')
      .setInputFiles(file('ders.csv', 'Name;Kind;Bus;Rating (MW)\nmill;wind;b;0,05\n'));
    await expectText(card(page, 'Preview'), 'mill Wind b 50.0');
    await importAndExpect('700.0 kW');

    await button(page, 'Forecast').click();
    await page
      .getByLabel('Forecast file')
      .setInputFiles(file('pv.csv', `time,Output (kW)\n${DATE} 12:00,40\n${DATE} 13:00,60\n`));
    await expectText(card(page, 'Preview'), 'cannot be imported');
    await button(page, 'Assign a column').click();
    await page.getByLabel('Its name').fill('sun');
    await expectText(card(page, 'Preview'), 'availability of sun 2 40 50 60 kW');
    await importAndExpect('640.0 kW');
  });

  test('a first feeder is connected to its VPP, and is not kept if the DERs do not fit it', async () => {
    const { network, ...vppCase } = smallCase();
    const { tenant, periodPath } = await setUp({ ...vppCase, settings: { penaltyPerKwh: 1 } });
    const page = await open(server.url, tenant.key, periodPath);
    await button(page, 'Feeder').click();
    const importFeeder = async (feeder: object, size: string) => {
      await page.getByLabel('Feeder file').setInputFiles(file('feeder.json', JSON.stringify(feeder)));
      await expectText(card(page, 'Preview'), size);
      await button(page, 'Import').click();
    };

    await importFeeder(
      { ...network, buses: network.buses.slice(0, 2), lines: network.lines.slice(0, 1) },
      '2 buses',
    );
    await expectText(page.getByRole('dialog').getByRole('alert'), '"cheap"');
    expect(await tenant.data('{ networks { totalCount } }')).toEqual({ networks: { totalCount: 0 } });

    await importFeeder(network, '3 buses');
    await expectText(card(page, /^Feeder/), 'Import at the head 400.0 kW');
    await instruction(page).fill('400');
    await expectText(allocation(page), 'Line b-c is at its rating.');
  });
});

test('the explorer runs the examples, a subscription included', async () => {
  const { tenant, dispatch } = await setUp();
  const page = await open(server.url, tenant.key, '/explorer');
  await button(page, 'Run').click();
  await expectText(card(page, 'Result'), '"deliveredKw": 300', '"costPerHour": 20');

  await button(page, 'Dispatches subscription').click();
  await page
    .getByLabel('Variables')
    .fill(JSON.stringify({ after: (await tenant.data('{ eventCursor }')).eventCursor }));
  await page.keyboard.press('Control+Enter');
  await expectText(card(page, 'Result'), 'Listening');
  await dispatch(123);
  await expectText(card(page, 'Result'), '"instructionKw": 123');
  await button(page, 'Stop').click();

  await page.getByLabel('Schema').check();
  await page.getByLabel('Type', { exact: true }).selectOption('Region');
  await expectText(page.locator('.schema'), 'in currency per kWh');
});

test('10,000 DERs are drawn in groups, and any one of them can be found', async () => {
  const fleet = generateCase({ derCount: 10_000, date: DATE, networkModel: 'LINEAR' });
  const tenant = await server.createTenant();
  const { caseImport } = await tenant.data(operation('ImportCase'), { json: JSON.stringify(fleet) });
  const { vpp, job } = caseImport;
  const page = await open(server.url, tenant.key, `/vpps/${vpp.id}`);
  const sizes: number[] = [];
  page.on('response', (response) => sizes.push(Number(response.headers()['content-length'] ?? 0)));

  await page.getByRole('link', { name: 'Present period' }).click();
  await expectText(card(page, 'Curves'), 'drawn in groups');
  await tenant.data('mutation ($id: ID!) { jobCancel(id: $id) { job { id } } }', job);
  await expectText(card(page, 'DERs'), '1 to 50 of 10,000 DERs');
  const { name } = fleet.ders.at(-1);
  await page.getByLabel('Find a DER').fill(name);
  await expectText(card(page, 'DERs').getByRole('table'), name);

  expect(await page.locator('*').count()).toBeLessThan(10_000);
  expect(Math.max(...sizes)).toBeLessThan(300_000);
});
