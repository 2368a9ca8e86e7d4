// The cases of the benchmark. Each yields rows of the table in docs/performance.md.
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import {
  bursts,
  captures,
  DECT,
  dataOf,
  NR,
  shiftedTraces,
  steady,
  sweep,
  synthesized,
  TDD,
  traces,
  WCDMA,
  welchProgram,
} from './inputs.mjs';
import { here, imt, median, milliseconds, onOneThread, peakMiB, race, run } from './processes.mjs';

const python = (...args) => [process.env.PYTHON ?? '/usr/bin/python3', here('peers.py'), ...args];
const ms = (time) => `${time.toFixed(0)} ms`;
const NEAR = ['--only', 'mask,aclr'];

/** A row whose goal is a most for our time over the peer's. */
function against(job, ours, peer, theirs, most) {
  const result = `${(ours / theirs).toFixed(2)} times as long`;
  return {
    job,
    ours: ms(ours),
    peer: `${peer}: ${ms(theirs)}`,
    result,
    goal: `At most ${most}`,
    met: ours <= most * theirs,
  };
}

function* againstC(job, capture, flags, most) {
  const check = imt('check', capture, ...flags, '--json');
  if (run(check).stdout !== run(onOneThread(check)).stdout) throw new Error(`${job}: one thread gives another result`);
  const [ours, alone, theirs] = race(7, check, onOneThread(check), [welchProgram(), dataOf(capture)]);
  yield { ...against(job, ours, 'C with FFTW', theirs, most), ours: `${ms(ours)}; ${ms(alone)} on one thread` };
}

/** Time that is linear in a count grows at most as the count does. A quarter more allows for the spread between runs. */
function growth(what, count, commandFor) {
  const [small, large] = race(3, commandFor(count / 10), commandFor(count));
  return against(`${count.toLocaleString('en')} ${what}`, large, 'A tenth as many', small, 12.5);
}

export const CASES = {
  wcdma: () =>
    againstC('W-CDMA, steady, 2^27 samples', synthesized('wcdma', 2 ** 27, ...WCDMA), [...WCDMA, ...NEAR], 1.5),

  nr: () => againstC('NR in bursts, 2^27 samples', synthesized('nr', 2 ** 27, ...NR), [...NR, ...NEAR], 2),

  // The spur takes the sample rate to 55.296 MHz, which brings the limits in 30, 100 and 300 kHz into view.
  dect: () =>
    againstC(
      'DECT with its peak limits, 2^25 samples',
      synthesized('dect', 2 ** 25, ...DECT, '--spur', '24MHz:-60dBm'),
      DECT,
      10,
    ),

  async *scipy() {
    const { SpectrumEstimator } = await import('../../packages/measure/dist/index.js');
    const capture = synthesized('short', 2 ** 25, ...WCDMA);
    const samples = new Float32Array(readFileSync(dataOf(capture)).buffer, 0, 2 * 2 ** 24);
    const estimate = () => {
      const estimator = new SpectrumEstimator({ size: 4096 });
      estimator.push(samples);
      estimator.powers();
    };
    const best = Math.min(...[1, 2, 3].map(() => milliseconds(estimate)));
    const scipy = 2 ** 24 / Number(run(python('throughput', dataOf(capture))).stdout) / 1e3;
    yield against('`SpectrumEstimator` alone, 2^24 samples', best, '`scipy.signal.welch`', scipy, 0.2);
    const [ours, theirs] = race(5, imt('check', capture, ...WCDMA, ...NEAR), python('welch', dataOf(capture)));
    yield against('W-CDMA, steady, 2^25 samples', ours, 'Load and call `welch`', theirs, 0.25);
  },

  *csv() {
    const check = (points) => imt('check', sweep(points), ...WCDMA, '--only', 'mask,aclr,spurious', '--json');
    const [ours, theirs] = race(21, check(1e6), python('loadtxt', sweep(1e6)));
    yield against('A CSV of 1,000,000 points', ours, '`numpy.loadtxt` alone', theirs, 2.5);
  },

  *limit() {
    const lte = '--profile lte-ue --bandwidth 20MHz --carrier 1950MHz --power 23dBm'.split(' ');
    const commands = [WCDMA, lte, NR].map((flags) => imt('limit', ...flags));
    const [empty, ...ours] = race(21, [process.execPath, '-e', ''], ...commands);
    for (const [i, name] of ['W-CDMA', 'LTE', 'NR'].entries())
      yield against(`\`imt limit\` for ${name}`, ours[i], 'An empty Node process', empty, 2);
  },

  *each() {
    const check = imt('check', '--each', ...traces(1000), ...WCDMA, ...NEAR, '--json');
    if (run(check).stdout !== run(onOneThread(check)).stdout) throw new Error('one thread gives another lot');
    const [ours, alone] = race(3, check, onOneThread(check));
    yield against('`check --each` on 1,000 traces', ours, 'One thread', alone, availableParallelism() > 1 ? 0.8 : 1.1);
  },

  *growth() {
    const check = (paths, point) => imt('check', ...paths, ...point, ...NEAR);
    yield growth('points in a CSV', 1e7, (points) => imt('check', sweep(points), ...WCDMA));
    yield growth('bursts', 30_000, (count) => check([bursts(count)], TDD));
    yield growth('SigMF captures at 3 centres', 30_000, (count) => check([captures(count, 3)], WCDMA));
    yield growth('SigMF captures, each retuned', 1000, (count) => check([captures(count, count)], WCDMA));
    yield growth('traces in one check', 1000, (count) => check(traces(count), WCDMA));
    yield growth('traces on different grids', 1000, (count) => check(shiftedTraces(count), WCDMA));
  },

  *memory() {
    const row = (job, capture, flags) => {
      const mib = peakMiB(imt('check', capture, ...flags));
      return { job: `Peak memory, ${job}`, ours: `${mib.toFixed(0)} MiB`, goal: 'Under 200 MiB', met: mib < 200 };
    };
    yield row('2^28 steady samples', steady(2 ** 28), WCDMA);
    yield row('2^28 samples in 65,536 bursts', bursts(2 ** 16), TDD);
    yield row('30,000 SigMF captures', captures(30_000, 3), WCDMA);
  },

  async *harmonize() {
    const { harmonize } = await import('../../packages/harmonize/dist/index.js');
    const { draftProfiles } = await import('../../packages/profiles/dist/index.js');
    const times = Array.from({ length: 21 }, () => milliseconds(() => harmonize(draftProfiles)));
    const ours = `${ms(median(times))}; ${ms(times[0])} for the first call`;
    yield { job: 'Harmonize the eight draft profiles', ours, goal: 'Under 150 ms, warm', met: median(times) < 150 };
  },
};
