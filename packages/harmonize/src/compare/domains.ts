import {
  endsOf,
  type LimitPiece,
  levelAt,
  limitDbmAt,
  limitLine,
  limitPieces,
  lowestPieces,
  type OperatingPoint,
  type Profile,
  type Requirement,
  type ResolvedLimits,
  type Row,
  resolveLimits,
  type Table,
} from '@imt/core';
import { positionsOf } from '../limits/bound';
import { type Basis, basisDb } from '../limits/curves';
import { OFFSET_AXES } from '../limits/rows';
import type { Transmitter } from '../limits/transmitters';
import { groupBy } from '../lists';

/** The kinds of limit that compare with each other. `spurious` is the general limit, without the protected bands. */
export const LIMIT_DOMAINS = ['mask', 'aclr', 'spurious', 'protected-bands', 'off-power'] as const;
/** A kind of limit that compares with its like. */
export type LimitDomain = (typeof LIMIT_DOMAINS)[number];

/** What lies along a comparison: absolute frequency in Hz, offset from the carrier in Hz, or offset in channel spacings. */
export type Axis = 'frequency' | 'offset' | 'spacing';

export const AXIS_OF: Record<LimitDomain, Axis> = {
  mask: 'offset',
  aclr: 'spacing',
  spurious: 'frequency',
  'protected-bands': 'frequency',
  'off-power': 'offset',
};

/** A limit along its domain's axis, on each basis. On the `spacing` axis the pieces' "hertz" are channel spacings. */
export interface Curves extends Record<Basis, LimitPiece[]> {
  /** For a mask: the limit on each sliding filter, in dBm, by the offset of that filter's centre. */
  byFilter?: LimitPiece[];
}

/** An adjacent channel is a point on its axis. This half-width, in spacings, makes it a piece like any other. */
export const CHANNEL_MARK = 2 ** -10;

/** The domain of a table. Limits for the idle and sleep states have none. */
export function domainOf({
  kind,
  state = 'on',
  protects,
}: Pick<Table, 'kind' | 'state' | 'protects'>): LimitDomain | undefined {
  if (kind === 'off-power') return state === 'off' ? kind : undefined;
  if (state !== 'on' || kind === 'obw') return undefined;
  return protects ? 'protected-bands' : kind;
}

const EMPTY: Table = { table: null, title: '', clause: '', kind: 'mask', rows: [] };

/** A transmitter in a domain's state, with the tables of other domains emptied so that their indices stay. */
export function inDomain(
  transmitter: Transmitter,
  domain: LimitDomain,
  powerDbm = transmitter.point.powerDbm,
): Transmitter {
  const tables = transmitter.profile.tables.map((table) => (domainOf(table) === domain ? table : EMPTY));
  const profile = { ...transmitter.profile, tables, notes: [] };
  const point: OperatingPoint = { ...transmitter.point, powerDbm, state: domain === 'off-power' ? 'off' : 'on' };
  return { ...transmitter, profile, point, limits: resolveLimits(profile, point) };
}

/** The power allowed in the first, second and further adjacent channels, each in its own filter on either basis. */
function channelPieces({ requirements, point }: ResolvedLimits): LimitPiece[] {
  return requirements.flatMap((requirement) =>
    positionsOf(requirement).map((hz) => {
      const channel = Math.round((1e6 * (hz - point.carrierHz)) / point.bandwidthHz) / 1e6;
      const db = limitDbmAt(requirement, hz);
      return { lowHz: channel - CHANNEL_MARK, highHz: channel + CHANNEL_MARK, lowDb: db, highDb: db, requirement };
    }),
  );
}

function rowOf({ tables }: Profile, { id, tableIndex }: Requirement): Row {
  return tables[tableIndex].rows[Number.parseInt(id.slice(id.indexOf('.') + 1), 10)];
}

/** The governing limit of a domain along its axis. The transmitter has no other domain's requirements. */
function curvesOf({ limits, profile }: Transmitter, domain: LimitDomain): Curves {
  if (domain === 'aclr') {
    const channels = lowestPieces(channelPieces(limits));
    return { noise: channels, tone: channels };
  }
  const originHz = AXIS_OF[domain] === 'offset' ? limits.point.carrierHz : 0;
  const [noise, tone]: LimitPiece[][] = [[], []];
  for (const requirement of limits.requirements) {
    // A filter at the last frequency of a row does not carry the row further.
    const [fromHz, toHz] = endsOf(rowOf(profile, requirement).within?.frequencyHz);
    for (const piece of limitPieces(requirement)) {
      const [low, high] = [Math.max(piece.lowHz, fromHz), Math.min(piece.highHz, toHz)];
      if (low >= high) continue;
      const raised = (byDb: number): LimitPiece => ({
        lowHz: low - originHz,
        highHz: high - originHz,
        lowDb: levelAt(piece, low) + byDb,
        highDb: levelAt(piece, high) + byDb,
        requirement,
      });
      noise.push(raised(basisDb(requirement, 'noise')));
      tone.push(raised(0));
    }
  }
  return { noise: governing(noise), tone: governing(tone), ...(domain === 'mask' && { byFilter: byFilter(limits) }) };
}

/** Tells measurement filters apart. */
export function filterKeyOf({ requirement: { filter } }: LimitPiece): number {
  // A roll-off is at most 1, and no two bandwidths are as close as that.
  return filter.bandwidthHz + (filter.rollOff ?? 0);
}

function byFilter({ requirements, point }: ResolvedLimits): LimitPiece[] {
  const pieces: LimitPiece[] = [];
  for (const requirement of requirements) {
    const line = limitLine(requirement);
    for (let i = 1; i < line.length; i++)
      pieces.push({
        lowHz: line[i - 1].frequencyHz - point.carrierHz,
        highHz: line[i].frequencyHz - point.carrierHz,
        lowDb: line[i - 1].limitDbm,
        highDb: line[i].limitDbm,
        requirement,
      });
  }
  return groupBy(pieces, filterKeyOf).flatMap(governing);
}

/** Whether a requirement's row counts its offsets to the nearer edge of the filter, and not to its centre. */
export function isToNearerEdge({ profile }: Transmitter, requirement: Requirement): boolean {
  return rowOf(profile, requirement).wholeFilter ?? false;
}

/** The lowest of some pieces. Those of one table seldom overlap, and then they only need sorting. */
function governing(pieces: LimitPiece[]): LimitPiece[] {
  pieces.sort((a, b) => a.lowHz - b.lowHz);
  return pieces.some(({ lowHz }, i) => i && lowHz < pieces[i - 1].highHz) ? lowestPieces(pieces) : pieces;
}

export function curvesIn(transmitter: Transmitter, domain: LimitDomain): Curves {
  return curvesOf(inDomain(transmitter, domain), domain);
}

/** Gives a transmitter's curves in a domain at any carrier power, in dBm. */
export function curvesByPower(transmitter: Transmitter, domain: LimitDomain): (powerDbm: number) => Curves {
  const own = inDomain(transmitter, domain);
  const rules = [own.profile.options, own.profile.tables.filter(({ rows }) => rows.length)];
  if (/"(powerDbm|byPower)"/.test(JSON.stringify(rules)))
    return (powerDbm) => curvesOf(inDomain(own, domain, powerDbm), domain);
  // Where no row is chosen by the power, only the reference of the levels in dBc moves.
  return (powerDbm) => {
    const requirements = own.limits.requirements.map((each) => {
      const { relative } = each;
      return relative
        ? { ...each, relative: { ...relative, referenceDbm: relative.referenceDbm + powerDbm - own.point.powerDbm } }
        : each;
    });
    return curvesOf({ ...own, limits: { ...own.limits, requirements } }, domain);
  };
}

/** Whether a requirement holds however far from the carrier and the band, and is no step on the way out. */
export function isFar({ profile }: Transmitter, requirement: Requirement): boolean {
  const row = rowOf(profile, requirement);
  return [row, row.within].every((region) =>
    OFFSET_AXES.map((axis) => region?.[axis]).every(
      (offsets) => (offsets?.to ?? offsets?.below ?? offsets?.at) === undefined,
    ),
  );
}
