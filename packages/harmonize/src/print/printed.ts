import type { Condition, Profile, Table } from '@imt/core';
import { DRAFT_AS_PRINTED } from './draft';

/** A footnote or a condition that a source prints with a table. It gives `heldIn`, `text` or both. */
export interface Footnote {
  /** How a reader finds it beside the table, such as `note 3`. */
  label: string;
  /** The field of the table or of its rows that holds what it says. */
  heldIn?: HeldField;
  /** What it says that no field holds, paraphrased, and in square brackets where the source has them. */
  text?: string;
}

/** The fields of a row or a table that a merged text states in a note. */
export type HeldField =
  | 'within'
  | 'wholeFilter'
  | 'floor'
  | 'raster'
  | 'exceptions'
  | 'transients'
  | 'reference'
  | 'power'
  | 'when'
  | 'validFor';

/** Something in a table that its source does not settle, and that a reading does. */
export interface Supplied {
  /** The id of the profile's note on that reading. Only the rows that rest on the note are concerned. */
  reading: string;
  /** What the source leaves open and what is taken, to follow "This rests on a reading:". */
  text: string;
  /** What it decides: how far from the carrier the table ends, the `gaps` beside its rows, or their levels. */
  sets: ('outer-end' | 'gaps' | 'levels')[];
  /** Where it is one of several choices: that choice. A merged text prints all of them, and so needs no mark. */
  when?: Condition;
}

/** How a source prints a table. None of this changes a limit. */
export interface PrintedTable {
  /**
   * For each printed row, where the ranges of the profile's rows that state it start, in Hz. Absent where the profile's
   * rows are the printed ones, one for one.
   */
  rowStartsHz?: (number | number[])[];
  /** For a table with a printed row for each carrier power and a column for each range: those powers, in dBm. */
  powersDbm?: number[];
  footnotes?: Footnote[];
  /** The equipment or the state that it is printed for, to follow its name, where its like in another part has another. */
  scope?: string;
  supplied?: Supplied[];
  /** True where the levels are printed in watts. */
  inWatts?: boolean;
  /** True where the floor stands in square brackets, as not yet agreed. */
  bracketedFloor?: boolean;
  /** For alternatives in square brackets: who proposed each choice of a reading. */
  proposers?: Record<string, string>;
}

/** A part of a source, such as an annex. */
export interface PrintedPart {
  part: string;
  /** The source's own name for the interface. */
  name: string;
  /** What the source says of where the part came from and what it is valid for, paraphrased. */
  origin: string;
  /** Its profiles by id, each with what tells it from the others. */
  variants: Record<string, string>;
  /** For each reading, by option id: the choices that the source prints. Any other departs from the print. */
  readings?: Record<string, string[]>;
  /** By table number, or by clause where there is none. */
  tables: Record<string, PrintedTable>;
}

/** What a document prints beyond its limits. It is kept out of the profiles, so that a package of limits stays small. */
export interface PrintedSource {
  document: string;
  /** What it has besides the parts that hold limits. A merge leaves that as it is. */
  rest: string;
  /** What it calls a protected band, by the band's lowest frequency in Hz. */
  bandNames: Record<number, string>;
  parts: PrintedPart[];
}

type Named = Pick<Profile, 'id' | 'source'>;

const SOURCES = [DRAFT_AS_PRINTED];

export function printedSourceOf({ source }: Named): PrintedSource | undefined {
  return SOURCES.find(({ document }) => document === source.document);
}

function partOf(profile: Named): PrintedPart | undefined {
  const [id] = profile.id.split(':');
  return printedSourceOf(profile)?.parts.find(({ variants }) => Object.hasOwn(variants, id));
}

/** The part that prints a profile, and the profile's own variant, which names any choices that it is held to. */
export function printedPartOf(profile: Named): (PrintedPart & { variant: string }) | undefined {
  const [id, choices] = profile.id.split(':');
  const part = partOf(profile);
  return part && { ...part, variant: [part.variants[id], choices].filter(Boolean).join(', ') };
}

export function printedTableOf(profile: Named, { table, clause }: Pick<Table, 'table' | 'clause'>): PrintedTable {
  const tables = partOf(profile)?.tables ?? {};
  return Object.hasOwn(tables, table ?? clause) ? tables[table ?? clause] : {};
}
