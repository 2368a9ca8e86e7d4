import { InputError } from '@imt/core';
import { unzipSync } from 'fflate';
import { readSheet } from 'read-excel-file/universal';
import { INPUT_LIMITS } from '../input-limits';

const SHEET = /^xl\/worksheets\/[^/]+\.xml$/;

/** The number of sheets, once it is sure that unpacking them stays within the limits. */
function countSheets(file: string, bytes: Uint8Array): number {
  let [members, size] = [0, 0];
  const sheets = unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      size += originalSize;
      if (++members > INPUT_LIMITS.archiveMembers)
        throw new InputError(`the archive has more than ${INPUT_LIMITS.archiveMembers} members, which is the limit`, {
          file,
        });
      if (size > INPUT_LIMITS.workbookBytes)
        throw new InputError(
          `it unpacks to more than ${INPUT_LIMITS.workbookBytes / 2 ** 20} MiB, the limit for a workbook`,
          { file },
        );
      return SHEET.test(name);
    },
  });
  for (const sheet of Object.values(sheets)) {
    // One far-off cell makes the reader fill in every cell before it.
    let [columns, rows] = [1, 0];
    for (const [, letters, digits] of new TextDecoder().decode(sheet).matchAll(/\sr=["']([A-Z]*)(\d+)["']/g)) {
      columns = Math.max(
        columns,
        [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
      );
      rows = Math.max(rows, Number(digits));
    }
    if (rows > 2 ** 20 || columns * rows > INPUT_LIMITS.lines)
      throw new InputError(`a sheet spans more than ${INPUT_LIMITS.lines} cells, which is the limit`, { file });
  }
  return Object.keys(sheets).length;
}

/** The first sheet of an xlsx workbook that holds rows of numbers, as tab-separated text. */
export async function workbookText(
  file: string,
  bytes: Uint8Array<ArrayBuffer>,
): Promise<{ text: string; warning?: string }> {
  try {
    const count = countSheets(file, bytes);
    if (count === 0)
      throw new InputError('this zip archive is no xlsx workbook: unpack it, and give the file inside', { file });
    for (let sheet = 1; sheet <= Math.min(count, 16); sheet++) {
      const rows = await readSheet(bytes.buffer, sheet);
      const numeric = rows.filter((row) => row.some((cell) => /^[-+−]?\d/.test(String(cell)))).length;
      if (numeric < 2 && sheet < count) continue;
      const cellText = (cell: unknown): string =>
        cell instanceof Date ? 'date' : String(cell ?? '').replace(/[\t\r\n]/g, ' ');
      const text = rows.map((row) => `${row.map(cellText).join('\t').trimEnd()}\n`).join('');
      return { text, warning: count > 1 ? `only sheet ${sheet} of ${count} was read.` : undefined };
    }
    throw new InputError('none of its first 16 sheets holds rows of numbers', { file });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`the workbook is damaged or cut off (${error instanceof Error ? error.message : error})`, {
      file,
    });
  }
}
