import type { Measurement } from '@imt/core';
import type { ByteSource } from './source';

/** The formats that have no mark of their own in their content, and so may have to be named. */
export const NAMED_FORMATS = ['cf32', 'cs16', 'cs8', 'cu8', 'iq-csv', 'table'] as const;

/** How to read a file, where its content leaves a choice. */
export interface ReadOptions {
  /** A raw sample type, `iq-csv` for two columns with no headings, or `table` to pass over an instrument's header. */
  format?: (typeof NAMED_FORMATS)[number];
  /** The channel of an IQ recording with several, from 1. */
  channel?: number;
  /** The columns of frequency and level (or I and Q) in a plain table, from 1. */
  columns?: [number, number];
  /** The unit of a plain table's frequencies, such as `MHz`. */
  frequencyUnit?: string;
  /** The decimal mark of a text file. */
  decimal?: 'point' | 'comma';
  /** Opens the file with this name in the same folder, as a SigMF pair needs. Gives undefined if there is none. */
  openSibling?: (name: string) => Promise<ByteSource | undefined>;
}

/** All that one file holds. */
export interface MeasurementFile {
  /** The file's name. */
  file: string;
  /** Its layout, such as `rs-dat` or `sigmf`. */
  format: string;
  /** Its traces, less the blank ones, or its IQ recordings. There is at least one. */
  measurements: Measurement[];
  /**
   * How several relate. `alternatives`: an instrument's traces. `sweeps`: a log of the same range over time.
   * `columns`: a table's columns, any of which could be the level. `parts`: pieces of one measurement.
   */
  relation: 'alternatives' | 'sweeps' | 'columns' | 'parts';
}
