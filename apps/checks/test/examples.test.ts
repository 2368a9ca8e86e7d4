import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { commandIn, ROOT, scratch } from '../../cli/test/imt';
import { LIBRARIES, textOf } from './workspace';

const cwd = scratch();
const imt = commandIn(cwd);
cpSync(join(ROOT, 'docs/examples'), join(cwd, 'docs/examples'), { recursive: true });
symlinkSync(join(ROOT, 'apps/checks/node_modules'), join(cwd, 'node_modules'));

const pages = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
  ...LIBRARIES.map((name) => `packages/${name}/README.md`),
];

const RUNNERS = {
  /** What each `console.log` prints stands in the comment after it. */
  js(code) {
    const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '--no-warnings'], {
      cwd,
      input: code,
      encoding: 'utf8',
    });
    expect(stdout + stderr).toBe([...code.matchAll(/console\.log.*\/\/ (.*\n)/g)].map(([, line]) => line).join(''));
  },
  sh(code) {
    for (const line of code.trim().split('\n'))
      expect(imt(line.replace(/^imt /, '')).stderr, line).not.toContain('error:');
  },
  console(code) {
    const [, line, output] = /^\$ imt (.*?)\n(.*)/s.exec(code);
    expect(imt(line).stdout).toBe(output);
  },
  json: (code) => expect(code).toBe(textOf('docs/examples/amplifier.json')),
};

describe.each(pages)('%s', (page) => {
  const blocks = [...textOf(page).matchAll(/^```(js|sh|console|json)\n(.*?)^```/gms)].map(([, language, code]) => [
    language,
    code,
  ]);
  test.each(blocks)('example %# (%s) runs as shown', (language, code) => RUNNERS[language](code));
  test('links only to files that exist', () => {
    const links = [...textOf(page).matchAll(/\]\(([^)#:]+)[)#]/g)].map(([, path]) => path);
    expect(links.filter((path) => !existsSync(join(ROOT, dirname(page), path)))).toEqual([]);
  });
});
