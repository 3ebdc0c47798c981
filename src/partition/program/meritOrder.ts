import { variableCostPerHour, type DerOffer } from '../../dispatch/derOffers.js';

/**
 * A fleet's flexibility as the solver sees it. Every DER starts at its *floor*. What it can add at
 * one price is a *segment*. DERs that the network cannot tell apart form a *site*, and a site's
 * segments of one price form a *block*, which they fill in proportion. A site's blocks rise in price.
 */
export interface MeritOrder {
  floorKw: Float64Array;
  floorOutputKw: number;
  floorCostPerHour: number;

  /** Sites are in node order. */
  siteNode: Int32Array;
  siteKvarPerKw: Float64Array;
  /** Site s owns the blocks from `firstBlock[s]` up to `firstBlock[s + 1]`. */
  firstBlock: Int32Array;

  blockSite: Int32Array;
  pricePerKwh: Float64Array;
  widthKw: Float64Array;
  firstSegment: Int32Array;
  segments: Segment[];

  /** The largest price in size, against which rounding is judged. */
  priceScale: number;
}

export interface Segment {
  der: number;
  fromKw: number;
  toKw: number;
  pricePerKwh: number;
  kvarPerKw: number;
}

/** Takes the offers as they stand: whatever may be off has been switched on or off before. */
export function meritOrder(offers: DerOffer[], nodeCount: number): MeritOrder {
  const floorKw = new Float64Array(offers.length);
  const segmentsAt = Array.from({ length: nodeCount }, (): Segment[] => []);
  let [floorOutputKw, floorCostPerHour, segmentCount] = [0, 0, 0];
  offers.forEach((offer, der) => {
    floorKw[der] = offer.lowKw;
    floorOutputKw += offer.lowKw;
    floorCostPerHour += offer.fixedCostPerHour + variableCostPerHour(offer, offer.lowKw);
    segmentCount += addSegments(segmentsAt[offer.node], offer, der);
  });

  const siteNode: number[] = [];
  const siteKvarPerKw: number[] = [];
  const firstBlock: number[] = [];
  const blockSite = new Int32Array(segmentCount);
  const pricePerKwh = new Float64Array(segmentCount);
  const widthKw = new Float64Array(segmentCount);
  const firstSegment = new Int32Array(segmentCount + 1);
  const segments: Segment[] = [];
  let [blockCount, priceScale] = [0, 0];

  segmentsAt.forEach((atNode, node) => {
    let previous: Segment | undefined;
    for (const segment of atNode.sort(bySiteThenPrice)) {
      const opensSite = segment.kvarPerKw !== previous?.kvarPerKw;
      if (opensSite) {
        siteNode.push(node);
        siteKvarPerKw.push(segment.kvarPerKw);
        firstBlock.push(blockCount);
      }
      if (opensSite || segment.pricePerKwh !== previous?.pricePerKwh) {
        blockSite[blockCount] = siteNode.length - 1;
        pricePerKwh[blockCount] = segment.pricePerKwh;
        firstSegment[blockCount++] = segments.length;
        priceScale = Math.max(priceScale, Math.abs(segment.pricePerKwh));
      }
      widthKw[blockCount - 1] += segment.toKw - segment.fromKw;
      segments.push((previous = segment));
    }
  });
  firstBlock.push(blockCount);
  firstSegment[blockCount] = segments.length;

  return {
    floorKw,
    floorOutputKw,
    floorCostPerHour,
    siteNode: new Int32Array(siteNode),
    siteKvarPerKw: new Float64Array(siteKvarPerKw),
    firstBlock: new Int32Array(firstBlock),
    blockSite: blockSite.subarray(0, blockCount),
    pricePerKwh: pricePerKwh.subarray(0, blockCount),
    widthKw: widthKw.subarray(0, blockCount),
    firstSegment,
    segments,
    priceScale: priceScale || 1,
  };
}

function bySiteThenPrice(a: Segment, b: Segment): number {
  return a.kvarPerKw - b.kvarPerKw || a.pricePerKwh - b.pricePerKwh;
}

/** Returns how many it added. */
function addSegments(segments: Segment[], offer: DerOffer, der: number): number {
  const { lowKw, highKw, slopeBelowPerKwh, slopeAbovePerKwh, kvarPerKw } = offer;
  const hasKink = slopeBelowPerKwh !== slopeAbovePerKwh;
  const kinkKw = hasKink ? Math.max(lowKw, Math.min(highKw, offer.costlessKw)) : lowKw;
  const before = segments.length;
  if (kinkKw > lowKw)
    segments.push({ der, fromKw: lowKw, toKw: kinkKw, pricePerKwh: slopeBelowPerKwh, kvarPerKw });
  if (highKw > kinkKw)
    segments.push({ der, fromKw: kinkKw, toKw: highKw, pricePerKwh: slopeAbovePerKwh, kvarPerKw });
  return segments.length - before;
}

/** A segment's DER's setpoint when its block is filled to the given share. */
export function segmentSetpointKw({ fromKw, toKw }: Segment, fill: number): number {
  return fill >= 1 ? toKw : fromKw + fill * (toKw - fromKw);
}
