import type { IqCapture } from '@imt/core';
import type { ReadOptions } from '../file';
import type { Block } from '../text/block';
import type { Grid } from '../text/grid';
import { requireWholeLastLine } from '../traces/points';

const NAMES = [/^(i|re|real|in-?phase)(?![a-z])/i, /^(q|im|imag|imaginary|quadrature)(?![a-z])/i];

/** A table with columns of I and Q, if its headings say so or the user does. */
export function readIqCsv(
  grid: Grid,
  { rows, columns, headings, warnings }: Block,
  options: ReadOptions,
): IqCapture | undefined {
  const named = NAMES.map((name) => columns.filter((column) => name.test(headings[column] ?? '')));
  if (options.format !== 'iq-csv' && (options.format || named.some((found) => found.length === 0))) return undefined;
  const found = named.every((each) => each.length) ? named.flat() : columns;
  const pair = options.columns?.map((column) => column - 1) ?? found;
  if (pair.length !== 2)
    throw grid.error(
      'it is not clear which columns hold I and Q: give --columns I,Q, as in --columns 2,3',
      rows[0],
      'columns',
    );
  requireWholeLastLine(grid, rows);
  const samples = new Float32Array(2 * rows.length);
  for (let i = 0; i < samples.length; i++) {
    const row = rows[i >> 1];
    samples[i] = grid.value(row, pair[i % 2]);
    if (Number.isNaN(samples[i]))
      throw grid.error(
        `${i % 2 ? 'Q' : 'I'} is "${(grid.cells(row)[pair[i % 2]] ?? '').slice(0, 40)}", not a number`,
        row,
      );
  }
  async function* read(): AsyncIterable<Float32Array> {
    yield samples;
  }
  return { type: 'iq', file: grid.file, segments: [{ samples: rows.length, read }], warnings };
}
