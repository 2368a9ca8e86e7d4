import { readTrace } from './points';
import type { Reader } from './reader';

/** Rigol DSA800: `frequency, Hz, level, dBm` for each trace, and no settings at all. */
export const rigol: Reader = (grid, header) => {
  const [headingRow] = header.rows(/^Freq\t\tAmp/i);
  if (headingRow === undefined || !header.match(/^Trace\s?\d/i)) return undefined;
  const rows = grid.filledRows(headingRow + 1);
  const traces = grid
    .cells(headingRow)
    .slice(0, 1000)
    .flatMap((heading, column) =>
      /^freq$/i.test(heading) ? readTrace(grid, { rows, frequency: column, level: column + 2 }, {}) : [],
    );
  return { format: 'rigol-dsa800-csv', traces };
};
