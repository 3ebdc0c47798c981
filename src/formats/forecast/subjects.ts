import type { Fleet } from '../../dispatch/case.js';
import type { Der } from '../../dispatch/der.js';
import { DEFAULT_LOAD_PROFILE } from '../../dispatch/periodInputs.js';
import type { Bus } from '../../grid/network.js';

/** All that a series can be about in a VPP, by name. */
export interface Subjects {
  der: Map<string, Der>;
  bus: Map<string, Bus>;
  /** The nominal power of all that follows each profile, in kW. */
  profile: Map<string, number>;
}

export function subjectsOf({ ders, network }: Pick<Fleet, 'ders' | 'network'>): Subjects {
  const buses = network?.buses ?? [];
  const profile = new Map<string, number>();
  const follow = (name: string, kw: number): unknown => profile.set(name, (profile.get(name) ?? 0) + kw);
  for (const bus of buses) follow(bus.profile ?? DEFAULT_LOAD_PROFILE, bus.loadKw);
  // A curtailable load that follows its bus's profile is a part of that load.
  const ofLoads = new Set(profile.keys());
  for (const der of ders) if (der.profile && !ofLoads.has(der.profile)) follow(der.profile, der.maxKw);
  return {
    der: new Map(ders.map((der) => [der.name, der])),
    bus: new Map(buses.map((bus) => [bus.name, bus])),
    profile,
  };
}
