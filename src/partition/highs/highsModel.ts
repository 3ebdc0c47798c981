import type { ModelData } from 'highs';
import type { MeritOrder } from '../program/meritOrder.js';
import type { Program } from '../program/program.js';
import { BALANCE_ROW } from '../program/rows.js';

/** HiGHS leaves a block this near a bound when it means it to be on it. */
const SNAP_KW = 1e-10;

/**
 * The columns are the total output, the blocks, and the sites. The rows are the program's own, in
 * which the balance row defines the output, and then one that defines each site.
 */
export function highsModel({ merit, rows }: Program): ModelData {
  const { widthKw, pricePerKwh, firstBlock, siteNode, priceScale } = merit;
  const firstSiteColumn = 1 + widthKw.length;
  const [starts, indices, values, rowLower, rowUpper]: number[][] = [[0], [], [], [], []];
  const addTerm = (column: number, value: number): void => {
    indices.push(column);
    values.push(value);
  };
  const endRow = (lower: number, upper: number): void => {
    starts.push(indices.length);
    rowLower.push(lower);
    rowUpper.push(upper);
  };

  rows.list.forEach(({ headroomKw }, row) => {
    if (row === BALANCE_ROW) addTerm(0, 1);
    rows.coefficients(row).forEach((value, site) => value !== 0 && addTerm(firstSiteColumn + site, value));
    if (row === BALANCE_ROW) endRow(0, 0);
    else endRow(-Infinity, headroomKw);
  });
  siteNode.forEach((_, site) => {
    for (let block = firstBlock[site]; block < firstBlock[site + 1]; block++) addTerm(1 + block, 1);
    addTerm(firstSiteColumn + site, -1);
    endRow(0, 0);
  });

  const forSites = (value: number): number[] => Array.from(siteNode, () => value);
  const size = { numCols: firstSiteColumn + siteNode.length, numRows: rowLower.length };
  return {
    ...size,
    colCost: [0, ...pricePerKwh.map((price) => price / priceScale), ...forSites(0)],
    colLower: [-Infinity, ...widthKw.map(() => 0), ...forSites(-Infinity)],
    colUpper: [Infinity, ...widthKw, ...forSites(Infinity)],
    rowLower,
    rowUpper,
    matrix: { format: 'csr', ...size, starts, indices, values },
  };
}

/** The blocks of a solution. */
export function blocksOf({ widthKw }: MeritOrder, colValue: ArrayLike<number>): Float64Array {
  return widthKw.map((fullKw, block) => {
    const kw = colValue[1 + block];
    return kw > fullKw - SNAP_KW && kw > fullKw / 2 ? fullKw : kw < SNAP_KW ? 0 : kw;
  });
}
