import type { Trace } from '@imt/core';
import { isMissing } from '../text/cells';
import type { Grid } from '../text/grid';
import { requireFewTraces, requireWholeLastLine, toTrace } from './points';
import type { Reader } from './reader';

const FIRST_LEVEL = 6;

/** A spreadsheet rewrites the date in many ways, so a row is known by its time. */
function isLogRow(grid: Grid, row: number): boolean {
  return grid.width(row) > FIRST_LEVEL && !grid.isPlain(row) && /^\d+:\d+/.test(grid.cells(row)[1]);
}

/** The bins of a row. LimeScan gives its ends in MHz, and rtl_power writes its last bin twice. */
function binsOf(grid: Grid, row: number): { lowHz: number; stepHz: number; count: number; format: string } {
  const [low, high, stepHz] = [2, 3, 4].map((column) => grid.value(row, column));
  const values = grid.width(row) - FIRST_LEVEL;
  const inMhz = high - low < stepHz / 2;
  const count = Math.round(((high - low) * (inMhz ? 1e6 : 1)) / stepHz);
  if (!(count > 0) || (values !== count && values !== count + 1)) {
    throw grid.error(
      `the row has ${Math.max(values, 0)} levels, which does not fit its range and step: the file is cut off or damaged`,
      row,
    );
  }
  const format = inMhz ? 'limescan-csv' : values > count ? 'rtl_power-csv' : 'hackrf_sweep-csv';
  // The printed step is rounded.
  return { lowHz: low * (inMhz ? 1e6 : 1), stepHz: ((high - low) * (inMhz ? 1e6 : 1)) / count, count, format };
}

function sweepOf(grid: Grid, rows: number[], index: number): Trace[] {
  const frequenciesHz: number[] = [];
  const levels: number[] = [];
  for (const row of rows) {
    const { lowHz, stepHz, count } = binsOf(grid, row);
    let cells: string[] | undefined;
    for (let i = 0; i < count; i++) {
      const level = grid.value(row, FIRST_LEVEL + i);
      if (Number.isNaN(level)) cells ??= grid.cells(row);
      if (Number.isNaN(level) && !isMissing(cells?.[FIRST_LEVEL + i] ?? ''))
        throw grid.error(`level ${i + 1} of the row is not a number`, row);
      frequenciesHz.push(lowHz + i * stepHz);
      levels.push(level);
    }
  }
  const settings = {
    label: `Sweep ${index + 1}`,
    unit: 'dB (uncalibrated)',
    detector: 'rms',
    noiseBandwidthHz: binsOf(grid, rows[0]).stepHz,
  } as const;
  return toTrace(grid, Float64Array.from(frequenciesHz), Float64Array.from(levels), settings);
}

/** rtl_power, hackrf_sweep, soapy_power and LimeScan: `date, time, low, high, step, samples, level, level, ...`. */
export const sweepLog: Reader = (grid) => {
  const first = grid
    .filledRows(0, Math.min(200, grid.rowCount))
    .subarray(0, 3)
    .find((row) => isLogRow(grid, row));
  const hasRange = (row: number): boolean => grid.value(row, 2) < grid.value(row, 3) && grid.value(row, 4) > 0;
  if (first === undefined || !grid.filledRows(first, Math.min(first + 3, grid.rowCount)).some(hasRange))
    return undefined;
  const rows = grid.filledRows(first);
  requireWholeLastLine(
    grid,
    rows.filter((row) => grid.value(row, 2) === grid.value(rows[rows.length - 1], 2)),
  );
  // Timestamps change within a sweep, so a sweep ends where a range comes round again.
  const sweeps: number[][] = [[]];
  const seen = new Set<number>();
  for (const row of rows) {
    if (!isLogRow(grid, row)) throw grid.error('expected a date, a time, a range, a step, a count and levels', row);
    if (seen.has(grid.value(row, 2))) {
      requireFewTraces(grid, sweeps.push([]));
      seen.clear();
    }
    seen.add(grid.value(row, 2));
    sweeps[sweeps.length - 1].push(row);
  }
  return {
    format: binsOf(grid, rows[0]).format,
    relation: 'sweeps',
    traces: sweeps.flatMap((each, index) => sweepOf(grid, each, index)),
  };
};
