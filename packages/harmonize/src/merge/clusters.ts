import { endsOf, type Interval, type Row } from '@imt/core';
import { SAME_DB } from '../limits/curves';
import { axisOf, floorOf, levelsOf, methodOf, rowLevel, type TableRow } from '../limits/rows';
import { groupBy, remembered } from '../lists';

/** Rows that one clause will replace: for each member, one stretch of its table. */
export interface Cluster {
  members: TableRow[];
  /** Every original level, at its place on the axis. */
  corners: { x: number; db: number }[];
  /** The clause's levels, in the order of `levelsOf`. */
  levels: number[];
  relaxationDb: number;
}

// Clusters are made at several tolerances from the same rows.
const rangeOf = remembered(({ row }: TableRow): [number, number] => endsOf(row[axisOf(row)]));

/** All that a row and its table say but its range and its level, as a key. */
const restOf = remembered((entry: TableRow): string => {
  const { transmitter, table, row } = entry;
  const { [axisOf(row)]: _range, limitDbm: _dbm, limitDbc: _dbc, slope: _slope, ...rest } = row;
  return JSON.stringify([transmitter.profile.id, table, rest, methodOf(entry), axisOf(row)]);
});

/** Rows of one shape in as few clusters as the tolerance allows: from the strictest up, each joins the first that fits. */
export function cluster(rows: { entry: TableRow; levels: number[] }[], toleranceDb: number): Cluster[] {
  const clusters: (Cluster & { lowest: number[] })[] = [];
  for (const { entry, levels } of rows.toSorted((a, b) => a.levels[0] + a.levels[1] - b.levels[0] - b.levels[1])) {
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
    home.members.push(entry);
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
  const members = a.members.map((entry, i) => {
    const [{ from, above }, { to, below }] = [entry.row[axis] ?? {}, b.members[i].row[axis] ?? {}];
    const interval: Interval = Object.fromEntries(
      Object.entries({ from, above, to, below }).filter(([, end]) => end !== undefined),
    );
    const printedRows = [...entry.printedRows, ...b.members[i].printedRows];
    const printedRanges = [entry, b.members[i]].flatMap(
      (each) => each.printedRanges ?? each.printedRows.map(() => each.row[axis] ?? {}),
    );
    return { ...entry, printedRows, printedRanges, row: { ...entry.row, [axis]: interval } };
  });
  const levels = [best.top, best.slope ? best.top + best.slope * (high - low) : best.top, ...a.levels.slice(2)];
  return { members, corners, levels, relaxationDb: Math.max(best.spread, a.relaxationDb, b.relaxationDb) };
}

/** Joins the neighbouring clauses of each table, from the lowest frequency up. */
export function joinNeighbours(clusters: Cluster[], toleranceDb: number): Cluster[] {
  const chainKey = ({ members }: Cluster, index: number): string => {
    const { row } = members[0];
    const [low, high] = rangeOf(members[0]);
    const sameRange = members.every((entry) => rangeOf(entry)[0] === low && rangeOf(entry)[1] === high);
    // No filter straddles two whole-filter rows, and a level that follows the power has no one line.
    if (
      members.some((each) => each.row.wholeFilter) ||
      typeof (row.limitDbc ?? row.limitDbm) === 'object' ||
      !sameRange
    )
      return String(index);
    return members.map(restOf).join();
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
export function levelled(entry: TableRow, levels: number[]): Row {
  const { row } = entry;
  if (levelsOf(entry).every((db, k) => Math.abs(db - levels[k]) <= SAME_DB)) return row;
  const [low, high] = rangeOf(entry);
  const key = row.limitDbc === undefined ? 'limitDbm' : 'limitDbc';
  const level = row[key] ?? NaN;
  const byDb = levels[0] - rowLevel({ ...entry, row: { ...row, slope: undefined } }, low);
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
