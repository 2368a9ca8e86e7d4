import { describeRegion, endsOf, type Region, toDb } from '@imt/core';
import {
  axisOf,
  type Clause,
  describeRow,
  floorOf,
  groupBy,
  levelsOf,
  type Place,
  placeOf,
  referenceOf,
  rowLevel,
  shapeOf,
  type Wording,
} from './clauses';
import { SAME_DB, tidy } from './curves';

/** A requirement that several tables state alike. */
export interface Identical extends Wording {
  /** The printed numbers of the tables that share it. */
  tables: string[];
  places: Place[];
  /** What they agree in: absolute frequency, offset, or offset over channel spacing. */
  axis: 'frequency' | 'offset' | 'spacing';
  /** What still differs, such as how near the carrier each applies. */
  caveats: string[];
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

function tableKey({ table, subject }: Clause): string {
  return `${(table.source ?? subject.profile.source).document} ${table.clause} ${table.table} ${table.title}`;
}

function worded(group: Clause[]): Wording & { places: Place[] } {
  return { ...describeRow(group[0].table, group[0].row), places: group.map(placeOf) };
}

/** Bounds on a filter's position that come on top of a row's range, in words. */
export function describeBounds(...regions: (Region | undefined)[]): string {
  const bounds = regions.flatMap((region) =>
    region && describeRegion({ ...region, frequencyHz: undefined })
      ? `${region.wholeFilter ? 'the whole filter' : 'centres'} ${describeRegion({ ...region, frequencyHz: undefined })}`
      : [],
  );
  return bounds.join(' and ');
}

function caveatsOf(group: Clause[], scaled: boolean): string[] {
  const aspects: ((clause: Clause) => string)[] = [
    ({ row, table }) => describeBounds(row.within, table.within) || 'no further bound',
    ({ row }) => {
      const { above, below } = row[axisOf(row)] ?? {};
      return `the range is printed with ${above === undefined ? '≤' : '<'} and ${below === undefined ? '≤' : '<'}`;
    },
    ({ table }) => (table.transients ? 'with switching transients' : 'without switching transients'),
    ({ row, table }) => (scaled ? `${describeRow(table, row).range} in ${describeRow(table, row).bandwidth}` : ''),
  ];
  return aspects.flatMap((aspect) => {
    const kinds = groupBy(group, aspect);
    return kinds.length > 1
      ? kinds
          .map((kind) => `${kind.map(({ subject }) => subject.profile.id).join(', ')}: ${aspect(kind[0])}`)
          .join('; ')
      : [];
  });
}

function identical(group: Clause[], scaled: boolean): Identical {
  const axis = axisOf(group[0].row) === 'frequencyHz' ? 'frequency' : 'offset';
  const tables = [...new Set(group.flatMap(({ table }) => table.table ?? []))];
  return { tables, ...worded(group), axis: scaled ? 'spacing' : axis, caveats: caveatsOf(group, scaled) };
}

function levelDifferences(groups: Clause[][]): LevelDifference[] {
  return groupBy(groups, ([first]) => shapeOf(first)).flatMap((alike) =>
    alike.flatMap((a, i) =>
      alike.slice(i + 1).map((b) => {
        const levels = levelsOf(b[0]);
        const largest = levelsOf(a[0])
          .map((level, k) => level - levels[k])
          .reduce((x, y) => (Math.abs(y) > Math.abs(x) ? y : x));
        const [stricter, looser] = largest < 0 ? [a, b] : [b, a];
        return { stricter: worded(stricter), looser: worded(looser), differenceDb: tidy(Math.abs(largest)) };
      }),
    ),
  );
}

/** By how much `outer` is stricter than `inner` at the least and the most, if it covers all of it. */
function slackDb(inner: Clause, outer: Clause): [number, number] | undefined {
  const [a, b] = [inner.row, outer.row];
  const axis = axisOf(a);
  const [[low, high], [outerLow, outerHigh]] = [endsOf(a[axis]), endsOf(b[axis])];
  if (axis !== axisOf(b) || low < outerLow || high > outerHigh || inner.table.kind !== outer.table.kind)
    return undefined;
  if (outerLow === outerHigh && b.bandwidthHz < a.bandwidthHz) return undefined;
  const sameMethod =
    (inner.table.state ?? 'on') === (outer.table.state ?? 'on') &&
    (inner.table.power !== 'peak' || outer.table.power === 'peak');
  const [[lowHz, highHz], [outerLowHz, outerHighHz]] = [endsOf(a.within?.frequencyHz), endsOf(b.within?.frequencyHz)];
  const everywhere =
    !b.raster &&
    !b.side &&
    !b.when &&
    lowHz >= outerLowHz &&
    highHz <= outerHighHz &&
    (a.rollOff ?? 0) === (b.rollOff ?? 0);
  if (!sameMethod || !everywhere || referenceOf(inner)?.bandwidthHz !== referenceOf(outer)?.bandwidthHz)
    return undefined;
  const toneDb = [low, high].map((x) => rowLevel(inner, x) - rowLevel(outer, x));
  if (b.floor) toneDb.push((floorOf(a) ?? -Infinity) - (floorOf(b) ?? 0));
  const all = toneDb.flatMap((db) => [db, db + toDb(b.bandwidthHz / a.bandwidthHz)]);
  return [Math.min(...all), Math.max(...all)];
}

function containments(groups: Clause[][]): Containment[] {
  const shapes = groups.map(([first]) => shapeOf(first));
  return groups.flatMap((inner, i) =>
    groups.flatMap((outer, k) => {
      const slack =
        shapes[i] === shapes[k] || tableKey(inner[0]) === tableKey(outer[0]) ? undefined : slackDb(inner[0], outer[0]);
      return slack && slack[0] > -SAME_DB
        ? { inner: worded(inner), outer: worded(outer), equal: slack[1] < SAME_DB }
        : [];
    }),
  );
}

function tablePairs(clauses: Clause[], keys: Map<Clause, string>): TablePair[] {
  const tables = groupBy(clauses, tableKey).map((rows) => new Map(rows.map((clause) => [keys.get(clause), clause])));
  return tables.flatMap((a, i) =>
    tables.slice(i + 1).flatMap((b) => {
      const shared = [...a.keys()].filter((key) => b.has(key));
      if (shared.length === 0) return [];
      const only = (own: typeof a, other: typeof a): Wording[] =>
        [...own].filter(([key]) => !other.has(key)).map(([, { table, row }]) => describeRow(table, row));
      const [first, second] = [a, b].map((table) => placeOf(table.get(shared[0]) as Clause));
      return {
        places: [first, second],
        sharedRows: shared.length,
        onlyIn: [only(a, b), only(b, a)],
      } satisfies TablePair;
    }),
  );
}

/** `clauses` holds the rows of each profile. */
export function commonalitiesOf(clauses: Clause[][], toleranceDb: number): Commonalities {
  const all = clauses.flat();
  const keys = new Map(all.map((clause) => [clause, shapeOf(clause) + levelsOf(clause)]));
  const groups = groupBy(all, (clause) => keys.get(clause) ?? '');
  const scaledGroups = groupBy(all, (clause) => shapeOf(clause, true) + levelsOf(clause)).filter((group) =>
    group.some((clause) => keys.get(clause) !== keys.get(group[0])),
  );
  const spansTables = (group: Clause[]): boolean => group.some((clause) => tableKey(clause) !== tableKey(group[0]));
  const differences = levelDifferences(groups);
  const sets = clauses.map((own) => new Set(own.map((clause) => keys.get(clause))));
  return {
    identical: [
      ...groups.filter(spansTables).map((group) => identical(group, false)),
      ...scaledGroups.filter(spansTables).map((group) => identical(group, true)),
    ],
    near: differences.filter(({ differenceDb }) => differenceDb <= toleranceDb),
    different: differences.filter(({ differenceDb }) => differenceDb > toleranceDb),
    contained: containments(groups),
    tablePairs: tablePairs(all, keys),
    sharedRows: clauses.map((own) => sets.map((other) => own.filter((clause) => other.has(keys.get(clause))).length)),
  };
}
