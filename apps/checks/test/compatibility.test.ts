// Programs and command lines that were written against release 0.1.0. These fixtures are never rewritten.
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { PROGRAM, ROOT, scratch } from '../../cli/test/imt';
import { missingFields } from './json-shape';
import { runNode } from './workspace';

const cwd = scratch();
cpSync(join(ROOT, 'apps/checks/fixtures'), cwd, { recursive: true });
symlinkSync(join(ROOT, 'apps/checks/node_modules'), join(cwd, 'node_modules'));
const release = (...path) => join(cwd, '0.1.0', ...path);
const programs = readdirSync(release('programs')).filter((name) => /\.[mc][jt]s$/.test(name));
const typed = programs.filter((name) => name.endsWith('.mts')).map((name) => release('programs', name));

const OPTIONS = {
  strict: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.Node16,
  types: ['node'],
  typeRoots: [join(ROOT, 'node_modules/@types')],
};

// Parsing the standard library is most of a compilation, so the three share it.
const parsed = new Map();
function compile(files, options = {}) {
  const host = ts.createCompilerHost({ ...OPTIONS, ...options });
  const getSourceFile = (name, ...rest) =>
    parsed.get(name) ?? parsed.set(name, host.getSourceFile(name, ...rest)).get(name);
  const program = ts.createProgram(files, { ...OPTIONS, ...options }, { ...host, getSourceFile });
  program.emit();
  return ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => ({
    line: file?.text.split('\n')[file.getLineAndCharacterOfPosition(start).line],
    message: ts.flattenDiagnosticMessageText(messageText, '\n').replace(/import\(.*?\)\./g, ''),
  }));
}

// Where the types depart from the released ones. A changeset names each, and nothing is to be added here.
const DEPARTURES = [
  // Lists that have grown. A program that spells one of them out in full must add the new values.
  ['"spurious", "off-power"]', '"spurious", "off-power", "obw"]'],
  ["'conforms' | 'silent' | 'exceeds'", "$& | 'not-applicable'"],
  ['"fcc-24.238"]', '"fcc-24.238", "fcc-27.53", "sm329-b-annex7"]'],
];
// Results that have new fields and that no released function takes whole, and options that take more values.
const ONE_WAY = ['read ReadOptions', 'make Harmonization', 'make Summary'];

/** Statements that compile while each released export still takes what it took, and gives only what it gave. */
function promisesOf(file, index) {
  const name = file.replace('.d.ts', '');
  const types = DEPARTURES.reduce(
    (text, [then, now]) => text.replace(then, now),
    readFileSync(release('types', file), 'utf8'),
  );
  writeFileSync(
    join(cwd, `${name}.d.mts`),
    types.replace(/'@imt\/(\w+)'/g, "'./$1.mjs'").replace(/^ +private .*/gm, ''),
  );
  const [then, now] = [`then${index}`, `now${index}`];
  const fits = (promise, from, to) => `{ const _: ${to} = {} as ${from}; } // ${promise}`;
  const promises = [...types.matchAll(/^export \{ (.*) \};/gm)]
    .flatMap(([, list]) => list.split(', '))
    .flatMap((each) => {
      const type = each.replace('type ', '');
      if (type === each) return fits(`use ${each}`, `typeof ${now}.${each}`, `typeof ${then}.${each}`);
      return [
        fits(`make ${type}`, `${then}.${type}`, `${now}.${type}`),
        fits(`read ${type}`, `${now}.${type}`, `${then}.${type}`),
      ];
    });
  return [`import * as ${then} from './${name}.mjs';`, `import * as ${now} from '@imt/${name}';`, ...promises];
}

describe('programs', () => {
  test('were valid under the released types', () =>
    expect(compile(typed, { noEmit: true, paths: { '@imt/*': [release('types/*.d.ts')] } })).toEqual([]));

  test('compile under the present types, but for their tables of every kind, which lack `obw`', () =>
    expect(compile(typed).filter(({ message }) => !message.startsWith("Property 'obw' is missing"))).toEqual([]));

  test.concurrent.each(programs)('%s runs', async (name) =>
    expect(await runNode(cwd, [release('programs', name.replace('.mts', '.mjs'))])).toMatchObject({
      status: 0,
      stderr: '',
    }),
  );

  test('can still make, read and use everything that was exported', () => {
    const file = join(cwd, 'promises.mts');
    writeFileSync(file, readdirSync(release('types')).flatMap(promisesOf).join('\n'));
    const broken = compile([file], { noEmit: true }).map(({ line, message }) => [line.split('// ').at(-1), message]);
    expect(broken.filter(([promise]) => !ONE_WAY.includes(promise))).toEqual([]);
    expect(broken).toHaveLength(ONE_WAY.length);
  });
});

describe('command lines', () => {
  // The released command gave these flags in its help, and these statuses and JSON fields.
  const { flags, lines } = JSON.parse(readFileSync(release('commands.json'), 'utf8'));
  // Corrected limits have emptied these lists, or moved these rows from one list to another. Other lines cover the fields.
  const CORRECTED = [
    ['limit --profile lte-ue', /^\.noLimit\[/],
    ['limit --profile utra-fdd-bs', /\.notes\[/],
    [
      'harmonize',
      /^\.merge\..*\.(row\.(bandEdgeOffsetHz|wholeFilter|within|limitDbc\.byPower|offsetHz\.above)|conditions\.state)/,
    ],
  ];
  const runs = async ({ line, status, fields }) => {
    const done = await runNode(cwd, [PROGRAM, ...line.split(' ')]);
    expect(done.status, done.stderr).toBe(status);
    if (!fields) return;
    const [, moved] = CORRECTED.find(([words]) => line.includes(words)) ?? [];
    expect(missingFields(JSON.parse(done.stdout), fields).filter((field) => !moved?.test(field))).toEqual([]);
  };
  const makesInput = ({ line }) => /^synth|--format json/.test(line);
  const named = (some) => some.map((each) => [each.line, each]);

  describe('that write inputs', () => test.concurrent.each(named(lines.filter(makesInput)))('%s', (_, it) => runs(it)));
  describe('others', () =>
    test.concurrent.each(named(lines.filter((each) => !makesInput(each))))('%s', (_, it) => runs(it)));

  test.concurrent.each(Object.keys(flags))('imt %s has every flag that it had', async (command) => {
    const { stdout } = await runNode(cwd, [PROGRAM, command, '--help']);
    expect(flags[command].filter((flag) => !new RegExp(`^  (-\\w, )?${flag}[ ,]`, 'm').test(stdout))).toEqual([]);
  });
});
