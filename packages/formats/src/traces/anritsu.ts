import { Header } from '../text/header';
import { hertzIn } from '../text/units';
import { requireCount, toTrace } from './points';
import { corrections, type Reader, zeroSpan } from './reader';

const POINT = /^P_\d+=\s*(-?[\d.]+)\s*,\s*(-?[\d.]+)\s*([a-zµ]+)$/i;

/** Anritsu `.spa`. The level comes first, bandwidths are in MHz, and of the unit codes only 0 (dBm) is known. */
export const anritsu: Reader = (grid, header) => {
  if (!header.match(/^(<ANRITSU>|Begin\sTRACE\s[A-C]\s(Data|Setup))/i)) return undefined;
  const marks = [...Array(grid.rowCount).keys()].filter(
    (row) => grid.width(row) === 0 && grid.line(row).startsWith('#'),
  );
  const section = (trace: string, part: string): [number, number] | undefined => {
    const index = marks.findIndex((row) => grid.line(row).toLowerCase() === `# begin trace ${trace} ${part}`);
    if (index >= 0 && index === marks.length - 1)
      throw grid.error('the file is cut off inside this section', marks[index]);
    return index < 0 ? undefined : [marks[index] + 1, marks[index + 1]];
  };
  const traces = ['a', 'b', 'c'].flatMap((name) => {
    const data = section(name, 'data');
    const rows = grid.filledRows(...(data ?? [0, 0]));
    if (rows.length === 0) return [];
    const own = new Header(grid, ...(section(name, 'setup') ?? [0, 0]));
    const setup = own.text('RBW') ? own : header;
    if (setup.number('SPAN') === 0) throw zeroSpan(grid);
    requireCount(grid, rows, setup.number('UI_DATA_POINTS'));
    const [frequenciesHz, levels] = [new Float64Array(rows.length), new Float64Array(rows.length)];
    for (const [i, row] of rows.entries()) {
      const [, level, frequency, unit] = POINT.exec(grid.line(row).trim()) ?? [];
      frequenciesHz[i] = Math.round(Number(frequency) * (hertzIn(unit) ?? NaN) * 1e3) / 1e3;
      levels[i] = Number(level);
      if (!Number.isFinite(frequenciesHz[i] + levels[i]))
        throw grid.error('expected a point such as P_0=-75.6 , 1950.0 MHz', row);
    }
    return toTrace(grid, frequenciesHz, levels, {
      label: `Trace ${name.toUpperCase()}`,
      unit: setup.number('UNITS') === 0 ? 'dBm' : undefined,
      rbwHz: setup.frequency('RBW', 'MHz'),
      warnings: corrections(setup, 'REF_LEVEL_OFFSET'),
    });
  });
  return { format: 'anritsu-spa', traces };
};
