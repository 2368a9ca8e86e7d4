import type { Grid } from '../text/grid';
import { readLevelColumns, requireCount, requireFewTraces, toTrace } from './points';
import type { Reader } from './reader';

/** One header line, then a column of levels for each sweep, and no frequencies. Its RBW has no unit, so it is not taken. */
function withHeader(grid: Grid): ReturnType<Reader> {
  const line = grid.line(0);
  const [startHz, stopHz, points] = ['Start', 'Stop', 'Points'].map((key) =>
    Number(new RegExp(`\\b${key}\\W+?([\\d.]+(?:e\\+?\\d+)?)`, 'i').exec(line)?.[1]),
  );
  if (!/fStep/i.test(line) || !(startHz < stopHz && points > 1)) return undefined;
  const rows = grid.filledRows(1);
  requireCount(grid, rows, points);
  const odd = rows.find((row) => grid.width(row) !== grid.width(rows[0]));
  if (odd !== undefined) throw grid.error('the row has another number of sweeps than the first', odd);
  requireFewTraces(grid, grid.width(rows[0]));
  // The header's step is rounded down, so the frequencies come from its start and stop.
  const frequenciesHz = Float64Array.from(rows, (_, i) => startHz + (i * (stopHz - startHz)) / (points - 1));
  const traces = Array.from({ length: grid.width(rows[0]) }, (_, column) =>
    toTrace(grid, frequenciesHz, grid.column(rows, column), { label: `Sweep ${column + 1}` }),
  ).flat();
  return { format: 'qttinysa-csv', relation: 'sweeps', traces };
}

/** QtTinySA. Its plainer layout has no header, and shows only by its two decimals everywhere and its several sweeps. */
export const tinySa: Reader = (grid) => {
  const top = grid.filledRows(0, Math.min(20, grid.rowCount));
  const isColumns =
    top.length > 0 && top.every((row) => /^\d{6,}\.\d\d(,-\d+\.\d\d){3,}$/.test(grid.line(row).slice(0, 1e4)));
  if (!isColumns) return withHeader(grid);
  return {
    format: 'qttinysa-columns-csv',
    traces: readLevelColumns(grid, grid.filledRows(0), 1, (index) => ({ label: `Sweep ${index + 1}` })),
  };
};
