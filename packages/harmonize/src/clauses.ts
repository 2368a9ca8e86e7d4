import {
  type Condition,
  describeRegion,
  endsOf,
  type Filter,
  formatCitation,
  formatFrequency,
  formatLevel,
  holds,
  type Kind,
  levelAtPower,
  type Row,
  type State,
  scaleBandwidth,
  type Table,
} from '@imt/core';
import { tidy } from './curves';
import type { Subject } from './subjects';

export const AXES = ['offsetHz', 'channelEdgeOffsetHz', 'bandEdgeOffsetHz', 'frequencyHz', 'harmonic'] as const;

/** One row of a profile with all that its table says of it, free of readings and settings. */
export interface Clause {
  subject: Subject;
  table: Omit<Table, 'rows' | 'when' | 'notes'>;
  row: Row;
}

/** Where a requirement stands. */
export interface Place {
  profileId: string;
  /** The table's number as printed; null where it has none. */
  table: string | null;
  clause: string;
}

export function placeOf({ subject, table }: Clause): Place {
  return { profileId: subject.profile.id, table: table.table, clause: table.clause };
}

/** The places as text, each table once. */
export function formatPlaces(places: Place[]): string {
  return [...new Set(places.map(formatCitation))].join(', ');
}

/** The axis along which a row's range and slope run. */
export function axisOf(row: Row): (typeof AXES)[number] {
  return AXES.find((axis) => row[axis]) ?? 'frequencyHz';
}

/** The rows that hold for a subject in any state. A condition on power stays, so that a clause holds at every power. */
export function clausesOf(subject: Subject): Clause[] {
  const { profile, limits } = subject;
  const applies = (when: Condition | undefined): boolean => holds({ ...when, powerDbm: undefined }, limits.point);
  return profile.tables.flatMap(({ rows, when: tableWhen, notes: _tableNotes, ...table }) =>
    rows
      .filter(({ when }) => applies(tableWhen) && applies(when))
      .map(({ when, notes: _notes, ...row }) => {
        const powerDbm = (when?.powerDbm ?? tableWhen?.powerDbm) && { ...tableWhen?.powerDbm, ...when?.powerDbm };
        return { subject, table, row: powerDbm ? { ...row, when: { powerDbm } } : row };
      }),
  );
}

export function referenceOf({ subject, table, row }: Clause): Filter | undefined {
  return row.limitDbc === undefined ? undefined : (table.reference ?? subject.limits.channel.reference);
}

/** A row's level at `x` on its axis and a given carrier power, before any floor. */
export function rowLevel({ row, subject }: Clause, x: number): number {
  const level = levelAtPower(row.limitDbc ?? row.limitDbm ?? NaN, subject.point.powerDbm);
  return row.slope?.dbPerMhz ? level + (row.slope.dbPerMhz * (x - row.slope.fromHz)) / 1e6 : level;
}

export function floorOf({ floor, bandwidthHz }: Row): number | undefined {
  return floor && scaleBandwidth(floor.limitDbm, floor.bandwidthHz ?? bandwidthHz, bandwidthHz);
}

/** A row's levels as plain numbers: at its two ends, then its floor and its level for exceptions where it has them. */
export function levelsOf(clause: Clause): number[] {
  const { row } = clause;
  const others = [floorOf(row), row.exceptionDbm].filter((level) => level !== undefined);
  return [...endsOf(row[axisOf(row)]).map((x) => rowLevel(clause, x)), ...others].map(tidy);
}

/** How a row is measured, apart from its range: rows that differ in any of this limit different things. */
export function methodOf(clause: Clause, scaled = false): unknown[] {
  const { table, row, subject } = clause;
  const level = row.limitDbc ?? row.limitDbm;
  const reference = referenceOf(clause);
  const filter = [row.bandwidthHz, row.rollOff ?? 0];
  const referenceFilter = reference && [reference.bandwidthHz, reference.rollOff ?? 0];
  const filters =
    scaled && String(filter) === String(referenceFilter) ? ['own', row.rollOff ?? 0] : [filter, referenceFilter];
  const lossDb = reference && !table.reference ? subject.limits.channel.referenceLossDb : undefined;
  const positions = [row.wholeFilter ?? false, row.side, row.raster?.stepHz, row.raster?.origin];
  const extras = [
    Boolean(row.floor),
    row.exceptionDbm !== undefined && table.exceptions,
    typeof level === 'object' && level,
    row.when,
    table.validFor,
  ];
  return [table.state ?? 'on', table.kind, table.power ?? 'mean', table.peakRbwHz, filters, lossDb, positions, extras];
}

/** All that a row says but its levels, as a key. With `scaled`, offsets count in channel spacings. */
export function shapeOf(clause: Clause, scaled = false): string {
  const { row, subject } = clause;
  const unit = (axis: string): number =>
    scaled && (axis === 'offsetHz' || axis === 'channelEdgeOffsetHz') ? subject.limits.channel.spacingHz : 1;
  const ranges = AXES.map((axis) => row[axis] && endsOf(row[axis]).map((end) => String(tidy(end / unit(axis)))));
  // Where the frequency tells rows apart, as for the two levels of one step, it is part of the range.
  return JSON.stringify([methodOf(clause, scaled), ranges, endsOf(row.within?.frequencyHz).map(String)]);
}

export function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(item);
  }
  return [...groups.values()];
}

/** A requirement in words. */
export interface Wording {
  kind: Kind;
  state: State;
  /** Such as `2.5–3.5 MHz from the carrier`. */
  range: string;
  /** Such as `-35 dBc - 15 dB/MHz from 2.5 MHz`. */
  limit: string;
  /** Such as `30 kHz` or `3.84 MHz RRC`. */
  bandwidth: string;
}

function describeLimit({ limitDbc, limitDbm, slope, floor, when }: Row): string {
  const unit = limitDbc === undefined ? 'dBm' : 'dBc';
  const level = limitDbc ?? limitDbm ?? NaN;
  const figure =
    typeof level === 'number'
      ? formatLevel(level, unit)
      : level.byPower.map(([power, db]) => `${formatLevel(db, unit)} at ${formatLevel(power)}`).join(', ');
  const sloped = slope?.dbPerMhz
    ? ` ${slope.dbPerMhz < 0 ? '-' : '+'} ${formatLevel(Math.abs(slope.dbPerMhz), 'dB/MHz')} from ${formatFrequency(slope.fromHz)}`
    : '';
  const floored = floor
    ? `, or ${formatLevel(floor.limitDbm)}${floor.bandwidthHz ? `/${formatFrequency(floor.bandwidthHz)}` : ''} if higher`
    : '';
  const [low, high] = endsOf(when?.powerDbm);
  return (
    figure +
    sloped +
    floored +
    (low > -Infinity ? `, from ${formatLevel(low)}` : '') +
    (high < Infinity ? `, up to ${formatLevel(high)}` : '')
  );
}

/** A row of a table in words. */
export function describeRow(table: Pick<Table, 'kind' | 'state' | 'power'>, row: Row): Wording {
  const frequency = row.within?.frequencyHz
    ? `, within ${describeRegion({ frequencyHz: row.within.frequencyHz })}`
    : '';
  return {
    kind: table.kind,
    state: table.state ?? 'on',
    range:
      describeRegion(row) +
      frequency +
      (row.side ? `, ${row.side} side` : '') +
      (row.raster ? `, every ${formatFrequency(row.raster.stepHz)}` : ''),
    limit: describeLimit(row) + (table.power === 'peak' ? ' (peak)' : ''),
    bandwidth: formatFrequency(row.bandwidthHz) + (row.rollOff ? ' RRC' : ''),
  };
}
