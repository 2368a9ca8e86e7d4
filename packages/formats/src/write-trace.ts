import type { Trace } from '@imt/core';

/** A trace as a plain CSV table, with its RBW and detector in comments that the table reader takes in again. */
export function writeTrace({ frequenciesHz, levels, unit, rbwHz, detector }: Trace, description: string): string {
  const comments = [description.replace(/\s+/g, ' '), rbwHz && `RBW: ${rbwHz} Hz`, detector && `Detector: ${detector}`];
  const rows = Array.from(frequenciesHz, (hz, i) => `${Number(hz.toFixed(3))},${levels[i].toFixed(2)}\n`);
  const header = comments.flatMap((comment) => (comment ? `# ${comment}\n` : [])).join('');
  return `${header}Frequency (Hz),Level${unit ? ` (${unit.replace(/[^\w/µ]/g, '')})` : ''}\n${rows.join('')}`;
}
