import { InputError } from '@imt/core';
import { INPUT_LIMITS } from './input-limits';
import { allBytes, type ByteSource } from './source';
import { findBlock } from './text/block';
import { Grid } from './text/grid';
import { inOrder, readPoints } from './traces/points';
import { chooseColumns } from './traces/table-columns';

/** Reads a two-column table of frequency and loss in dB, in any of the ways that a plain trace can be written. */
export async function readPathLoss(source: ByteSource): Promise<{ frequencyHz: number; lossDb: number }[]> {
  const grid = new Grid(source.name, await allBytes(source, INPUT_LIMITS.metadataBytes, 'a table of path loss'), {});
  const block = findBlock(grid);
  if (block.columns.length !== 2)
    throw grid.error('a table of path loss has two columns: frequency, and loss in dB', block.rows[0]);
  const [frequency, level] = block.columns;
  const { hertz } = chooseColumns(grid, block, undefined, { columns: [frequency + 1, level + 1] });
  const points = readPoints(grid, { rows: block.rows, frequency, level, hertz });
  const { frequenciesHz, levels } = inOrder(points.frequenciesHz, points.levels);
  // A measured S21 has the other sign, and taking it as a loss would lower every level.
  if (levels.every((lossDb) => lossDb < 0)) {
    throw new InputError(
      'every loss is negative, as in a measured S21: write the loss of a cable or an attenuator as a positive number of dB',
      { file: source.name },
    );
  }
  return Array.from(frequenciesHz, (frequencyHz, i) => ({ frequencyHz, lossDb: levels[i] }));
}
