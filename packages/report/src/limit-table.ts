import {
  completeLimits,
  formatBand,
  formatCitation,
  formatFrequency,
  type Limits,
  limitLine,
  type Requirement,
  type ResolvedLimits,
} from '@imt/core';

/** A row on one line. Its two sides mirror each other, so the limit is given going outward. */
function cells(requirement: Requirement, { point, carriers }: ResolvedLimits): string[] {
  const { citation, kind, row, filter, stepHz, power, relative, side, centres } = requirement;
  const outward = <T>(ends: T[]): T[] => (side === 'lower' ? ends.toReversed() : ends);
  const levels = (values: number[]): string => [...new Set(outward(values).map((db) => db.toFixed(2)))].join(' to ');
  const inOffsets = carriers.length === 1 && row.includes('from the c');
  const [lowHz, highHz] = inOffsets
    ? outward([centres.lowHz, centres.highHz]).map((hz) => Math.abs(hz - point.carrierHz))
    : [centres.lowHz, centres.highHz];
  return [
    formatCitation(citation),
    kind + (power === 'peak' ? ', peak' : ''),
    `${inOffsets ? (side === 'lower' ? '- ' : '+ ') : ''}${formatBand({ lowHz, highHz }, 4)}${stepHz ? `, every ${formatFrequency(stepHz)}` : ''}`,
    formatFrequency(filter.bandwidthHz) + (filter.rollOff ? ' RRC' : ''),
    levels(limitLine(requirement).map(({ limitDbm }) => limitDbm)),
    relative ? levels(relative.limitDbc) : '',
  ];
}

/** The limits as text cells under a first row of headings. A heading that starts with `#` is over numbers. */
export function limitTable(given: Limits): string[][] {
  const limits = completeLimits(given);
  const rows: string[][] = [];
  for (const row of limits.requirements.map((each) => cells(each, limits))) {
    const last = rows.at(-1);
    if (last && String(last) === String(row.with(2, row[2].replace(/^\+/, '-'))) && row[2].startsWith('+'))
      last[2] = row[2].replace('+', '±');
    else rows.push(row);
  }
  return [['Clause', 'Kind', 'Filter centre (± from the carrier)', '#Bandwidth', '#Limit dBm', '#dBc'], ...rows];
}
