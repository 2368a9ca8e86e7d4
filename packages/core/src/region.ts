import { refuse } from './errors';
import type { ResolvedPoint, Site } from './operating-point';
import type { Region } from './profile';
import { type Band, bandAround, endsOf, type Interval, intersect, middleOf, type Range, toRange } from './ranges';
import { formatBand, formatFrequency } from './units';

// In order of precedence: a row's slope runs along the first of these that it has.
const OFFSETS = ['offsetHz', 'channelEdgeOffsetHz', 'bandEdgeOffsetHz'] as const;
type Offset = (typeof OFFSETS)[number];
const ORIGIN_NAMES: Record<Offset, string> = {
  offsetHz: 'the carrier',
  channelEdgeOffsetHz: 'the channel edge',
  bandEdgeOffsetHz: 'the band edge',
};

/** The fields of a region that give a range, with the offsets first. A row runs along the first of them that it has. */
export const AXES = [...OFFSETS, 'frequencyHz', 'harmonic'] as const;

/** The band from whose edges an offset counts outward. */
function originOf(offset: Offset, { carrierHz, bandwidthHz, txBand }: ResolvedPoint): Band {
  if (offset !== 'bandEdgeOffsetHz') return bandAround(carrierHz, offset === 'offsetHz' ? 0 : bandwidthHz);
  if (txBand) return txBand;
  return refuse(
    'txBand',
    `the carrier, ${formatFrequency(carrierHz)}, is outside every transmit band of this profile: correct {{carrierHz}} or give {{txBand}}`,
  );
}

function aroundOrigin(interval: Interval, origin: Band): Range[] {
  const { lowHz: near, highHz: far, lowOpen: nearOpen, highOpen: farOpen } = toRange(interval);
  const [lowHz, highHz] = [origin.lowHz - far, origin.highHz + far];
  const sidesMeet = origin.lowHz - near >= origin.highHz + near && !(nearOpen && near >= 0);
  if (sidesMeet) return [{ lowHz, highHz, lowOpen: farOpen, highOpen: farOpen }];
  return [
    { lowHz, highHz: origin.lowHz - near, lowOpen: farOpen, highOpen: nearOpen },
    { lowHz: origin.highHz + near, highHz, lowOpen: nearOpen, highOpen: farOpen },
  ];
}

/** The absolute filter centres that all of `regions` allow, for a filter that reaches `reachHz` to either side. */
export function centresIn(regions: (Region | undefined)[], reachHz: number, point: Site): Range[] {
  const { carrierHz, bandwidthHz, channel } = point;
  let centres = [toRange({ from: 0 })];
  const keep = (ranges: Range[], insetHz: number): void => {
    centres = centres.flatMap((a) =>
      ranges.flatMap((b) => intersect(a, { ...b, lowHz: b.lowHz + insetHz, highHz: b.highHz - insetHz }) ?? []),
    );
  };
  for (const region of regions) {
    if (!region) continue;
    const insetHz = region.wholeFilter ? reachHz : 0;
    if (region.frequencyHz) keep([toRange(region.frequencyHz)], insetHz);
    if (region.harmonic) {
      const multiples = toRange(region.harmonic);
      const topHz = point.txBand?.highHz ?? carrierHz + bandwidthHz / 2;
      keep([{ ...multiples, lowHz: multiples.lowHz * topHz, highHz: multiples.highHz * topHz }], insetHz);
    }
    if (region.side) keep([toRange({ [region.side === 'lower' ? 'to' : 'from']: carrierHz })], 0);
    if (region.beyondBoundary)
      keep(aroundOrigin({ from: channel.boundaryHz ?? 0 }, originOf('channelEdgeOffsetHz', point)), reachHz);
    if (region.harmonics) {
      const { orders, marginHz = 0, outside } = region.harmonics;
      const touching = orders.map((order) => {
        const to = (order * (channel.occupiedHz ?? bandwidthHz)) / 2 + marginHz + reachHz;
        return aroundOrigin(outside ? { from: to } : { below: to }, bandAround(order * carrierHz, 0));
      });
      for (const ranges of outside ? touching : [touching.flat()]) keep(ranges, 0);
    }
    for (const offset of OFFSETS) {
      const interval = region[offset];
      if (interval) keep(aroundOrigin(interval, originOf(offset, point)), insetHz);
    }
  }
  return centres;
}

/** The variable of a row's slope, in Hz, for a filter centred on `hz`. */
export function slopeVariableHz(region: Region, reachHz: number, point: ResolvedPoint, hz: number): number {
  const insetHz = region.wholeFilter ? reachHz : 0;
  const offset = OFFSETS.find((each) => region[each]);
  if (!offset) return hz - insetHz;
  const origin = originOf(offset, point);
  return Math.max(origin.lowHz - hz, hz - origin.highHz) - insetHz;
}

/** Splits a range where its offset turns from falling to rising, so that a slope is one straight line in each part. */
export function splitAtOrigin(range: Range, region: Region, point: ResolvedPoint): Range[] {
  const offset = OFFSETS.find((each) => region[each]);
  if (!offset) return [range];
  const middleHz = middleOf(originOf(offset, point));
  return [{ below: middleHz }, { from: middleHz }].flatMap((half) => intersect(range, toRange(half)) ?? []);
}

function describeInterval(interval: Interval): string {
  const range = toRange(interval);
  if (range.highHz === Infinity) return `${range.lowOpen ? '>' : '≥'} ${formatFrequency(range.lowHz)}`;
  if (range.lowHz === -Infinity) return `${range.highOpen ? '<' : '≤'} ${formatFrequency(range.highHz)}`;
  return formatBand(range);
}

/** A row's or a table's region as text, such as `2.5–3.5 MHz from the carrier`. */
export function describeRegion(region: Region): string {
  const parts = region.frequencyHz ? [describeInterval(region.frequencyHz)] : [];
  for (const offset of OFFSETS) {
    const interval = region[offset];
    if (!interval) continue;
    const [lowHz, highHz] = endsOf(interval);
    if (highHz === 0 && offset === 'offsetHz') parts.push('on the carrier');
    else if (highHz === 0 && lowHz < 0 && offset === 'bandEdgeOffsetHz') parts.push('in the transmit band');
    else parts.push(`${describeInterval(interval)} from ${ORIGIN_NAMES[offset]}`);
  }
  return parts.join(', ');
}
