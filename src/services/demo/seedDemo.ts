import { readFileSync } from 'node:fs';
import { addDays, localDateAt } from '../../dispatch/periods.js';
import { readCase } from '../../formats/case/readCase.js';
import { writeCase } from '../../formats/case/writeCase.js';
import { InputError } from '../../grid/inputError.js';
import type { Vpp } from '../../store/generated/client.js';
import { oneAtATime } from '../../store/oneAtATime.js';
import { packagePath } from '../../store/packagePath.js';
import { authorize } from '../access/authorize.js';
import type { Context } from '../context.js';
import { findDaysOfVpps } from '../days/findDays.js';
import { saveDays } from '../days/saveDays.js';
import { importCase } from '../vpps/importCase.js';

const SEEDS = ['seeds/ieee33.json', 'seeds/ieee123.json'];

/** Gives the caller's tenant the demo VPPs, each with today and tomorrow. What it has already is kept. */
export function seedDemo(context: Context): Promise<Vpp[]> {
  const tenantId = authorize(context, 'vpp:create');
  return oneAtATime(context.db, `demo ${tenantId}`, async () => {
    const known = await context.db.withTenant(tenantId, (tx) =>
      tx.vpp.findMany({ orderBy: { createdAt: 'asc' } }),
    );
    const vpps = [];
    for (const file of SEEDS) vpps.push(await seedVpp(context, file, known));
    return vpps;
  });
}

async function seedVpp(context: Context, file: string, known: Vpp[]): Promise<Vpp> {
  const seed = readCase(readFileSync(packagePath(file)));
  const today = localDateAt(seed.timeZone, context.clock.now());
  const days = [today, addDays(today, 1)].map((date) => ({ ...seed.days[0], date }));
  const vpp = known.find(({ name }) => name === seed.name);
  if (!vpp) return (await importCase(context, writeCase({ ...seed, days }))).vpp!;

  const [stored] = await findDaysOfVpps(context, [vpp.id]);
  const missing = days.filter((day) => !stored.some(({ date }) => date === day.date));
  try {
    if (missing.length > 0) await saveDays(context, vpp.id, missing, { action: 'operatingDayCreate' });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    context.log.warn(
      { err: error },
      `The demo VPP "${vpp.name}" was changed, so the demo's days no longer fit it`,
    );
  }
  return vpp;
}
