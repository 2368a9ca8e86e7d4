import { formatBand, formatCitation, type Note } from '@imt/core';
import { namingOf } from '../limits/names';
import { groupBy } from '../lists';
import type { MergedInterface } from '../merge/interfaces';
import { printedPartOf } from '../print/printed';
import { listOf, namesOf } from '../text/words';
import { type Block, captioned, heading, paragraph } from './blocks';
import type { AnnexLayout, Layout, MergedTable } from './layout';
import { writeTable } from './limit-table';
import { conditionText, dbm, filterText, hertz } from './notation';
import { holdersOf, type Origins, writeNotes } from './notes';

function interfaceRow(profile: MergedInterface): string[] {
  const {
    channels: [channel],
    txBands = [],
    powerClasses = [],
    heldAt,
  } = profile;
  const classes = powerClasses.map(({ id, powerDbm, toleranceDb: within }) => {
    const tolerance =
      within && (within.above === within.below ? ` ±${within.above} dB` : ` +${within.above}/−${within.below} dB`);
    return `${id}: ${dbm(powerDbm)}${tolerance ?? ''}`;
  });
  const held = [
    heldAt?.carrierHz && `a carrier at ${hertz(heldAt.carrierHz)}`,
    heldAt?.bandwidthHz && 'this channel spacing',
    ...Object.entries(heldAt?.choices ?? {}).map((each) => each.join('=')),
  ];
  return [
    namingOf(profile).name,
    hertz(channel.spacingHz),
    filterText(channel.reference) + (channel.referenceLossDb ? `, taken as ${channel.referenceLossDb} dB below P` : ''),
    txBands.map((band) => formatBand(band) + (band.when ? ` where ${conditionText(band.when)}` : '')).join('\n'),
    classes.join('\n'),
    channel.boundaryHz ? `Δfe ≥ ${hertz(channel.boundaryHz)}` : '',
    held.filter(Boolean).join('\n'),
  ];
}

/** Whether a note's clause names one of the printed tables that a merged table holds. */
function isAbout({ clause }: Note, { clauses }: MergedTable): boolean {
  return clauses
    .flat()
    .some(({ table }) => clause === table.clause || `${clause},`.includes(`${formatCitation(table)},`));
}

function profilesIn({ clauses }: MergedTable): MergedInterface[] {
  return [...new Set(clauses.flat().map(({ profile }) => profile))];
}

/** The entries of a table that are printed, or those that hold only under another reading. */
export function partOfTable(table: MergedTable, isPrinted: boolean): MergedTable {
  const clauses = table.clauses.map((entries) => entries.filter((entry) => entry.isPrinted === isPrinted));
  return { ...table, clauses: clauses.filter((entries) => entries.length) };
}

/** The heading of an annex, and what it replaces. */
function writeTitle({ letter, interfaces }: AnnexLayout): Block[] {
  const parts = groupBy(interfaces, (each) => namingOf(each).part).map(([first]) => ({
    ...namingOf(first),
    printed: printedPartOf(first),
    first,
  }));
  return [
    heading(
      2,
      `Annex ${letter} – Unwanted emission characteristics for ${listOf(parts.map(({ printed, first }) => printed?.name ?? first.name))}`,
    ),
    paragraph(
      parts
        .map(({ part, printed, first }) =>
          printed ? `It replaces ${part}, from ${printed.origin}.` : `It holds ${part}, from ${first.source.document}.`,
        )
        .join(' '),
    ),
  ];
}

function writeInterfaces({ letter, interfaces }: AnnexLayout): Block[] {
  return [
    ...captioned(`Table ${letter}.1 – Interfaces`, [
      [
        'Interface',
        'Channel spacing',
        'Reference filter',
        'Transmit bands',
        'Power classes',
        'Spurious domain',
        'Covered only for',
      ],
      ...interfaces.map(interfaceRow),
    ]),
    ...(interfaces.some((each) => printedPartOf(each) && each.txBands)
      ? [{ type: 'note', text: 'The source names no transmit band. Attachment 2 says where these come from.' } as const]
      : []),
  ];
}

/** A sentence on the clauses of other annexes that hold for this one's interfaces too, if there are any. */
function writeBorrowed({ elsewhere }: AnnexLayout, layout: Layout): Block[] {
  const borrowed = groupBy(elsewhere, ({ clause }) => layout.numbers.get(clause) ?? '').map(
    (entries) =>
      `${layout.numbers.get(entries[0].clause)} (from ${namesOf(entries.map(({ table }) => formatCitation(table)))})`,
  );
  if (borrowed.length === 0) return [];
  const verb = borrowed.length > 1 ? 'apply' : 'applies';
  return [paragraph(`Besides the clauses below, ${listOf(borrowed)} ${verb} to the interfaces named there.`)];
}

/** The printed entries of a table, with the `notes` on it and the numbers of the `departures` on which it rests. */
function writeTableWithNotes(
  table: MergedTable,
  notes: Note[],
  departures: number[],
  layout: Layout,
  origins: Origins,
): Block[] {
  const { blocks, footnotes } = writeTable(partOfTable(table, true), layout);
  for (const [key, numbers] of footnotes) {
    const place = `Table ${table.number}, NOTE ${listOf(numbers)}`;
    if (numbers.length) origins.set(key, origins.has(key) ? `${origins.get(key)}; ${place}` : place);
  }
  const text = `For what this table adds to the print, see departure${departures.length > 1 ? 's' : ''} ${listOf(departures)} in Attachment 2.`;
  return [
    ...blocks,
    ...writeNotes(notes, profilesIn(table), `Under Table ${table.number}`, origins),
    ...(departures.length ? [{ type: 'note', text } as const] : []),
  ];
}

/** `notes` are those of the annex alone, and `departuresOf` gives the departures on which a table rests. */
export function writeAnnex(
  annex: AnnexLayout,
  notes: Note[],
  layout: Layout,
  origins: Origins,
  departuresOf: (table: MergedTable) => number[],
): Block[] {
  const { letter, interfaces, tables } = annex;
  const stations = [...new Set(interfaces.flatMap((each) => each.stations))].sort().reverse();
  const onBase = stations.includes('base') ? [] : notes.filter(({ when }) => when?.station === 'base');
  const others = notes.filter((note) => !onBase.includes(note));
  const homeOf = (note: Note): MergedTable | undefined =>
    tables.find((table) => isAbout(note, table) && holdersOf(note, profilesIn(table)).length);

  const sections = groupBy(tables, ({ section }) => section).flatMap((own, i) => [
    heading(4, `${letter}.1.${i + 1} ${own[0].section}`),
    ...own.flatMap((table) => {
      if (partOfTable(table, true).clauses.length === 0) return [];
      const about = others.filter((note) => homeOf(note) === table);
      return writeTableWithNotes(table, about, departuresOf(table), layout, origins);
    }),
  ]);
  return [
    ...writeTitle(annex),
    ...writeNotes(
      others.filter((note) => !homeOf(note)),
      interfaces,
      `At the head of Annex ${letter}`,
      origins,
    ),
    ...writeInterfaces(annex),
    heading(
      3,
      `${letter}.1 Unwanted emission for ${listOf(stations.map((station) => (station === 'base' ? 'base stations' : 'terminals')))}`,
    ),
    ...writeBorrowed(annex, layout),
    ...sections,
    ...(onBase.length
      ? [
          heading(3, `${letter}.2 Unwanted emission for base stations`),
          ...writeNotes(onBase, interfaces, `${letter}.2`, origins),
        ]
      : []),
  ];
}
