import {
  type Band,
  filterReachHz,
  formatCitation,
  fromDb,
  type LimitPiece,
  limitDbmAt,
  limitPieces,
  lowestPieces,
  type Requirement,
  type ResolvedLimits,
  raisePiece,
  reachOf,
  spectralRequirements,
  subtractBands,
  toDb,
} from '@imt/core';
import {
  type ChannelLimit,
  channelLimitsOf,
  mostPowerThrough,
  overlapping,
  positionsOf,
  reachOfFilter,
} from '../limits/bound';
import { powerThrough } from '../limits/integrate';
import { type Excess, joined, LEAST_DB } from './excess';

/** The profile's own limits that have a filter as wide as the rule's, and how far theirs can be centred from it. */
function widerFilters(
  { requirements }: ResolvedLimits,
  { filter, span }: Requirement,
): { own: Requirement; slackHz: number }[] {
  return requirements.flatMap((own) => {
    if (own.span.highHz < span.lowHz || own.span.lowHz > span.highHz) return [];
    const isSame = own.filter.bandwidthHz === filter.bandwidthHz && own.filter.rollOff === filter.rollOff;
    const slackHz = isSame ? 0 : own.filter.bandwidthHz - filterReachHz(own.filter) - filterReachHz(filter);
    return slackHz >= 0 ? { own, slackHz } : [];
  });
}

/** The lowest limit, in dBm, on any of those filters that holds the whole of the rule's. */
function capDbm(wider: ReturnType<typeof widerFilters>, centreHz: number): number {
  let cap = Infinity;
  for (const { own, slackHz } of wider) {
    const { centres, stepHz } = own;
    let [lowHz, highHz] = [Math.max(centreHz - slackHz, centres.lowHz), Math.min(centreHz + slackHz, centres.highHz)];
    if (stepHz) {
      lowHz = centres.lowHz + stepHz * Math.ceil((lowHz - centres.lowHz) / stepHz - 1e-9);
      highHz = centres.lowHz + stepHz * Math.floor((highHz - centres.lowHz) / stepHz + 1e-9);
    }
    if (lowHz <= highHz) cap = Math.min(cap, limitDbmAt(own, lowHz), limitDbmAt(own, highHz));
  }
  return cap;
}

/** The places to try for a sliding filter: wherever the power in it changes course, and evenly between. */
function placesToTry({ centres }: Requirement, cornersHz: number[]): number[] {
  const inside = cornersHz.filter((hz) => centres.lowHz < hz && hz < centres.highHz);
  const knots = [...new Set([centres.lowHz, ...inside, centres.highHz])].sort((a, b) => a - b);
  // A hundredth of a hertz to either side of a knot keeps a step, or an end that is left out, on its own side.
  return knots.slice(1).flatMap((highHz, i) => {
    const [fromHz, widthHz] = [knots[i] + 0.01, highHz - knots[i] - 0.02];
    return widthHz > 0 ? [0, 1, 2, 3, 4, 5, 6].map((part) => fromHz + (widthHz * part) / 6) : [];
  });
}

/** The last place from `insideHz` towards `outsideHz` at which a test still holds, to the hertz. */
function edgeOf(test: (hz: number) => boolean, insideHz: number, outsideHz: number): number {
  let [inside, outside] = [insideHz, outsideHz];
  while (Math.abs(outside - inside) > 0.25) {
    if (test((inside + outside) / 2)) inside = (inside + outside) / 2;
    else outside = (inside + outside) / 2;
  }
  return Math.round(inside);
}

/** The top of a curve that has one peak between two places. */
function peakOf(valueAt: (hz: number) => number, fromHz: number, toHz: number): number {
  let [low, high] = [fromHz, toHz];
  for (let i = 0; i < 20; i++) {
    const thirdHz = (high - low) / 3;
    if (valueAt(low + thirdHz) < valueAt(high - thirdHz)) low += thirdHz;
    else high -= thirdHz;
  }
  return (low + high) / 2;
}

/** Noise on the limits, in dBm/Hz. It fills the skirts of an RRC filter too, or less than the limit would pass that filter. */
function densityOf(limits: ResolvedLimits): LimitPiece[] {
  return lowestPieces(
    spectralRequirements(limits).flatMap((requirement) => {
      const { filter, centres } = requirement;
      const reach = centres.lowHz === centres.highHz && filter.rollOff ? reachOf(requirement) : {};
      return limitPieces(requirement).map((piece) => raisePiece({ ...piece, ...reach }, -toDb(filter.bandwidthHz)));
    }),
  );
}

/** The stretches over which a sliding filter is in excess, each with its worst place. `places` are those to try. */
function stretchesOver(
  excessAt: (hz: number) => number,
  places: number[],
): [fromHz: number, toHz: number, worstHz: number][] {
  const exceeds = (hz: number): boolean => excessAt(hz) >= LEAST_DB;
  const values = places.map(excessAt);
  return values.flatMap((value, first) => {
    if (value < LEAST_DB || values[first - 1] >= LEAST_DB) return [];
    let [last, top] = [first, first];
    for (; values[last + 1] >= LEAST_DB; last++) if (values[last + 1] > values[top] + 1e-6) top = last + 1;
    const peakHz = peakOf(excessAt, places[top - 1] ?? places[top], places[top + 1] ?? places[top]);
    return [
      [
        edgeOf(exceeds, places[first], places[first - 1] ?? places[first]),
        edgeOf(exceeds, places[last], places[last + 1] ?? places[last]),
        excessAt(peakHz) > values[top] + 1e-6 ? peakHz : places[top],
      ],
    ];
  });
}

/** Noise on a profile's limits: its density, the gaps in that, and the limits on adjacent channels. */
interface Noise {
  limits: ResolvedLimits;
  density: LimitPiece[];
  gaps: Band[];
  allChannels: ChannelLimit[];
}

/** Where the noise is over one of a rule's requirements. */
function excessesOver(requirement: Requirement, { limits, density, gaps, allChannels }: Noise): Excess[] {
  const { filter, centres } = requirement;
  const reachHz = filterReachHz(filter);
  const touches = ({ lowHz, highHz }: Band): boolean =>
    lowHz < centres.highHz + reachHz && centres.lowHz - reachHz < highHz;
  const near = density.filter(touches);
  if (near.length === 0) return [];
  const filled = [...near, ...gaps.filter(touches).map((gap) => ({ ...gap, lowDb: -1000, highDb: -1000 }))];
  const channels = allChannels.filter((channel) => touches(reachOfFilter(channel)));
  const wider = widerFilters(limits, requirement);
  const excessAt = (centreHz: number): number => {
    const ruleDbm = limitDbmAt(requirement, centreHz);
    const dbm = Math.min(toDb(powerThrough(near, filter, centreHz)), capDbm(wider, centreHz));
    const placed = { ...filter, centreHz };
    // The ACLR can only lower the power, and is dear to work out.
    if (dbm <= ruleDbm || overlapping(channels, placed).length === 0) return dbm - ruleDbm;
    return toDb(Math.min(fromDb(dbm), mostPowerThrough(filled, channels, placed))) - ruleDbm;
  };
  const excessOver = (fromHz: number, toHz: number, worstHz: number): Excess => {
    const worst = reachOfFilter({ ...filter, centreHz: Math.round(worstHz) });
    const shares = near.map((piece) => powerThrough([piece], filter, worstHz));
    const reach = {
      lowHz: Math.max(fromHz - reachHz, requirement.span.lowHz),
      highHz: Math.min(toHz + reachHz, requirement.span.highHz),
    };
    const parts = subtractBands(reach, gaps);
    return {
      lowHz: parts[0]?.lowHz ?? reach.lowHz,
      highHz: parts.at(-1)?.highHz ?? reach.highHz,
      excessDb: Math.round(excessAt(worstHz) * 1e4) / 1e4,
      worst,
      citation: formatCitation(near[shares.indexOf(Math.max(...shares))].requirement.citation),
    };
  };

  const fixed = positionsOf(requirement);
  if (fixed.length) {
    const halfStepHz = Math.max((requirement.stepHz ?? 0) / 2 - reachHz, 0);
    return fixed.filter((hz) => excessAt(hz) >= LEAST_DB).map((hz) => excessOver(hz - halfStepHz, hz + halfStepHz, hz));
  }
  const places = placesToTry(requirement, [
    ...[...near, ...channels.map(reachOfFilter)].flatMap(({ lowHz, highHz }) =>
      [lowHz, highHz].flatMap((hz) => [hz - reachHz, hz + reachHz]),
    ),
    ...wider.flatMap(({ own, slackHz }) => [own.centres.lowHz - slackHz, own.centres.highHz + slackHz]),
  ]);
  return stretchesOver(excessAt, places).map((stretch) => excessOver(...stretch));
}

/**
 * Slides each of the rule's filters over noise that sits on the profile's limits. Where the profile has no limit the
 * noise counts as nothing, so each excess is one that its stated limits allow.
 */
export function noiseExcesses(limits: ResolvedLimits, rule: ResolvedLimits): Excess[] {
  const density = densityOf(limits);
  const gaps = subtractBands({ lowHz: -1e15, highHz: 1e15 }, density);
  const noise = { limits, density, gaps, allChannels: channelLimitsOf(limits) };
  return joined(rule.requirements.flatMap((requirement) => excessesOver(requirement, noise)));
}
