import type { Condition, Region, Row, Table } from '@imt/core';
import { namingOf } from '../limits/names';
import type { MergedInterface } from '../merge/interfaces';
import type { Member, MergedClause } from '../merge/merge';
import { type HeldField, type PrintedTable, printedPartOf, printedTableOf } from '../print/printed';
import { conditionText, decibels, filterText, hertz, levelText, regionText } from './notation';

/** One profile's row in a clause, with all that is needed to write it. */
export interface Entry {
  clause: MergedClause;
  member: Member;
  profile: MergedInterface;
  /** The interface as its source names it. */
  name: string;
  row: Row;
  table: Omit<Table, 'rows'>;
  printed: PrintedTable;
  /** False where it holds only under a reading that departs from the print. */
  isPrinted: boolean;
}

/** A note to a table, and the field that it states. */
export interface LineNote {
  field: HeldField;
  text: string;
}

/** An entry in words. */
export interface Line {
  range: string;
  limit: string;
  bandwidth: string;
  notes: LineNote[];
}

export function entriesOf(clause: MergedClause, interfaces: MergedInterface[]): Entry[] {
  return clause.members.map((member) => {
    const profile = interfaces.find(({ id }) => id === member.profileId) as MergedInterface;
    const row = { ...clause.row, ...member.row };
    const table = member.conditions;
    const isPrinted = Object.entries(printedPartOf(profile)?.readings ?? {}).every(([id, printed]) =>
      [row.when, table.when].every((when) => when?.options?.[id]?.some((choice) => printed.includes(choice)) ?? true),
    );
    return {
      clause,
      member,
      profile,
      name: namingOf(profile).name,
      row,
      table,
      printed: printedTableOf(profile, table),
      isPrinted,
    };
  });
}

/** Who proposed an entry, where it is one of several alternatives in square brackets. */
export function proposerOf({ row, printed: { proposers = {} } }: Entry): string | undefined {
  const choice = Object.values(row.when?.options ?? {})
    .flat()
    .find((each) => Object.hasOwn(proposers, each));
  return choice && proposers[choice];
}

/** True for a bound on frequency alone, which is written beside the level. */
function isBesideLevel(within: Region | undefined): within is Region {
  return within?.frequencyHz !== undefined && Object.values(within).filter(Boolean).length === 1;
}

function positionNote(within: Region | undefined): string | undefined {
  const where = within && regionText(within).replace('wholly ', '');
  if (!where) return undefined;
  return `${within.wholeFilter || within.beyondBoundary ? 'The whole filter' : 'The centre of the filter'} lies ${/^(in|on|outside|below|above|clear|touching) /.test(where) ? '' : 'at '}${where}.`;
}

function referenceNote({ row, table }: Entry): string | undefined {
  if (row.limitDbc === undefined) return undefined;
  if (!table.reference) return "Relative levels refer to the carrier's power in the interface's reference filter.";
  const filter = filterText(table.reference);
  return `Relative levels refer to the carrier's power in ${filter === filterText(row) ? 'the same filter' : filter}.`;
}

function whenNote(when: Condition | undefined, { profile }: Entry): string | undefined {
  if (!when) return undefined;
  const text = conditionText(when);
  const isThePrint = Object.entries(printedPartOf(profile)?.readings ?? {}).some(
    ([id, printed]) => text === `${id}=${printed}`,
  );
  return isThePrint
    ? `This is the text as printed (${text}), which seems to be misprinted. Attachment 2 gives a corrected reading.`
    : `Applies where ${text}.`;
}

/** `pool` names the clauses that share the entry's exceptions. */
function notesOf(entry: Entry, pool: string): LineNote[] {
  const { row, table, printed } = entry;
  const floor = row.floor?.bandwidthHz && `${decibels(row.floor.limitDbm, 'dBm')}/${hertz(row.floor.bandwidthHz)}`;
  const notes: [HeldField, string | false | 0 | undefined][] = [
    ['reference', referenceNote(entry)],
    ['wholeFilter', row.wholeFilter && `The whole filter lies in the range, and an offset is to its nearer edge.`],
    ['within', !isBesideLevel(row.within) && positionNote(row.within)],
    ['within', positionNote(table.within)],
    [
      'floor',
      floor &&
        `Where ${printed.bracketedFloor ? `[${floor}]` : floor}, scaled to the measurement bandwidth, is less stringent, it is the limit.`,
    ],
    [
      'raster',
      row.raster &&
        `Measurements are made at multiples of ${hertz(row.raster.stepHz)}${row.raster.origin === 'carrier' ? ' from the carrier' : ''}.`,
    ],
    [
      'exceptions',
      row.exceptionDbm !== undefined &&
        table.exceptions &&
        `Up to ${table.exceptions} measurements for each carrier, counted over ${pool} together, may reach the level given for exceptions.`,
    ],
    ['transients', table.transients && 'The limit also holds during switching transients.'],
    [
      'power',
      table.power === 'peak' &&
        `The limit is on peak power${table.peakRbwHz ? `, held in ${hertz(table.peakRbwHz)} and then integrated` : ''}.`,
    ],
    ['when', whenNote(table.when, entry)],
    ['when', whenNote(row.when, entry)],
    ['validFor', table.validFor && `A limit is stated only where ${conditionText(table.validFor)}.`],
  ];
  return notes.flatMap(([field, text]) => (text ? { field, text } : []));
}

export function lineOf(entry: Entry, pool: string): Line {
  const { row, table, printed, isPrinted } = entry;
  const limit = [
    levelText(row, { kind: table.kind, inWatts: printed.inWatts, byEnds: !isPrinted }),
    row.floor && !row.floor.bandwidthHz && ` or ${decibels(row.floor.limitDbm, 'dBm')}, whichever is less stringent`,
    row.exceptionDbm !== undefined && table.exceptions && ` (exceptions: ${decibels(row.exceptionDbm, 'dBm')})`,
    isBesideLevel(row.within) && ` for ${regionText(row.within)}`,
  ];
  const proposer = proposerOf(entry);
  const bracketed = (text: string): string => (proposer ? `[${proposer}: ${text}]` : text);
  return {
    range: bracketed(regionText(row)),
    limit: bracketed(limit.filter(Boolean).join('')),
    bandwidth: filterText(row),
    notes: notesOf(entry, pool),
  };
}
