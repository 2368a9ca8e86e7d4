import { check } from '@imt/measure';
import { findProfile } from '@imt/profiles';
import fc from 'fast-check';
import { expect, test } from 'vitest';

// Frequencies are in units of the measurement bandwidth, 100 kHz, above 100 MHz. The row runs from 0 to 20.
const UNIT_HZ = 100e3;
const LIMIT_DBM = -36;
const ALLOWANCE_DB = 1;
const dB = (ratio) => 10 * Math.log10(ratio);
const linear = (db) => 10 ** (db / 10);
const between = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((value) => value / 100);
const grid = (from, to, step) => Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, i) => from + i * step);

const scenes = fc.record({
  noiseDb: between(-30, 4),
  tones: fc.array(fc.tuple(between(0, 20), between(-10, 10)), { maxLength: 3 }),
  rbw: fc.constantFrom(0.03, 0.1, 0.3, 0.5, 0.92, 1, 1.08, 3),
  spacing: fc.constantFrom(0.3, 0.5, 0.8, 1, 1.3, 3, 10),
  shift: between(0, 1),
  detector: fc.constantFrom('rms', 'sample', 'peak'),
  logAveraged: fc.boolean(),
});

/** Sweeps a Gaussian filter over flat noise and tones. A peak detector reads noise high, and a log average low. */
function analyzer({ noiseDb, tones, rbw, spacing, shift, detector, logAveraged }) {
  const step = spacing * rbw;
  const noiseBias = detector === 'peak' ? linear(8) : logAveraged ? linear(-2.51) : 1;
  const response = (x) =>
    linear(noiseDb) * 1.0645 * rbw * noiseBias +
    tones.reduce((sum, [at, db]) => sum + linear(db) * 2 ** (-4 * ((x - at) / rbw) ** 2), 0);
  const points = grid(-10 - (2 + shift) * step, 30 + 2 * step, step);
  const readings = points.map((x) => {
    if (detector === 'sample') return response(x);
    const bucket = grid(0, 63, 1).map((i) => response(x + ((i + 0.5) / 64 - 0.5) * step));
    return detector === 'peak' ? Math.max(...bucket) : bucket.reduce((a, b) => a + b) / 64;
  });
  const [frequenciesHz, levels] = [
    Float64Array.from(points, (x) => 100e6 + x * UNIT_HZ),
    Float64Array.from(readings, (power) => LIMIT_DBM + dB(power)),
  ];
  return {
    type: 'trace',
    file: 'simulated',
    frequenciesHz,
    levels,
    unit: 'dBm',
    rbwHz: rbw * UNIT_HZ,
    detector,
    averaging: logAveraged ? 'log' : undefined,
  };
}

/** The true worst power over the limit, in dB, for tones within `reach` of the filter's centre. */
function truthDb({ noiseDb, tones }, reach, noiseBias = 1) {
  const powerAt = (x) =>
    linear(noiseDb) * noiseBias +
    tones.reduce((sum, [at, db]) => sum + (Math.abs(at - x) <= reach ? linear(db) : 0), 0);
  return dB(Math.max(...[...grid(0, 20, 0.02), ...tones.map(([at]) => at)].map(powerAt)));
}

test('the truth lies within the bounds, and what truly fails never passes', async () => {
  const rows = [{ frequencyHz: { from: 100e6, to: 102e6 }, bandwidthHz: UNIT_HZ, limitDbm: LIMIT_DBM }];
  const profile = {
    ...findProfile('cdma-ds'),
    tables: [{ table: null, title: 'T', clause: '1', kind: 'spurious', rows }],
  };
  const tally = { pass: 0, fail: 0, inconclusive: 0 };
  const property = fc.asyncProperty(scenes, async (scene) => {
    const [{ status, marginDb }] = (await check([analyzer(scene)], profile, { carrierHz: 1950e6 })).results;
    tally[status]++;
    const least = truthDb(scene, Math.max(0.5 - 1.5 * scene.rbw, 0)) - ALLOWANCE_DB;
    const most = truthDb(scene, 0.5 + 1.5 * scene.rbw, scene.detector === 'peak' ? linear(8) : 1) + ALLOWANCE_DB;
    if (least > 0) expect(status).not.toBe('pass');
    if (status === 'fail') expect(-marginDb).toBeLessThan(most);
    else if (marginDb !== null) expect(-marginDb).toBeGreaterThan(least);
  });
  await fc.assert(property, { seed: 1999, numRuns: 1500 });
  // Bounds that never settled anything would meet the property too.
  expect(Math.min(tally.pass, tally.fail)).toBeGreaterThan(200);
});
