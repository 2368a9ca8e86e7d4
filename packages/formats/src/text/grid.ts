import { InputError, type InputErrorDetails, type Remark } from '@imt/core';
import type { ReadOptions } from '../file';
import { INPUT_LIMITS } from '../input-limits';
import { type Dialect, isComment, parseCell, splitLine } from './cells';
import { decodeEightBit, withoutUtf16 } from './decode';
import { sniffDialect } from './dialect';
import { CR, LF, lineStarts, withLineFeeds } from './lines';
import { scanPlainLine } from './scan';

// What a row holds: nothing (or a comment), two bare numbers, any other count of them, or some text.
const EMPTY = 0;
const PAIR = 1;
const PLAIN = 2;
const MIXED = 3;

/** A text file as rows of cells, whatever its separator and decimal mark. Every reader of text works on one. */
export class Grid {
  readonly rowCount: number;
  readonly dialect: Dialect;
  readonly endsWithLineEnd: boolean;
  /** What was noticed of the file as a whole. */
  readonly remarks: Remark[] = [];
  private readonly taken: Uint8Array;
  private readonly bytes: Uint8Array;
  private readonly starts: Int32Array;
  private readonly kinds: Uint8Array;
  // Fresh memory is the main cost of a large file. So the first two columns are arrays that a trace can share, and the
  // rest, with each row's width and place in `others`, is written only for rows that need it.
  private readonly leading: [Float64Array, Float64Array];
  private readonly widths: Int32Array;
  private readonly offsets: Int32Array;
  private others = new Float64Array(1024);
  private otherCount = 0;

  constructor(
    readonly file: string,
    content: Uint8Array,
    options: ReadOptions,
  ) {
    const bytes = withLineFeeds(withoutUtf16(content));
    this.bytes = bytes;
    this.starts = lineStarts(file, bytes);
    this.endsWithLineEnd = bytes.at(-1) === LF || bytes.at(-1) === CR;
    this.rowCount = this.starts.length - 1;
    const stride = Math.ceil(this.rowCount / 300);
    const sample = Array.from({ length: Math.ceil(this.rowCount / stride) || 0 }, (_, i) => {
      const line = this.line(this.rowCount - 1 - i * stride);
      return line.length > 2000 ? line.slice(0, 2000) : line;
    });
    this.dialect = sniffDialect(file, sample, options);
    this.kinds = new Uint8Array(this.rowCount);
    this.taken = new Uint8Array(this.rowCount);
    this.leading = [new Float64Array(this.rowCount), new Float64Array(this.rowCount)];
    this.widths = new Int32Array(this.rowCount);
    this.offsets = new Int32Array(this.rowCount);
    this.readRows();
  }

  private readRows(): void {
    const { bytes, starts, kinds, dialect } = this;
    const [first, second] = this.leading;
    const [separator, mark] = [dialect.separator.charCodeAt(0), dialect.decimal.charCodeAt(0)];
    const scanned = new Float64Array(4096);
    for (let row = 0; row < kinds.length; row++) {
      const count = scanPlainLine(bytes, starts[row], starts[row + 1] - 1, separator, mark, scanned);
      if (count === 2) {
        kinds[row] = PAIR;
        first[row] = scanned[0];
        second[row] = scanned[1];
      } else if (count >= 0) this.store(row, PLAIN, scanned, count);
      else this.storeMixed(row);
    }
  }

  private storeMixed(row: number): void {
    const { separator, decimal } = this.dialect;
    const line = this.line(row);
    const values = isComment(line)
      ? []
      : splitLine(line, separator).map((cell) => parseCell(cell, decimal)?.value ?? NaN);
    this.store(row, MIXED, values, values.length);
  }

  private store(row: number, kind: number, values: ArrayLike<number>, count: number): void {
    this.kinds[row] = count ? kind : EMPTY;
    this.widths[row] = count;
    this.offsets[row] = this.otherCount - 2;
    this.leading[0][row] = count > 0 ? values[0] : NaN;
    this.leading[1][row] = count > 1 ? values[1] : NaN;
    const end = this.otherCount + count;
    if (end + 2 * row > INPUT_LIMITS.cells)
      throw this.error(`the file has more than ${INPUT_LIMITS.cells} cells, which is the limit`);
    if (end > this.others.length) {
      const longer = new Float64Array(Math.min(2 * end, INPUT_LIMITS.cells));
      longer.set(this.others);
      this.others = longer;
    }
    for (let column = 2; column < count; column++) this.others[this.otherCount++] = values[column];
  }

  /** The text of a row, with an ASCII minus, and without the NUL and end-of-file bytes that some instruments add. */
  line(row: number): string {
    if (row >= this.rowCount) return '';
    const text = decodeEightBit(this.bytes.subarray(this.starts[row], this.starts[row + 1] - 1));
    return text.replaceAll('\0', '').replaceAll('\x1a', '').replaceAll('−', '-').trimEnd();
  }

  cells(row: number): string[] {
    return splitLine(this.line(row), this.dialect.separator);
  }

  /** The number of cells in a row; 0 for a blank line or a comment. */
  width(row: number): number {
    return this.kinds[row] === PAIR ? 2 : this.widths[row];
  }

  /** The number in a cell, less any unit; NaN where there is none. */
  value(row: number, column: number): number {
    if (column < 2) return this.leading[column][row];
    return column < this.widths[row] ? this.others[this.offsets[row] + column] : NaN;
  }

  /** The numbers of one column in the given rows, which rise. The array may be the grid's own. */
  column(rows: Int32Array, column: number): Float64Array {
    if (column < 2 && rows[rows.length - 1] - rows[0] === rows.length - 1)
      return this.leading[column].subarray(rows[0], rows[0] + rows.length);
    const numbers = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) numbers[i] = this.value(rows[i], column);
    return numbers;
  }

  /** Whether a row holds bare numbers and nothing else. */
  isPlain(row: number): boolean {
    return this.kinds[row] === PAIR || this.kinds[row] === PLAIN;
  }

  /** The rows from `start` up to but not including `end` that are neither blank nor comments. */
  filledRows(start: number, end = this.rowCount): Int32Array {
    const rows = new Int32Array(Math.max(0, end - start));
    const { kinds } = this;
    let count = 0;
    for (let row = start; row < end; row++) if (kinds[row] !== EMPTY) rows[count++] = row;
    return rows.subarray(0, count);
  }

  /** Notes that a reader has used some rows, which rise. */
  take(rows: ArrayLike<number>): void {
    if (rows.length) this.taken.fill(1, rows[0], rows[rows.length - 1] + 1);
  }

  /** The rows of numbers that no reader used, after the first that one did. Those above it are a header's. */
  rowsLeft(): number[] {
    const left: number[] = [];
    const first = this.taken.indexOf(1);
    for (let row = first < 0 ? -1 : this.taken.indexOf(0, first); row >= 0; row = this.taken.indexOf(0, row + 1))
      if (this.kinds[row] !== EMPTY && (this.isPlain(row) || this.value(row, 0) + this.value(row, 1) < Infinity))
        left.push(row);
    return left;
  }

  /** An error in this file, at a row if one is given. */
  error(cause: string, row?: number, option?: InputErrorDetails['option']): InputError {
    return new InputError(cause, { file: this.file, place: row === undefined ? undefined : `line ${row + 1}`, option });
  }
}
