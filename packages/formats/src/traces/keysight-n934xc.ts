import { hertzIn } from '../text/units';
import { readLevelColumns, requireCount } from './points';
import { corrections, detection, type Reader, sweptBand } from './reader';

/** Keysight N9342C, N9343C and N9344C. */
export const keysightN934xc: Reader = (grid, header) => {
  if (!header.text('Machine Module')) return undefined;
  const swept = sweptBand(grid, header);
  const [start] = header.rows(/^Trace\sData/i);
  if (start === undefined)
    throw grid.error('it has no "Trace Data" line: it is cut off, or was edited and needs --format table');
  const rows = grid.filledRows(start + 1);
  requireCount(grid, rows, header.number('Number of Points'));
  const traces = readLevelColumns(grid, rows, hertzIn(header.text('X Axis Units')), (index) => {
    const own = (key: string): string | undefined => header.cells(key)[index] ?? header.text(key);
    return {
      unit: header.text('Y Axis Unit'),
      rbwHz: header.frequency('RBW'),
      swept,
      ...detection(own('Trace Detector'), own('Trace Type'), header.text('Average Type')),
      warnings: corrections(header, 'Ref Level Offset', 'Frequency Offset', 'Apply Corrections'),
    };
  });
  return { format: 'keysight-n934xc-csv', traces };
};
