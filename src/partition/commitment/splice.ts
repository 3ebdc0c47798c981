import type { DerOffer } from '../../dispatch/derOffers.js';
import { setpointKwIn } from '../../dispatch/setpoints.js';
import { CurveBuilder } from '../plan/curveBuilder.js';
import { NARROWEST_REGION_KW, RegionList, type Plan } from '../plan/plan.js';
import type { Piece } from './envelope.js';

/** Makes one plan of an envelope's pieces. Setpoints jump where it passes from one plan to another. */
export function splice(allPieces: Piece[], offers: DerOffer[]): Plan {
  // Two plans' bounds that differ only by rounding leave a sliver, which goes to the piece after it.
  const pieces = allPieces.filter(
    ({ toKw }, i) => i === 0 || toKw - allPieces[i - 1].toKw >= NARROWEST_REGION_KW / 2,
  );
  const regions = new RegionList(pieces.length);
  for (const { toKw, plan, region } of pieces) {
    regions.add(
      toKw,
      plan.marginalCostPerKwh[region],
      plan.costInterceptPerHour[region],
      plan.conditions[region],
    );
  }

  const curves = new CurveBuilder(offers, regions.boundsKw);
  for (let first = 0, last = 0; first < pieces.length; first = ++last) {
    const { plan, region: firstRegion } = pieces[first];
    while (pieces[last + 1]?.plan === plan && pieces[last + 1].region === pieces[last].region + 1) last++;
    const lastRegion = pieces[last].region;
    const { firstKnot, knotBound, knotKw } = plan.curves;
    const edgeKw = (region: number, der: number, atKw: number): number => {
      const { boundsKw } = plan;
      return setpointKwIn(
        plan,
        region,
        der,
        Math.max(boundsKw[region - 1] ?? atKw, Math.min(boundsKw[region] ?? atKw, atKw)),
      );
    };
    for (let der = 0; der < offers.length; der++) {
      if (first === 0) curves.add(der, 0, knotKw[firstKnot[der]]);
      else curves.add(der, first - 1, edgeKw(firstRegion, der, pieces[first - 1].toKw));
      for (let knot = firstKnot[der]; knot < firstKnot[der + 1]; knot++) {
        const bound = knotBound[knot];
        if (bound >= firstRegion && bound < lastRegion)
          curves.add(der, first + bound - firstRegion, knotKw[knot]);
      }
      if (last + 1 < pieces.length) curves.add(der, last, edgeKw(lastRegion, der, pieces[last].toKw));
    }
  }
  return regions.toPlan(curves.finish());
}
