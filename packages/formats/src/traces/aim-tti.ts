import { levelUnitIn } from '../text/units';
import { readTrace } from './points';
import { corrections, type Reader } from './reader';

/** Aim-TTi PSA: `key: value` lines, then rows of MHz and level with no heading. */
export const aimTti: Reader = (grid, header) => {
  if (!/^PSA/i.test(header.text('Model Type') ?? '')) return undefined;
  const filled = grid.filledRows(0);
  const rows = filled.subarray(filled.findIndex((row) => !Number.isNaN(grid.value(row, 0) + grid.value(row, 1))));
  const settings = {
    unit: levelUnitIn(
      (header.text('(?:Level |Amplitude )?Units?') ?? header.text('Ref(?:erence|\\.)? Level') ?? '').replace(
        /^[-+\d.]+/,
        '',
      ),
    ),
    rbwHz: header.frequency('RBW|Resolution Bandwidth'),
    warnings: corrections(header, 'Fixed Offset'),
  };
  return { format: 'aim-tti-psa-csv', traces: readTrace(grid, { rows, frequency: 0, level: 1, hertz: 1e6 }, settings) };
};
