import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const ROOT = fileURLToPath(new URL('../../../', import.meta.url));
export const PROGRAM = join(ROOT, 'apps/cli/dist/imt.js');

/** A folder that goes when the test file ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'imt-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }), 60_000);
  return folder;
}

/** The built command, run in a folder. Its arguments are a line of words, or a list. */
export function commandIn(cwd) {
  return (args, input) => {
    const done = spawnSync(process.execPath, [PROGRAM, ...(Array.isArray(args) ? args : args.split(' '))], {
      cwd,
      input,
      encoding: 'utf8',
      maxBuffer: 1 << 26,
    });
    return { ...done, json: () => JSON.parse(done.stdout) };
  };
}
