import { assertProfile, InputError, type Profile, type ResolvedLimits } from '@imt/core';
import { withChoices } from '../limits/choices';
import { BASES, limitCurve } from '../limits/curves';
import type { Naming } from '../limits/names';
import { rowsOf } from '../limits/rows';
import {
  assumptionsOf,
  type CommonPoint,
  type ComparisonPoint,
  identityOf,
  limitsInBand,
  onOwnCarriers,
  type Transmitter,
} from '../limits/transmitters';
import { type CommonLimit, type CommonLimitOptions, commonLimitOf } from './common-limit';
import { type Commonalities, commonalitiesOf } from './commonalities';
import { distanceBetween, type PairDistance } from './distances';
import { AXIS_OF, type Axis, type Curves, curvesIn, inDomain, LIMIT_DOMAINS, type LimitDomain } from './domains';
import { type ComparedRange, rangesBetween } from './ranges';

/** Two profiles in one domain, each on a carrier of its own band. */
export interface DomainComparison {
  domain: LimitDomain;
  axis: Axis;
  ranges: ComparedRange[];
  distance: PairDistance;
  /** The same distance over a range of powers; null where the two never have a limit at the same place. */
  overPower: CommonLimit | null;
}

/** Two profiles side by side. */
export interface Comparison extends Pick<Commonalities, 'identical' | 'different'> {
  profileIds: [string, string];
  /** Where `ranges` hold: on a carrier in a band of both, if there is one. */
  point: CommonPoint;
  axis: Axis;
  /** All their limits along one axis. With no band in common, offsets show only masks, and frequencies only spurious limits. */
  ranges: ComparedRange[];
  /** The kinds of requirement, such as `aclr`, that only the first and only the second has. */
  kindsOnlyIn: [string[], string[]];
  /** Like with like, for each domain in which either has a limit. */
  domains?: DomainComparison[];
  /** The two as `domains` has them, and what was assumed for that. */
  interfaces?: (Naming & { id: string; carrierHz: number })[];
  assumptions?: string[];
}

/** Both on one carrier that lies in a band of each, if either's own does. */
function onSharedCarrier(own: Transmitter[], givenHz: number | undefined): Transmitter[] | undefined {
  for (const carrierHz of givenHz === undefined ? own.map(({ point }) => point.carrierHz) : [givenHz]) {
    const moved = own.flatMap((each) => {
      const point = { ...each.point, carrierHz };
      const limits = limitsInBand(each.profile, point);
      return limits ? { ...each, point, limits } : [];
    });
    if (moved.length === own.length) return moved;
  }
  return undefined;
}

function alongAxis({ requirements, point }: ResolvedLimits, axis: Axis, isShared: boolean): Curves {
  const kept = requirements.filter(({ kind }) => {
    if (axis === 'spacing') return kind === 'mask';
    return isShared || (kind === 'spurious') === (axis === 'frequency');
  });
  const along = (hz: number): number =>
    axis === 'frequency' ? hz : (hz - point.carrierHz) / (axis === 'spacing' ? point.bandwidthHz : 1);
  const [noise, tone] = BASES.map((basis) =>
    limitCurve({ requirements: kept }, basis).map((piece) => ({
      ...piece,
      lowHz: along(piece.lowHz),
      highHz: along(piece.highHz),
    })),
  );
  return { noise, tone };
}

function compareIn(
  own: Transmitter[],
  domain: LimitDomain,
  range: CommonLimitOptions['powerRangeDbm'],
): DomainComparison[] {
  const curves = own.map((each) => curvesIn(each, domain));
  if (curves.every(({ tone }) => tone.length === 0)) return [];
  const axis = AXIS_OF[domain];
  const ranges = rangesBetween(
    own.map((each) => inDomain(each, domain)),
    curves,
    axis,
  );
  // An adjacent channel's power is the same figure on both bases.
  if (domain === 'aclr') for (const { flipPowersDbm } of ranges) flipPowersDbm.noise = flipPowersDbm.tone;
  const [a, b] = own.map(({ profile, point }, i) => ({
    id: profile.id,
    carrierHz: point.carrierHz,
    curves: curves[i],
  }));
  return [
    {
      domain,
      axis,
      ranges,
      distance: distanceBetween(a, b, domain),
      overPower: commonLimitOf(own, domain, range) ?? null,
    },
  ];
}

/** A profile against itself: the first keeps its defaults, and the second takes the readings and settings given. */
function toldApart(first: Profile, second: Profile, given: ComparisonPoint): [Profile[], ComparisonPoint] {
  if (first.id !== second.id) return [[first, second], given];
  const { readings, settings, ...rest } = given;
  if (Object.keys({ ...readings, ...settings }).length === 0)
    throw new InputError(
      `both profiles are ${first.id}: give {{readings}} or {{settings}} for the second, or give an edited copy an id of its own`,
      { option: 'readings' },
    );
  return [[first, withChoices(second, { ...readings, ...settings })], rest];
}

/**
 * Compares two profiles range by range. On the `spacing` axis only their masks count. Given one profile twice, it
 * compares that profile's defaults with the readings and settings given.
 */
export function compareProfiles(
  first: Profile,
  second: Profile,
  { axis = 'offset', powerRangeDbm, ...options }: CommonLimitOptions & { axis?: Axis } = {},
): Comparison {
  [first, second].forEach(assertProfile);
  const [profiles, given] = toldApart(first, second, options);
  const own = onOwnCarriers(profiles, given);
  const shared = onSharedCarrier(own, given.carrierHz);
  const both = shared ?? own;
  const apart = shared
    ? []
    : ['The two are not on one carrier, so each stays in its own band, and only like limits are compared.'];
  const rows = own.map((each) => rowsOf(each));
  const { identical, different } = commonalitiesOf(rows, 0);
  const kinds = rows.map((some) => [...new Set(some.map(({ table }) => table.kind))]);
  const [onlyFirst, onlySecond] = kinds.map((some, i) => some.filter((kind) => !kinds[1 - i].includes(kind)));
  const { carrierHz, powerDbm } = both[0].point;
  return {
    profileIds: [profiles[0].id, profiles[1].id],
    point: { carrierHz, powerDbm, assumptions: [...apart, ...assumptionsOf(both, given.carrierHz)] },
    axis,
    ranges: rangesBetween(
      both,
      both.map(({ limits }) => alongAxis(limits, axis, Boolean(shared))),
      axis,
    ),
    identical,
    different,
    kindsOnlyIn: [onlyFirst, onlySecond],
    domains: LIMIT_DOMAINS.flatMap((domain) => compareIn(own, domain, powerRangeDbm)),
    interfaces: own.map(identityOf),
    assumptions: assumptionsOf(own, given.carrierHz),
  };
}
