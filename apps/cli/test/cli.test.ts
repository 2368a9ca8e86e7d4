import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { profiles } from '@imt/profiles';
import { describe, expect, test, vi } from 'vitest';
import { commandIn, PROGRAM, ROOT, scratch } from './imt';

const folder = scratch();
const imt = commandIn(folder);
const text = (name) => readFileSync(join(folder, name), 'utf8');
const WCDMA = '--profile wcdma --carrier 1950MHz';

cpSync(join(ROOT, 'docs/examples'), folder, { recursive: true });
writeFileSync(join(folder, 'empty.csv'), '');
writeFileSync(join(folder, 'bare.csv'), text('wcdma-pass.csv').replace(/^#.*\n/gm, ''));
writeFileSync(join(folder, 'cut.csv'), text('wcdma-pass.csv').slice(0, -4));

test.each([
  [`check wcdma-pass.csv ${WCDMA} --only mask,aclr`, 0, 'PASS'],
  [`check wcdma-fail.csv ${WCDMA}`, 1, 'FAIL'],
  [`check wcdma-pass.csv ${WCDMA}`, 3, 'INCOMPLETE'],
  [`check wcdma-pass.csv ${WCDMA} --station base`, 3, 'INCOMPLETE'],
  [`check bare.csv ${WCDMA} --only MASK --rbw 10k --detector RMS`, 0, 'PASS'],
])('imt %s exits %d, verdict first', (line, status, verdict) =>
  expect(imt(line)).toMatchObject({ status, stdout: expect.stringMatching(new RegExp(`^${verdict} `)) }),
);

test.each([
  [`check bare.csv ${WCDMA}`, /bare.csv: .*resolution bandwidth.*--rbw/],
  [`check empty.csv ${WCDMA}`, /empty.csv: the file is empty/],
  [`check cut.csv ${WCDMA}`, /cut.csv, line \d+: .*cut off/],
  [`check nothing.csv ${WCDMA}`, /nothing.csv: there is no such file/],
  [`check . ${WCDMA}`, /folder/],
  [`check wcdma-pass.csv ${WCDMA} --unit furlongs`, /"furlongs".*--unit/],
  [`check wcdma-pass.csv ${WCDMA} --report wcdma-pass.csv`, /not overwritten/],
  [`check wcdma-pass.csv ${WCDMA} --report no/such.html`, /no\/such.html/],
  ['check wcdma-pass.csv --profile gsm --carrier 1950MHz', /no profile "gsm".*--profile/],
  ['check wcdma-pass.csv --profile wcdma --carrier 1950', /1950MHz/],
  ['check wcdma-pass.csv --profile dect --carrier 1950MHz', /outside every transmit band.*--tx-band/],
  [`limit ${WCDMA}`, /--power/],
  ['limit --profile lte --carrier 1950MHz --power 23', /--bandwidth/],
  [`limit ${WCDMA} --power 24 --reading x=y`, /no reading or setting "x"/],
  ['conformity --profile wcdma --rule etsi', /--rule as one of/],
  ['frobnicate', /unknown command/],
])('imt %s exits 2 and names the cause', (line, message) => {
  const { status, stdout, stderr } = imt(line);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at |itself went wrong/);
});

describe('JSON', () => {
  test('limit, with a negative power', () => {
    expect(imt(`limit ${WCDMA} --power -30dBm --at 1953MHz --json`).json()).toMatchObject({
      schemaVersion: 1,
      limits: [{ kind: 'mask', table: '1.1', limitDbm: expect.closeTo(-71.07), bandwidthHz: 30e3 }],
    });
  });
  test('limit, where the draft has none', () => {
    expect(imt(`limit ${WCDMA} --power 24 --station base --json`).json()).toMatchObject({
      limits: [],
      notes: [{ text: expect.stringContaining('utra-fdd-bs') }],
    });
  });
  test('inspect', () => {
    expect(imt('inspect wcdma-fail.csv --band 1959..1961MHz --json').json()).toMatchObject({
      format: 'table',
      traces: [{ rbwHz: 10e3, unit: 'dBm' }],
      bands: [{ powerDb: expect.closeTo(-21, 1) }],
    });
  });
  test('harmonize', () => expect(imt('harmonize --json').json().identical[0].tables).toEqual(['1.1', '3.1a']));
});

test.each(profiles)('$id works in limit, export, audit and harmonize', ({ id, typical }) => {
  const point = `--profile ${id} --carrier ${typical.carrierHz} --power ${typical.powerDbm}${typical.bandwidthHz ? ` --bandwidth ${typical.bandwidthHz}` : ''}`;
  expect(imt(`export ${point} --format json -o ${id}.json`).status).toBe(0);
  expect(imt(`limit ${point.replace(id, `${id}.json`)} --json`).json().limits).toEqual(
    imt(`limit ${point} --json`).json().limits,
  );
  for (const line of [
    `export ${point} --format svg`,
    `audit ${point}`,
    `harmonize --profile ${id} --profile ${id === 'tdma-mc' ? 'wcdma' : 'dect'}`,
  ]) {
    expect(imt(line), line).toMatchObject({ status: 0, stdout: expect.not.stringMatching(/NaN|undefined|Infinity/) });
  }
});

test.each(['loosest', 'strictest'])('the %s envelope of the draft can be checked against and exported', (kind) => {
  imt(`envelope ${kind} -o ${kind}.json`);
  imt(`synth --profile ${kind}.json -o ${kind}.csv --spur 3.3MHz:20dBm`);
  expect(imt(`check ${kind}.csv --profile ${kind}.json --carrier 1890.432MHz --power 24 --gated`).status).toBe(1);
  expect(imt(`export --profile ${kind}.json --format seamcat`).status).toBe(0);
});

test('raw samples on standard input give the result of the same file', () => {
  imt('synth --profile dect --spur 5.184MHz:-40dBm -o d.cf32');
  const flags = '--profile dect --carrier 1890.432MHz --power 24 --sample-rate 23.04MHz --only aclr --json';
  const [file, piped] = [imt(`check d.cf32 ${flags}`), imt(`check - ${flags}`, readFileSync(join(folder, 'd.cf32')))];
  expect([file.status, piped.json().results]).toEqual([1, file.json().results]);
});

test('a clean trace beside one with a spur hides neither its ACLR nor its margin', () => {
  const upper = (files) => imt(`check ${files} ${WCDMA} --only aclr --json`).json().adjacentChannels.at(-1);
  const { aclrDb, marginDb } = upper('wcdma-fail.csv');
  expect(upper('wcdma-pass.csv wcdma-fail.csv')).toMatchObject({ aclrDb, marginDb });
  // The spur is 45 dB under the carrier.
  expect(aclrDb).toBeCloseTo(45, 0);
});

test('a report holds the SHA-256 of each input', () => {
  writeFileSync(join(folder, 'loss.csv'), 'MHz,dB\n1,0\n3000,0\n');
  imt(`check wcdma-fail.csv ${WCDMA} --path-loss loss.csv --report r.html`);
  for (const name of ['wcdma-fail.csv', 'loss.csv'])
    expect(text('r.html')).toContain(createHash('sha256').update(text(name)).digest('hex'));
});

describe('a lot', () => {
  const odd = '=1+1 <&>.csv';
  cpSync(join(folder, 'wcdma-fail.csv'), join(folder, odd));
  const lot = (summary, ...files) =>
    imt(['check', '--each', ...files, ...`${WCDMA} --only mask --summary ${summary}`.split(' ')]).status;
  test('goes on past a bad file, and keeps a formula as text', () => {
    expect(lot('lot.csv', 'empty.csv', odd, 'wcdma-pass.csv')).toBe(1);
    expect(
      text('lot.csv')
        .trim()
        .split('\n')
        .map((line) => line.split(',').slice(0, 2).join()),
    ).toEqual(['file,verdict', 'empty.csv,error', `'${odd},fail`, 'wcdma-pass.csv,pass']);
  });
  test('writes JUnit XML', () => {
    lot('lot.xml', 'empty.csv', odd, 'wcdma-pass.csv');
    expect(text('lot.xml')).toMatch(/tests="3" failures="1" errors="1".*name="=1\+1 &#60;&#38;&#62;.csv"><failure/s);
  });
  test('does not pass with a bad file in it', () => expect(lot('lot.csv', 'empty.csv', 'wcdma-pass.csv')).toBe(2));
});

test.each([
  ['is another release', ['--import', 'data:text/javascript,Object.defineProperty(process,"version",{value:"v99"})']],
  ['refuses the bytecode for its flags', ['--no-opt']],
])('the command gives the same result where Node %s', (_, flags) => {
  const line = `check wcdma-fail.csv ${WCDMA} --json`;
  const other = spawnSync(process.execPath, [...flags, PROGRAM, ...line.split(' ')], { cwd: folder, encoding: 'utf8' });
  expect(other).toMatchObject({ status: 1, stderr: '', stdout: imt(line).stdout });
});

test('Ctrl-C leaves no half-written file', async () => {
  const cwd = join(folder, 'interrupted');
  mkdirSync(cwd);
  const child = spawn(process.execPath, [PROGRAM, ...'synth --profile wcdma --samples 200000000 -o big'.split(' ')], {
    cwd,
  });
  await vi.waitFor(() => expect(readdirSync(cwd)).not.toEqual([]), 20_000);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  expect(readdirSync(cwd)).toEqual([]);
});
