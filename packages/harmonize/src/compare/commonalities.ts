import { endsOf, holds, toDb } from '@imt/core';
import { SAME_DB, tidy } from '../limits/curves';
import {
  axisOf,
  floorOf,
  largestDifferenceDb,
  levelsOf,
  type Place,
  placeOf,
  referenceOf,
  rowLevel,
  shapeOf,
  type TableRow,
  tableKeyOf,
} from '../limits/rows';
import { groupBy, pairsOf, remembered } from '../lists';
import { caveatsOf } from '../text/caveats';
import { describeRow, type Wording } from '../text/rows';

/** A requirement that several tables state alike. */
export interface Identical extends Wording {
  /** The printed numbers of the tables that share it. */
  tables: string[];
  places: Place[];
  /** What they agree in: absolute frequency, offset, or offset over channel spacing. */
  axis: 'frequency' | 'offset' | 'spacing';
  /** What still differs, such as how near the carrier each applies. */
  caveats: string[];
  /** Where the tables start at different distances from the carrier: those distances, in Hz. */
  startsHz?: number[];
}

/** Two requirements on the same range and filter, with different levels. */
export interface LevelDifference {
  stricter: Wording & { places: Place[] };
  looser: Wording & { places: Place[] };
  /** The largest difference, in dB. */
  differenceDb: number;
}

/** A requirement whose range lies inside that of another, which is at least as strict for noise and for a tone. */
export interface Containment {
  inner: Wording & { places: Place[] };
  outer: Wording & { places: Place[] };
  /** True where the two are equal over the inner range. */
  equal: boolean;
}

/** Two tables that share rows, with the rows that only one of them has. */
export interface TablePair {
  places: [Place, Place];
  sharedRows: number;
  /** The rows of each that the other lacks. Both are empty for tables that are the same. */
  onlyIn: [Wording[], Wording[]];
}

/** What profiles have in common, found by comparing the content of their rows. */
export interface Commonalities {
  identical: Identical[];
  /** Equal to within the tolerance. */
  near: LevelDifference[];
  /** Further apart than the tolerance. */
  different: LevelDifference[];
  contained: Containment[];
  tablePairs: TablePair[];
  /** For each pair of profiles, in the order given: how many of the first one's rows the second also has. */
  sharedRows: number[][];
}

function worded(group: TableRow[]): Wording & { places: Place[] } {
  return { ...describeRow(group[0].table, group[0].row), places: group.map(placeOf) };
}

function identical(group: TableRow[], scaled: boolean): Identical {
  const axis = axisOf(group[0].row) === 'frequencyHz' ? 'frequency' : 'offset';
  const tables = [...new Set(group.flatMap(({ table }) => table.table ?? []))];
  const startsHz = [
    ...new Set(group.map(({ row, table }) => endsOf(row.within?.offsetHz ?? table.within?.offsetHz)[0])),
  ];
  const differInStart = axis === 'frequency' && startsHz.length > 1 && startsHz.every(Number.isFinite);
  return {
    tables,
    ...worded(group),
    axis: scaled ? 'spacing' : axis,
    caveats: caveatsOf(group, scaled),
    ...(differInStart && { startsHz }),
  };
}

const plainShapeOf = remembered((entry: TableRow): string => shapeOf(entry));

function levelDifferences(groups: TableRow[][]): LevelDifference[] {
  return groupBy(groups, ([first]) => plainShapeOf(first)).flatMap((alike) =>
    pairsOf(alike).map(([a, b]) => {
      const largest = largestDifferenceDb(a[0], b[0]);
      const [stricter, looser] = largest < 0 ? [a, b] : [b, a];
      return { stricter: worded(stricter), looser: worded(looser), differenceDb: tidy(Math.abs(largest)) };
    }),
  );
}

/** What a row's level is relative to, in dBm; 0 for a level in dBm. */
function referenceDbm({ row, table, transmitter: { limits } }: TableRow): number {
  if (row.limitDbc === undefined) return 0;
  return table.reference ? limits.point.powerDbm : limits.point.referenceDbm;
}

/** By how much `outer` is stricter than `inner` at the least and the most, if it covers all of it. */
function slackDb(inner: TableRow, outer: TableRow): [number, number] | undefined {
  const [a, b] = [inner.row, outer.row];
  const axis = axisOf(a);
  const [[low, high], [outerLow, outerHigh]] = [endsOf(a[axis]), endsOf(b[axis])];
  if (axis !== axisOf(b) || low < outerLow || high > outerHigh) return undefined;
  if (outerLow === outerHigh && b.bandwidthHz < a.bandwidthHz) return undefined;
  const sameMethod =
    (inner.table.state ?? 'on') === (outer.table.state ?? 'on') &&
    (inner.table.power !== 'peak' || outer.table.power === 'peak');
  const [[lowHz, highHz], [outerLowHz, outerHighHz]] = [endsOf(a.within?.frequencyHz), endsOf(b.within?.frequencyHz)];
  const everywhere =
    !b.raster &&
    !b.side &&
    !b.when &&
    !b.harmonics &&
    !outer.table.when &&
    holds(outer.table.validFor, outer.transmitter.limits.point) &&
    !(outer.table.exceptions && b.exceptionDbm !== undefined) &&
    lowHz >= outerLowHz &&
    highHz <= outerHighHz &&
    (a.rollOff ?? 0) === (b.rollOff ?? 0);
  if (!sameMethod || !everywhere || referenceOf(inner)?.bandwidthHz !== referenceOf(outer)?.bandwidthHz)
    return undefined;
  // Equal figures in dBc are different limits where their references differ.
  const toneDb = [low, high].map(
    (x) => rowLevel(inner, x) + referenceDbm(inner) - rowLevel(outer, x) - referenceDbm(outer),
  );
  if (b.floor) toneDb.push((floorOf(a) ?? -Infinity) - (floorOf(b) ?? 0));
  const all = toneDb.flatMap((db) => [db, db + toDb(b.bandwidthHz / a.bandwidthHz)]);
  return [Math.min(...all), Math.max(...all)];
}

function containments(groups: TableRow[][]): Containment[] {
  const found: Containment[] = [];
  for (const inner of groups)
    for (const outer of groups) {
      const [a, b] = [inner[0], outer[0]];
      if (a.table.kind !== b.table.kind || a.transmitter.part === b.transmitter.part) continue;
      const slack = plainShapeOf(a) === plainShapeOf(b) ? undefined : slackDb(a, b);
      if (slack && slack[0] > -SAME_DB)
        found.push({ inner: worded(inner), outer: worded(outer), equal: slack[1] < SAME_DB });
    }
  return found;
}

function tablePairs(entries: TableRow[], keys: Map<TableRow, string>): TablePair[] {
  const tables = groupBy(entries, tableKeyOf).map((rows) => new Map(rows.map((entry) => [keys.get(entry), entry])));
  return pairsOf(tables).flatMap(([a, b]) => {
    const shared = [...a.keys()].filter((key) => b.has(key));
    if (shared.length === 0) return [];
    const only = (own: typeof a, other: typeof a): Wording[] =>
      [...own].filter(([key]) => !other.has(key)).map(([, { table, row }]) => describeRow(table, row));
    const [first, second] = [a, b].map((table) => placeOf(table.get(shared[0]) as TableRow));
    return {
      places: [first, second],
      sharedRows: shared.length,
      onlyIn: [only(a, b), only(b, a)],
    } satisfies TablePair;
  });
}

/** `entries` holds the rows of each profile. */
export function commonalitiesOf(entries: TableRow[][], toleranceDb: number): Commonalities {
  const all = entries.flat();
  const keys = new Map(all.map((entry) => [entry, plainShapeOf(entry) + levelsOf(entry)]));
  const groups = groupBy(all, (entry) => keys.get(entry) ?? '');
  const scaledGroups = groupBy(all, (entry) => shapeOf(entry, true) + levelsOf(entry)).filter((group) =>
    group.some((entry) => keys.get(entry) !== keys.get(group[0])),
  );
  const spansTables = (group: TableRow[]): boolean => group.some((entry) => tableKeyOf(entry) !== tableKeyOf(group[0]));
  const differences = levelDifferences(groups);
  const sets = entries.map((own) => new Set(own.map((entry) => keys.get(entry))));
  return {
    identical: [
      ...groups.filter(spansTables).map((group) => identical(group, false)),
      ...scaledGroups.filter(spansTables).map((group) => identical(group, true)),
    ],
    near: differences.filter(({ differenceDb }) => differenceDb <= toleranceDb),
    different: differences.filter(({ differenceDb }) => differenceDb > toleranceDb),
    contained: containments(groups),
    tablePairs: tablePairs(all, keys),
    sharedRows: entries.map((own) => sets.map((other) => own.filter((entry) => other.has(keys.get(entry))).length)),
  };
}
