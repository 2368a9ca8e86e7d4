import { formatCitation, type LimitPiece, overlay, type Profile } from '@imt/core';
import { clausesOf } from './clauses';
import { type Commonalities, commonalitiesOf } from './commonalities';
import { BASES, type Basis, excessAtEnds, limitCurve, tidy } from './curves';
import { flipPowersDbm, overPower } from './power-flips';
import { atCommonPoint, type CommonPoint, type ComparisonPoint, type Subject } from './subjects';

/** What lies along a comparison: absolute frequency in Hz, offset from the carrier in Hz, or offset in channel spacings. */
export type Axis = 'frequency' | 'offset' | 'spacing';

/** How two limits relate. One is stricter only if it is so on one basis and no looser on the other. */
export type Relation =
  'equal' | 'first-stricter' | 'second-stricter' | 'depends-on-basis' | 'first-only' | 'second-only';

/** A stretch of the axis over which two limits keep one relation. */
export interface ComparedRange {
  /** The ends of the stretch, in the unit of the axis. */
  from: number;
  to: number;
  relation: Relation;
  /** What sets each profile's limit for noise, such as `Table 1.1`; null where it has none. */
  citations: [string | null, string | null];
  /** The second limit minus the first at `from` and at `to`, in dB; null where only one has a limit. */
  differenceDb: Record<Basis, [number, number]> | null;
  /** The carrier powers, in dBm from −60 to 60, at which the order of the two flips in the middle of the stretch. */
  flipPowersDbm: Record<Basis, number[]>;
}

/** Two profiles side by side. */
export interface Comparison extends Pick<Commonalities, 'identical' | 'different'> {
  profileIds: [string, string];
  point: CommonPoint;
  axis: Axis;
  ranges: ComparedRange[];
  /** The kinds of requirement, such as `aclr`, that only the first and only the second has. */
  kindsOnlyIn: [string[], string[]];
}

type Tagged = LimitPiece & { owner: number; basis: Basis };

function relationOf(differencesDb: number[]): Relation {
  const [firstStricter, secondStricter] = [differencesDb.some((db) => db > 0), differencesDb.some((db) => db < 0)];
  if (firstStricter === secondStricter) return firstStricter ? 'depends-on-basis' : 'equal';
  return firstStricter ? 'first-stricter' : 'second-stricter';
}

/** Whether `next` carries on `last` in the same straight lines. */
function continues(last: ComparedRange, next: ComparedRange): boolean {
  if (last.to !== next.from || last.relation !== next.relation) return false;
  const [a, b] = [last.differenceDb, next.differenceDb];
  if (!a || !b) return true;
  if (String(last.citations) !== String(next.citations)) return false;
  const slope = ([low, high]: number[], { from, to }: ComparedRange): number =>
    ((high - low) * (next.to - last.from)) / (to - from);
  return BASES.every(
    (basis) =>
      Math.abs(a[basis][1] - b[basis][0]) < 1e-4 && Math.abs(slope(a[basis], last) - slope(b[basis], next)) < 1e-3,
  );
}

/** Compares two profiles frequency by frequency. On the `spacing` axis only their masks count. */
export function compareProfiles(
  first: Profile,
  second: Profile,
  { axis = 'offset', ...given }: ComparisonPoint & { axis?: Axis } = {},
): Comparison {
  const { subjects, point } = atCommonPoint([first, second], given);
  const originHz = axis === 'frequency' ? 0 : point.carrierHz;
  const unitHz = ({ limits }: Subject): number => (axis === 'spacing' ? limits.channel.spacingHz : 1);
  const pieces = subjects.flatMap((subject, owner) => {
    const requirements = subject.limits.requirements.filter(({ kind }) => axis !== 'spacing' || kind === 'mask');
    const along = (hz: number): number => (hz - originHz) / unitHz(subject);
    return BASES.flatMap((basis) =>
      limitCurve({ requirements }, basis).map(
        (piece): Tagged => ({ ...piece, lowHz: along(piece.lowHz), highHz: along(piece.highHz), owner, basis }),
      ),
    );
  });

  const ranges: ComparedRange[] = [];
  for (const { lowHz: from, highHz: to, pieces: over } of overlay(pieces)) {
    const [noise, tone] = BASES.map((basis) =>
      [0, 1].map((owner) => over.find((piece) => piece.owner === owner && piece.basis === basis)),
    );
    const difference = ([a, b]: (Tagged | undefined)[]): [number, number] | undefined =>
      a && b && (excessAtEnds(b, a, from, to).map(tidy) as [number, number]);
    const [noiseDb, toneDb] = [noise, tone].map(difference);
    const [a, b] = noise.map((piece) => (piece ? formatCitation(piece.requirement.citation) : null));
    const range: ComparedRange = {
      from,
      to,
      relation: noiseDb && toneDb ? relationOf([...noiseDb, ...toneDb]) : a ? 'first-only' : 'second-only',
      citations: [a, b],
      differenceDb: noiseDb && toneDb ? { noise: noiseDb, tone: toneDb } : null,
      flipPowersDbm: { noise: [], tone: [] },
    };
    const last = ranges.at(-1);
    if (!last || !continues(last, range)) ranges.push(range);
    else {
      last.to = to;
      for (const [i, citation] of range.citations.entries())
        if (citation && !last.citations[i]?.includes(citation)) last.citations[i] += `; ${citation}`;
      for (const basis of BASES)
        if (last.differenceDb && range.differenceDb) last.differenceDb[basis][1] = range.differenceDb[basis][1];
    }
  }
  const [a, b] = subjects.map(overPower);
  for (const range of ranges.filter(({ differenceDb }) => differenceDb)) {
    const frequenciesHz = subjects.map((subject) => originHz + (unitHz(subject) * (range.from + range.to)) / 2);
    for (const basis of BASES) range.flipPowersDbm[basis] = flipPowersDbm(a, b, frequenciesHz, basis);
  }

  const clauses = subjects.map(clausesOf);
  const { identical, different } = commonalitiesOf(clauses, 0);
  const kinds = clauses.map((own) => [...new Set(own.map(({ table }) => table.kind))]);
  const [onlyFirst, onlySecond] = kinds.map((own, i) => own.filter((kind) => !kinds[1 - i].includes(kind)));
  return {
    profileIds: [first.id, second.id],
    point,
    axis,
    ranges,
    identical,
    different,
    kindsOnlyIn: [onlyFirst, onlySecond],
  };
}
