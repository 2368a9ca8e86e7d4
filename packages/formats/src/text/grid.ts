import { InputError, type InputErrorDetails } from '@imt/core';
import type { ReadOptions } from '../file';
import { INPUT_LIMITS } from '../input-limits';
import { type Dialect, isComment, parseCell, splitLine } from './cells';
import { sniffDialect } from './dialect';
import { scanPlainLine } from './scan';

const [BLANK, COMMENT, PLAIN, MIXED] = [0, 1, 2, 3];

function lineStarts(file: string, text: string): Int32Array {
  let starts = new Int32Array(1024);
  let count = 1;
  for (let at = 0; at < text.length; count++) {
    const end = text.indexOf('\n', at);
    const next = (end < 0 ? text.length : end) + 1;
    if (next - at > INPUT_LIMITS.lineLength) {
      throw new InputError(`the line is longer than ${INPUT_LIMITS.lineLength} characters, which is the limit`, {
        file,
        place: `line ${count}`,
      });
    }
    if (count > INPUT_LIMITS.lines)
      throw new InputError(`the file has more than ${INPUT_LIMITS.lines} lines, which is the limit`, { file });
    if (count === starts.length) {
      const longer = new Int32Array(4 * count);
      longer.set(starts);
      starts = longer;
    }
    starts[count] = at = next;
  }
  return starts.subarray(0, count);
}

/** A text file as rows of cells, whatever its separator and decimal mark. Every reader of text works on one. */
export class Grid {
  readonly rowCount: number;
  readonly dialect: Dialect;
  private readonly starts: Int32Array;
  private readonly kinds: Uint8Array;
  private readonly offsets: Int32Array;
  private values: Float64Array;

  constructor(
    readonly file: string,
    readonly text: string,
    options: ReadOptions,
  ) {
    this.starts = lineStarts(file, text);
    this.rowCount = this.starts.length - 1;
    const stride = Math.ceil(this.rowCount / 300);
    const sample = Array.from({ length: Math.ceil(this.rowCount / stride) || 0 }, (_, i) => {
      const line = this.line(this.rowCount - 1 - i * stride);
      return line.length > 2000 ? line.slice(0, 2000) : line;
    });
    this.dialect = sniffDialect(file, sample, options);
    this.kinds = new Uint8Array(this.rowCount);
    this.offsets = new Int32Array(this.rowCount + 1);
    this.values = new Float64Array(2 * this.rowCount + 64);
    for (let row = 0; row < this.rowCount; row++) {
      const from = this.offsets[row];
      const count = scanPlainLine(text, this.starts[row], this.starts[row + 1] - 1, this.dialect, this.values, from);
      this.kinds[row] = count > from ? PLAIN : BLANK;
      this.offsets[row + 1] = count < 0 ? this.readMixed(row, from) : count;
    }
  }

  private readMixed(row: number, from: number): number {
    const line = this.line(row);
    if (isComment(line)) {
      this.kinds[row] = COMMENT;
      return from;
    }
    const cells = splitLine(line, this.dialect.separator);
    const end = from + cells.length;
    if (end > INPUT_LIMITS.cells)
      throw this.error(`the file has more than ${INPUT_LIMITS.cells} cells, which is the limit`);
    if (end > this.values.length) {
      const longer = new Float64Array(Math.min(2 * end, INPUT_LIMITS.cells));
      longer.set(this.values);
      this.values = longer;
    }
    for (const [column, cell] of cells.entries())
      this.values[from + column] = parseCell(cell, this.dialect.decimal)?.value ?? NaN;
    this.kinds[row] = cells.length ? MIXED : BLANK;
    return end;
  }

  line(row: number): string {
    return this.text.slice(this.starts[row], this.starts[row + 1] - 1).trimEnd();
  }

  cells(row: number): string[] {
    return splitLine(this.line(row), this.dialect.separator);
  }

  /** The number of cells in a row; 0 for a blank line or a comment. */
  width(row: number): number {
    return this.offsets[row + 1] - this.offsets[row];
  }

  /** The number in a cell, less any unit; NaN where there is none. */
  value(row: number, column: number): number {
    const at = this.offsets[row] + column;
    return at < this.offsets[row + 1] ? this.values[at] : NaN;
  }

  /** Whether a row holds bare numbers and nothing else. */
  isPlain(row: number): boolean {
    return this.kinds[row] === PLAIN;
  }

  /** The rows from `start` up to but not including `end` that are neither blank nor comments. */
  filledRows(start: number, end = this.rowCount): Int32Array {
    const rows = new Int32Array(Math.max(0, end - start));
    let count = 0;
    for (let row = start; row < end; row++) if (this.kinds[row] >= PLAIN) rows[count++] = row;
    return rows.subarray(0, count);
  }

  /** An error in this file, at a row if one is given. */
  error(cause: string, row?: number, option?: InputErrorDetails['option']): InputError {
    return new InputError(cause, { file: this.file, place: row === undefined ? undefined : `line ${row + 1}`, option });
  }
}
