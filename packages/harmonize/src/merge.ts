import { endsOf, type Interval, type Profile, type Row, type Table } from '@imt/core';
import {
  AXES,
  axisOf,
  type Clause,
  floorOf,
  groupBy,
  levelsOf,
  methodOf,
  type Place,
  placeOf,
  rowLevel,
  shapeOf,
} from './clauses';
import { SAME_DB, tidy } from './curves';
import type { Subject } from './subjects';

/** One interface's part in a merged clause. */
export interface Member extends Place {
  /** The fields in which its own row departs from the clause: its own channel and filter, or its own bounds. */
  row: Partial<Row>;
  /** What its own table says of the row, levels and range aside. */
  conditions: Omit<Table, 'rows'>;
}

/** A clause of the merged text. With one member it is that interface's exception. */
export interface MergedClause {
  row: Row;
  members: Member[];
  /** The most by which it is looser than a row that it replaces, in dB. It is never stricter. */
  relaxationDb: number;
}

/** The profiles' rows, rewritten as few clauses. */
export interface MergeProposal {
  toleranceDb: number;
  /** How many rows the profiles have between them. */
  originalRows: number;
  /** The clauses that several interfaces share. */
  common: MergedClause[];
  /** The clauses of one interface alone. */
  exceptions: MergedClause[];
  /** Each interface without its tables: its channel, bands and so on. */
  interfaces: Omit<Profile, 'tables'>[];
}

/** Rows that one clause will replace: for each member, one stretch of its table. */
interface Cluster {
  members: Clause[];
  /** Every original level, at its place on the axis. */
  corners: { x: number; db: number }[];
  /** The clause's levels, in the order of `levelsOf`. */
  levels: number[];
  relaxationDb: number;
}

function rangeOf({ row }: Clause): [number, number] {
  return endsOf(row[axisOf(row)]);
}

/** Rows of one shape in as few clusters as the tolerance allows: from the strictest up, each joins the first that fits. */
function cluster(rows: { clause: Clause; levels: number[] }[], toleranceDb: number): Cluster[] {
  const clusters: (Cluster & { lowest: number[] })[] = [];
  for (const { clause, levels } of rows.toSorted((a, b) => a.levels[0] + a.levels[1] - b.levels[0] - b.levels[1])) {
    const spreadWith = ({ levels: highest, lowest }: (typeof clusters)[number]): number =>
      Math.max(...levels.map((db, k) => Math.max(db, highest[k]) - Math.min(db, lowest[k])));
    let home = clusters.find((each) => spreadWith(each) <= toleranceDb + SAME_DB);
    if (!home) {
      home = { members: [], corners: [], levels, lowest: levels, relaxationDb: 0 };
      clusters.push(home);
    }
    home.relaxationDb = spreadWith(home);
    home.levels = home.levels.map((db, k) => Math.max(db, levels[k]));
    home.lowest = home.lowest.map((db, k) => Math.min(db, levels[k]));
    home.members.push(clause);
    home.corners.push(...rangeOf(home.members[0]).map((x, end) => ({ x, db: levels[end] })));
  }
  return clusters;
}

/** Two neighbouring clusters as one straight line that is nowhere stricter, if it stays within the tolerance. */
function joined(a: Cluster, b: Cluster, toleranceDb: number): Cluster | undefined {
  const [[low, meet], [next, high]] = [rangeOf(a.members[0]), rangeOf(b.members[0])];
  const axis = axisOf(a.members[0].row);
  const leavesPointOut = a.members.some(
    ({ row }, i) => row[axis]?.below !== undefined && b.members[i].row[axis]?.above !== undefined,
  );
  if (
    meet !== next ||
    low === meet ||
    next === high ||
    leavesPointOut ||
    String(a.levels.slice(2)) !== String(b.levels.slice(2))
  )
    return undefined;
  const corners = [...a.corners, ...b.corners];
  const slopes = Number.isFinite(high - low) ? [0, (b.levels[1] - a.levels[0]) / (high - low)] : [0];
  const [best] = slopes
    .map((slope) => {
      const rests = corners.map(({ x, db }) => (slope ? db - slope * (x - low) : db));
      return { slope, top: Math.max(...rests), spread: Math.max(...rests) - Math.min(...rests) };
    })
    .sort((p, q) => p.spread - q.spread);
  if (best.spread > toleranceDb + SAME_DB) return undefined;
  const members = a.members.map((clause, i) => {
    const [{ from, above }, { to, below }] = [clause.row[axis] ?? {}, b.members[i].row[axis] ?? {}];
    const interval: Interval = Object.fromEntries(
      Object.entries({ from, above, to, below }).filter(([, end]) => end !== undefined),
    );
    return { ...clause, row: { ...clause.row, [axis]: interval } };
  });
  const levels = [best.top, best.slope ? best.top + best.slope * (high - low) : best.top, ...a.levels.slice(2)];
  return { members, corners, levels, relaxationDb: Math.max(best.spread, a.relaxationDb, b.relaxationDb) };
}

/** Joins the neighbouring clauses of each table, from the lowest frequency up. */
function joinNeighbours(clusters: Cluster[], toleranceDb: number): Cluster[] {
  const chainKey = ({ members }: Cluster, index: number): string => {
    const { row } = members[0];
    const sameRange = members.every((clause) => String(rangeOf(clause)) === String(rangeOf(members[0])));
    // No filter straddles two whole-filter rows, and a level that follows the power has no one line.
    if (row.wholeFilter || typeof (row.limitDbc ?? row.limitDbm) === 'object' || !sameRange) return String(index);
    const others = members.map(({ subject, table, row: own }) => [
      subject.profile.id,
      table.clause,
      table.table,
      table.title,
      own.within,
      own.floor,
    ]);
    const axes = AXES.map((axis) => row[axis])
      .filter(Boolean)
      .slice(1);
    return JSON.stringify([methodOf(members[0]), axisOf(row), axes, others]);
  };
  return groupBy([...clusters.entries()], ([index, each]) => chainKey(each, index)).flatMap((chain) => {
    const result: Cluster[] = [];
    for (const [, next] of chain.sort(([, a], [, b]) => rangeOf(a.members[0])[0] - rangeOf(b.members[0])[0])) {
      const both = result.length ? joined(result[result.length - 1], next, toleranceDb) : undefined;
      result.splice(both ? -1 : result.length, 1, both ?? next);
    }
    return result;
  });
}

/** A member's row with the cluster's levels. */
function levelled(clause: Clause, levels: number[]): Row {
  const { row } = clause;
  if (levelsOf(clause).every((db, k) => Math.abs(db - levels[k]) <= SAME_DB)) return row;
  const [low, high] = rangeOf(clause);
  const key = row.limitDbc === undefined ? 'limitDbm' : 'limitDbc';
  const level = row[key] ?? NaN;
  const byDb = levels[0] - rowLevel({ ...clause, row: { ...row, slope: undefined } }, low);
  const result: Row = {
    ...row,
    [key]: typeof level === 'number' ? levels[0] : { byPower: level.byPower.map(([power, db]) => [power, db + byDb]) },
    slope:
      levels[0] === levels[1] ? undefined : { dbPerMhz: ((levels[1] - levels[0]) * 1e6) / (high - low), fromHz: low },
  };
  if (row.floor) result.floor = { ...row.floor, limitDbm: row.floor.limitDbm + levels[2] - (floorOf(row) ?? 0) };
  if (row.exceptionDbm !== undefined) result.exceptionDbm = levels[levels.length - 1];
  return result;
}

function toClause({ members, levels, relaxationDb }: Cluster): MergedClause {
  const rows = members.map((clause) => levelled(clause, levels));
  const departures = (own: Row): Partial<Row> => {
    const keys = Object.keys({ ...rows[0], ...own }) as (keyof Row)[];
    return Object.fromEntries(
      keys.filter((key) => JSON.stringify(own[key]) !== JSON.stringify(rows[0][key])).map((key) => [key, own[key]]),
    );
  };
  return {
    row: rows[0],
    members: members.map((clause, i) => ({
      ...placeOf(clause),
      row: i ? departures(rows[i]) : {},
      conditions: clause.table,
    })),
    relaxationDb: tidy(relaxationDb),
  };
}

/** Gives the proposal at any tolerance. The rows are sorted by shape once, for all of them. */
export function merger(
  subjects: Subject[],
  clauses: Clause[],
): { count(toleranceDb: number): number; propose(toleranceDb: number): MergeProposal } {
  const shapes = groupBy(clauses, (clause) => shapeOf(clause, true)).map((group) =>
    group.map((clause) => ({ clause, levels: levelsOf(clause) })),
  );
  const at = (toleranceDb: number): Cluster[] =>
    joinNeighbours(
      shapes.flatMap((rows) => cluster(rows, toleranceDb)),
      toleranceDb,
    );
  const propose = (toleranceDb: number): MergeProposal => {
    const merged = at(toleranceDb).map(toClause);
    const isCommon = ({ members }: MergedClause): boolean =>
      members.some(({ profileId }) => profileId !== members[0].profileId);
    const interfaces = subjects.map(({ profile, limits: { channel, bursty, point } }) => {
      const { id, name, source, stations, ratedPower } = profile;
      const txBands = point.txBand ? [point.txBand] : undefined;
      return {
        id,
        name,
        source,
        stations,
        ratedPower,
        bursty,
        txBands,
        channels: [channel],
        typical: { carrierHz: point.carrierHz, powerDbm: point.powerDbm },
      };
    });
    return {
      toleranceDb,
      originalRows: clauses.length,
      common: merged.filter(isCommon),
      exceptions: merged.filter((each) => !isCommon(each)),
      interfaces,
    };
  };
  return { count: (toleranceDb) => at(toleranceDb).length, propose };
}

/** Each interface's profile again, built from the merged clauses alone. At a tolerance of 0 its limits are the original's. */
export function expandMerge({ common, exceptions, interfaces }: MergeProposal): Profile[] {
  const parts = [...common, ...exceptions].flatMap(({ row, members }) =>
    members.map((member) => ({ member, row: { ...row, ...member.row } })),
  );
  return interfaces.map((profile) => {
    const own = parts.filter(({ member }) => member.profileId === profile.id);
    const tables = groupBy(own, ({ member }) => JSON.stringify(member.conditions)).map((rows) => ({
      ...rows[0].member.conditions,
      rows: rows.map(({ row }) => row),
    }));
    return { ...profile, tables };
  });
}
