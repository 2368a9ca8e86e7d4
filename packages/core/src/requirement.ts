import type { Dbm } from './decibels';
import { type Filter, filterReachHz } from './filter';
import type { Kind, Side, Source } from './profile';
import { type Band, contains, interpolate, type Range } from './ranges';

/** Where a requirement is written down. */
export interface Citation extends Source {
  /** Such as `Annex 1, §1.2.3`. */
  clause: string;
  /** The table's number as printed; null where it has none. */
  table: string | null;
  /** The table's title. */
  title: string;
}

/** A level that is straight in dB over a requirement's `centres`: its values at their low and high ends. */
export type Line = [atLow: number, atHigh: number];

/** One row of a table, on one side of the carrier, at one operating point. All frequencies are absolute. */
export interface Requirement {
  /** Unique within its `Limits`: the indices of its table and row in the profile, and of the stretch within the row. */
  id: string;
  /** The index of its table in the profile. Requirements of one table share their exceptions. */
  tableIndex: number;
  kind: Kind;
  citation: Citation;
  /** The row's range as printed, such as `2.5–3.5 MHz from the carrier`. */
  row: string;
  /** The side of its own carrier, which among several is the nearest. Null where the range holds the carrier. */
  side: Side | null;
  /** Where the filter's centre goes. With a `stepHz`, both ends are positions. */
  centres: Range;
  /** The step between positions, in Hz, where the filter does not slide. */
  stepHz?: number;
  /** What a measurement must span to cover it: the reach of its filters, less what overhangs the printed range. */
  span: Band;
  filter: Filter;
  /** Whether the limit is on mean power or on peak power over time. */
  power: 'mean' | 'peak';
  /** For a peak limit that is held in a narrower filter and then integrated: that filter's width, in Hz. */
  peakRbwHz?: number;
  /** The limit in dBc, the filter in which its reference is measured, and the reference in dBm without a measurement. */
  relative?: { limitDbc: Line; reference: Filter; referenceDbm: Dbm };
  /**
   * With several carriers: the filters whose powers add up to the dBc reference, each on its own carrier. Absent where
   * the reference is `relative.reference` on the one carrier.
   */
  referenceFilters?: { centreHz: number; filter: Filter }[];
  /** The limit in dBm. Beside `relative` it is a floor: the higher of the two applies. */
  absoluteDbm?: Line;
  /**
   * Where the carrier power picked the figure (dBc reference aside): how far lower and higher it could be at another
   * power, in dB. Infinite where the row may not hold at all.
   */
  powerSwingDb?: { down: number; up: number };
  /** True where the limit must also hold with the switching transients included. */
  transients: boolean;
  /** Up to `count` positions in the whole table may exceed their limit, as far as `limitDbm`. */
  exceptions?: { count: number; limitDbm: Dbm };
  /** The ids of the notes on which it rests. */
  notes: string[];
}

/** A corner of a limit line. */
export interface LimitPoint {
  /** The filter's centre, in Hz. */
  frequencyHz: number;
  limitDbm: Dbm;
}

/** The fields of a requirement that set its level. */
type Levels = Pick<Requirement, 'relative' | 'absoluteDbm'> & { centres: Band };

export function lineAt(line: Line, { lowHz, highHz }: Band, hz: number): number {
  return interpolate(lowHz, line[0], highHz, line[1], hz);
}

/** The limit in dBm for a filter centred on `frequencyHz`, which should lie in the requirement's `centres`. */
export function limitDbmAt({ centres, relative, absoluteDbm }: Requirement | Levels, frequencyHz: number): Dbm {
  return Math.max(
    relative ? relative.referenceDbm + lineAt(relative.limitDbc, centres, frequencyHz) : -Infinity,
    absoluteDbm ? lineAt(absoluteDbm, centres, frequencyHz) : -Infinity,
  );
}

/** The corners of a requirement's limit, which is straight in dB between them: its ends, and where it meets its floor. */
export function limitLine(requirement: Requirement | Levels): LimitPoint[] {
  const { centres, relative, absoluteDbm } = requirement;
  const corners = centres.lowHz === centres.highHz ? [centres.lowHz] : [centres.lowHz, centres.highHz];
  if (relative && absoluteDbm) {
    const [low, high] = relative.limitDbc.map((dbc, end) => relative.referenceDbm + dbc - absoluteDbm[end]);
    if (low * high < 0) corners.splice(1, 0, interpolate(low, centres.lowHz, high, centres.highHz, 0));
  }
  return corners.map((frequencyHz) => ({ frequencyHz, limitDbm: limitDbmAt(requirement, frequencyHz) }));
}

/** Whether a requirement has a filter centred on `frequencyHz`. */
export function appliesAt({ centres, stepHz }: Requirement, frequencyHz: number): boolean {
  if (!contains(centres, frequencyHz)) return false;
  if (!stepHz) return true;
  const steps = (frequencyHz - centres.lowHz) / stepHz;
  return Math.abs(steps - Math.round(steps)) * stepHz < 0.5;
}

/** The band, in Hz, from the lower edge of a requirement's first filter to the upper edge of its last. */
export function reachOf({ centres, filter }: Pick<Requirement, 'centres' | 'filter'>): Band {
  const reachHz = filterReachHz(filter);
  return { lowHz: centres.lowHz - reachHz, highHz: centres.highHz + reachHz };
}

/** A citation as short text, such as `Table 1.3a`, or the clause where the table has no number. */
export function formatCitation({ table, clause }: Pick<Citation, 'table' | 'clause'>): string {
  return table === null ? clause : `Table ${table}`;
}
