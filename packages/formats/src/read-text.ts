import type { MeasurementFile, ReadOptions } from './file';
import { readIqCsv } from './iq/csv';
import { findBlock } from './text/block';
import { Grid } from './text/grid';
import { Header } from './text/header';
import { aimTti } from './traces/aim-tti';
import { anritsu } from './traces/anritsu';
import { keysightEsa } from './traces/keysight-esa';
import { keysightFieldFox } from './traces/keysight-fieldfox';
import { keysightN934xc } from './traces/keysight-n934xc';
import { keysightN9320b } from './traces/keysight-n9320b';
import { keysightN9340b } from './traces/keysight-n9340b';
import { keysightXSeries } from './traces/keysight-xseries';
import type { Reader } from './traces/reader';
import { rigol } from './traces/rigol';
import { rsDat } from './traces/rs-dat';
import { rsHandheld } from './traces/rs-handheld';
import { sweepLog } from './traces/sweep-log';
import { readTable } from './traces/table';
import { tektronixMdo } from './traces/tektronix-mdo';
import { tektronixSignalVu } from './traces/tektronix-signalvu';
import { tinySa } from './traces/tinysa';

const READERS: Reader[] = [
  rsDat,
  rsHandheld,
  keysightXSeries,
  keysightEsa,
  keysightN9320b,
  keysightN9340b,
  keysightN934xc,
  keysightFieldFox,
  anritsu,
  tektronixSignalVu,
  tektronixMdo,
  rigol,
  aimTti,
  sweepLog,
  tinySa,
];

/** Reads text in an instrument's layout if it has one, and else as a plain table. */
export function readText(file: string, bytes: Uint8Array, options: ReadOptions): MeasurementFile {
  const grid = new Grid(file, bytes, options);
  if (grid.rowCount < 100 && grid.filledRows(0).length === 0 && !grid.line(0)) throw grid.error('the file is empty');
  const header = new Header(grid);
  let found: ReturnType<Reader>;
  for (const reader of options.format ? [] : READERS) found ??= reader(grid, header, options);
  if (!found) {
    const block = findBlock(grid);
    const capture = readIqCsv(grid, block, options);
    if (capture) return { file, format: 'iq-csv', measurements: [capture], relation: 'parts' };
    found = readTable(grid, header, block, options);
  }
  if (found.traces.length === 0) throw grid.error('the file holds no levels: every trace in it is blank');
  return { file, format: found.format, measurements: found.traces, relation: found.relation ?? 'alternatives' };
}
