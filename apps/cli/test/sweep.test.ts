import { spawn } from 'node:child_process';
import { on, once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { interruptible } from '../src/commands/sweep-interrupt';
import { commandIn, PROGRAM, scratch } from './imt';

const cwd = scratch();
const imt = commandIn(cwd);
const POINT = '--profile wcdma --carrier 1950MHz --power 24dBm';
const sweepsIn = (folder) =>
  readdirSync(join(cwd, folder))
    .filter((name) => name.endsWith('.csv'))
    .map((name) => `${folder}/${name}`);

function start(line) {
  const child = spawn(process.execPath, [PROGRAM, ...line.split(' ')], { cwd });
  onTestFinished(() => child.kill());
  return child;
}

/** Starts a simulator on a free port of loopback, and gives its address. */
async function simulator(flags) {
  const [text] = await once(start(`simulate ${POINT} --port 0 ${flags}`).stdout, 'data');
  return /127\.0\.0\.1:\d+/.exec(text)[0];
}

test('the saved sweeps give the result of the run, and a finished folder is not used again', async () => {
  const address = await simulator('--analyzer rs --path-loss 10 --spur 40MHz:-20dBm --fault overload');
  const line = `sweep ${address} ${POINT} --path-loss 10 --max-points 1001 --output a --json --device PA-7`;
  const swept = imt(line);
  expect([swept.status, swept.stderr]).toEqual([1, expect.stringContaining('not tried on hardware')]);
  expect(imt(`check ${sweepsIn('a').join(' ')} ${POINT} --json`).json().results).toEqual(swept.json().results);
  expect(swept.json().carrierPowerDbm).toBeCloseTo(24, 0);
  expect(readFileSync(join(cwd, 'a/report.html'), 'utf8')).toMatch(/PA-7.*, SIMULATED, .*SYNTHETIC/s);
  expect(imt(line)).toMatchObject({ status: 2, stderr: expect.stringContaining('a finished run') });
});

test("Ctrl-C puts the analyzer's state back, and the same command resumes", async () => {
  const line = `sweep ${await simulator('--noise-floor -155')} ${POINT} --max-points 1001 --notch-loss 1 --output b`;
  const child = start(line);
  for await (const [text] of on(child.stderr, 'data')) if (String(text).includes('Press Enter')) break;
  child.kill('SIGINT');
  expect((await once(child, 'exit'))[0]).toBe(130);
  expect(readFileSync(join(cwd, 'b/transcript.txt'), 'utf8')).toMatch(/> SYST:SET \(.*> AVER:TYPE\?\n\S+ < LOG/s);
  expect(imt(line.replace('1950MHz', '1960MHz')).stderr).toContain('another profile or operating point');
  expect(imt(line, 'skip\n')).toMatchObject({ status: 3, stderr: expect.stringContaining('Resuming') });
  expect(sweepsIn('b').filter((path) => path.includes('12750MHz'))).toHaveLength(1);
});

test('a Ctrl-C that comes too late to stop a run does not lose its result', async () => {
  const pressed = (then) =>
    interruptible(async (signal) => {
      process.listeners('SIGINT').at(-1)('SIGINT');
      return then(signal);
    });
  expect(await pressed(() => 'result')).toBe('result');
  expect(await pressed((signal) => signal.throwIfAborted())).toBe('SIGINT');
});

test('a dry run needs no analyzer, and a real one needs a host and the power', () => {
  expect(imt(`sweep --dry-run --analyzer rs ${POINT} --only mask`).stdout).toMatch(/\nINP:ATT 40\n.*\nDET RMS\n/s);
  expect(imt(`sweep ${POINT} --output c`).stderr).toContain("give the analyzer's name");
  expect(imt('sweep --dry-run --profile wcdma --carrier 1950MHz').stderr).toContain('--power');
});
