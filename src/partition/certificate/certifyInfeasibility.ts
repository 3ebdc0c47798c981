import type { Infeasibility, Program } from '../program/program.js';
import { failCertificate } from './failCertificate.js';

/** Farkas's lemma: the weighted rows cannot hold even with every block at its most helpful. */
export function certifyInfeasibility({ merit, rows }: Program, proof: Infeasibility): void {
  const bySite = new Float64Array(merit.siteNode.length);
  let allowedKw = 0;
  proof.rows.forEach((row, i) => {
    const weight = proof.weights[i];
    if (!(weight > 0)) return;
    allowedKw += weight * rows.headroomKw[row];
    rows.coefficients(row).forEach((coefficient, site) => (bySite[site] += weight * coefficient));
  });
  const leastKw = merit.widthKw.reduce(
    (sumKw, kw, block) => sumKw + kw * Math.min(0, bySite[merit.blockSite[block]]),
    0,
  );
  if (!(leastKw > allowedKw)) failCertificate('the limits were not proved to be out of reach');
}
