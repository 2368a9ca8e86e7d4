// The synthetic inputs of the benchmark. Each is made when it is first needed.
import { appendFileSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { here, imt, run } from './processes.mjs';

export const WCDMA = ['--profile', 'cdma-ds', '--carrier', '1950MHz', '--power', '24dBm'];
export const NR = '--profile nr-ue --bandwidth 20MHz --carrier 3500MHz --setting duplex=tdd --power 23dBm'.split(' ');
export const DECT = ['--profile', 'tdma-mc', '--carrier', '1890.432MHz', '--power', '24dBm'];
export const TDD = WCDMA.with(1, 'cdma-tdd-5mhz');

const kept = process.env.IMT_BENCH_FOLDER;
const folder = kept ?? mkdtempSync(join(tmpdir(), 'imt-bench-'));
mkdirSync(folder, { recursive: true });
if (!kept) process.on('exit', () => rmSync(folder, { recursive: true }));

/** The path of an input, which `make` writes unless an earlier run has finished doing so. */
function input(name, make) {
  const path = join(folder, name);
  if (!existsSync(`${path}.done`)) {
    rmSync(path, { force: true });
    make(path);
    writeFileSync(`${path}.done`, '');
  }
  return path;
}

export const dataOf = (meta) => meta.replace(/meta$/, 'data');

export function welchProgram() {
  return input('welch', (path) => run(['cc', '-O3', '-march=native', here('welch.c'), '-o', path, '-lfftw3f', '-lm']));
}

export function synthesized(name, samples, ...flags) {
  return input(`${name}.sigmf-meta`, (path) =>
    run(imt('--force', 'synth', ...flags, '--samples', String(samples), '--output', path)),
  );
}

/** A sweep from 0 Hz to 12.75 GHz with a noise floor that passes every spurious row that it covers. */
export function sweep(points) {
  return input(`${points}.csv`, (path) => {
    const stepHz = 12.75e9 / (points - 1);
    writeFileSync(path, `# RBW: ${Math.ceil(1.2 * stepHz)} Hz\n# Detector: rms\nFrequency (Hz),Level (dBm)\n`);
    for (let start = 0; start < points; start += 1e5) {
      const rows = Array.from(
        { length: 1e5 },
        (_, i) => `${Math.round((start + i) * stepHz)},${(-120 + 3 * Math.sin((start + i) ** 2)).toFixed(3)}\n`,
      );
      appendFileSync(path, rows.join(''));
    }
  });
}

/** Some files, each with the same trace of a W-CDMA carrier. */
export function traces(count) {
  const trace = readFileSync(input('trace.csv', (path) => run(imt('synth', ...WCDMA, '--output', path))));
  return Array.from({ length: count }, (_, i) => input(`trace-${i}.csv`, (path) => writeFileSync(path, trace)));
}

/** The same, with the points of each 7 Hz above those of the one before. */
export function shiftedTraces(count) {
  const text = readFileSync(traces(1)[0], 'utf8');
  const shifted = (byHz) => text.replace(/^\d+/gm, (hz) => Number(hz) + byHz);
  return Array.from({ length: count }, (_, i) =>
    input(`shifted-${i}.csv`, (path) => writeFileSync(path, shifted(7 * i))),
  );
}

const TILE = 2 ** 20;

/** W-CDMA at 30.72 MHz that repeats every 2^20 samples, times `keying` of the sample's index, with SigMF `captures`. */
function tiled(name, samples, keying, captures) {
  return input(`${name}.sigmf-meta`, (path) => {
    const bytes = readFileSync(dataOf(synthesized('tile', TILE, ...WCDMA)));
    const tile = new Float32Array(bytes.buffer, bytes.byteOffset, 2 * TILE).map((value, i) => value * keying(i >> 1));
    writeFileSync(dataOf(path), '');
    for (let left = samples; left > 0; left -= TILE) appendFileSync(dataOf(path), tile.subarray(0, 2 * left));
    const global = { 'core:datatype': 'cf32_le', 'core:sample_rate': 30.72e6, 'core:version': '1.0.0' };
    writeFileSync(path, JSON.stringify({ global, captures, annotations: [] }));
  });
}

const ONE_CAPTURE = [{ 'core:sample_start': 0, 'core:frequency': 1950e6 }];

export function steady(samples) {
  return tiled(`steady-${samples}`, samples, () => 1, ONE_CAPTURE);
}

/** Bursts of 67 µs with gaps as long: 4096 samples for each. */
export function bursts(count) {
  const keying = (n) => 1e-4 + Math.max(0, Math.min(1, 4 * Math.sin((2 * Math.PI * n) / 4096))) ** 2;
  return tiled(`bursts-${count}`, 4096 * count, keying, ONE_CAPTURE);
}

/** SigMF captures of 4096 samples with lost samples between them, which take turns among some centres 10 MHz apart. */
export function captures(count, centres) {
  const list = Array.from({ length: count }, (_, i) => ({
    'core:sample_start': 4096 * i,
    'core:global_index': 8192 * i,
    'core:frequency': 1950e6 + 10e6 * (i % centres),
  }));
  return tiled(`captures-${count}-${centres}`, 4096 * count, () => 1, list);
}
