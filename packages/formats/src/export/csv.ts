import { completeLimits, type Limits, limitLine, piecesBetween } from '@imt/core';
import type { Export } from './limit-line';

type Cell = string | number | null | undefined;

function quoted(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  // A spreadsheet would run text that starts like a formula.
  const text = /^[\s]*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Rows as CSV. Text stays text when a spreadsheet opens it. */
export function writeCsv(rows: readonly (readonly Cell[])[]): string {
  return rows.map((row) => `${row.map(quoted).join(',')}\n`).join('');
}

/** Every requirement as straight stretches of limit over its filter centres, each in its own bandwidth. */
export function exportCsv(given: Limits): Export {
  const limits = completeLimits(given);
  const round = (value: number): number => Number(value.toFixed(3));
  const rows = limits.requirements.flatMap((requirement) => {
    const { kind, citation, filter, stepHz, power } = requirement;
    return piecesBetween(limitLine(requirement)).map(({ lowHz, highHz, lowDb, highDb }) => {
      const ends = [lowHz, highHz, lowDb, highDb].map(round);
      return [
        kind,
        citation.table,
        ...ends,
        filter.bandwidthHz,
        filter.rollOff,
        stepHz,
        power,
        citation.clause,
        citation.document,
      ];
    });
  });
  const headings = [
    'kind',
    'table',
    'fromHz',
    'toHz',
    'fromLimitDbm',
    'toLimitDbm',
    'bandwidthHz',
    'rollOff',
    'stepHz',
    'power',
    'clause',
    'document',
  ];
  return { text: writeCsv([headings, ...rows]), notes: limits.assumptions };
}
