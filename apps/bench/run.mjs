// Measures the speed and memory goals beside their peers, in one run. It needs a build, a Python with scipy (set PYTHON
// if that is not /usr/bin/python3), and 3 GiB in the temporary folder.
import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { harmonize } from '../../packages/harmonize/dist/index.js';
import { SpectrumEstimator } from '../../packages/measure/dist/index.js';
import { draftProfiles } from '../../packages/profiles/dist/index.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'imt-bench-'));
const imt = (...args) => [process.execPath, here('../cli/dist/imt.js'), ...args];
const peer = (...args) => [process.env.PYTHON ?? '/usr/bin/python3', here('peers.py'), ...args];
const WCDMA = ['--profile', 'cdma-ds', '--carrier', '1950MHz', '--power', '24dBm'];
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function run([command, ...args]) {
  const done = spawnSync(command, args, { encoding: 'utf8' });
  if (done.status !== 0)
    throw new Error(`${[command, ...args].join(' ')} gave ${done.status}: ${done.stdout}${done.stderr}`);
  return done;
}

function milliseconds(job) {
  const start = performance.now();
  job();
  return performance.now() - start;
}

/** The median time of each command in ms, with their runs interleaved so that a busy spell hits all alike. */
function race(rounds, ...commands) {
  const times = Array.from({ length: rounds }, () => commands.map((command) => milliseconds(() => run(command))));
  return commands.map((_, i) => median(times.map((round) => round[i])));
}

function peakMiB([node, ...args]) {
  const hook =
    'data:text/javascript,process.on("exit",()=>console.error(/VmHWM:\\s*(\\d+)/.exec(process.getBuiltinModule("fs").readFileSync("/proc/self/status","utf8"))[1]))';
  return Number(run([node, '--import', hook, ...args]).stderr) / 1024;
}

/** A sweep from 30 MHz to 12.75 GHz with a noise floor that passes every spurious row that it covers. */
function writeSweep(points) {
  const path = join(folder, `${points}.csv`);
  const stepHz = 12.75e9 / (points - 1);
  writeFileSync(path, `# RBW: ${Math.ceil(1.2 * stepHz)} Hz\n# Detector: rms\nFrequency (Hz),Level (dBm)\n`);
  for (let start = 0; start < points; start += 1e5) {
    const rows = Array.from(
      { length: 1e5 },
      (_, i) => `${Math.round((start + i) * stepHz)},${(-120 + 3 * Math.sin((start + i) ** 2)).toFixed(3)}\n`,
    );
    appendFileSync(path, rows.join(''));
  }
  return path;
}

function report(job, ours, theirs, goal, met) {
  console.log(`| ${job} | ${ours} | ${theirs} | ${goal} | ${met ? 'met' : 'MISSED'} |`);
  if (!met) process.exitCode = 1;
}

function traces() {
  const [million, tenMillion] = [1e6, 1e7].map(writeSweep);
  const check = (path) => imt('check', path, ...WCDMA, '--only', 'mask,aclr,spurious', '--json');
  const [ours, theirs] = race(7, check(million), peer('loadtxt', million));
  report(
    'Read and check a CSV of 1,000,000 points',
    `${ours.toFixed(0)} ms`,
    `numpy.loadtxt alone: ${theirs.toFixed(0)} ms`,
    `${(ours / theirs).toFixed(2)} times as long; under 3`,
    ours < 3 * theirs,
  );
  const [large] = race(3, check(tenMillion));
  report(
    'The same with 10,000,000 points',
    `${large.toFixed(0)} ms`,
    '',
    `${(large / ours).toFixed(1)} times the above; about 10`,
    large < 13 * ours,
  );
}

function captures() {
  const [path, long, bursts] = ['short', 'long', 'bursts'].map((name) => join(folder, `${name}.cf32`));
  run(imt('synth', ...WCDMA, '--samples', String(2 ** 25), '--output', path));
  const bytes = readFileSync(path);
  const samples = new Float32Array(bytes.buffer, 0, 2 * 2 ** 24);
  const estimate = () => {
    const estimator = new SpectrumEstimator({ size: 4096 });
    estimator.push(samples);
    estimator.powers();
  };
  const rate = 2 ** 24 / Math.min(...[1, 2, 3].map(() => milliseconds(estimate))) / 1e3;
  const scipyRate = Number(run(peer('throughput', path)).stdout);
  report(
    'Welch at 4096 points, one thread',
    `${rate.toFixed(0)} Msamples/s`,
    `scipy.signal.welch: ${scipyRate.toFixed(0)} Msamples/s`,
    `${(rate / scipyRate).toFixed(1)} times as fast; at least 5`,
    rate >= 5 * scipyRate,
  );

  const check = (file) => imt('check', file, ...WCDMA, '--sample-rate', '30.72MHz', '--only', 'mask,aclr');
  run(imt('synth', ...WCDMA.with(1, 'cdma-tdd-5mhz'), '--samples', String(2 ** 25), '--output', bursts));
  const [ours, gated, theirs] = race(
    5,
    check(path),
    check(bursts).map((arg) => (arg === 'cdma-ds' ? 'cdma-tdd-5mhz' : arg)),
    peer('welch', path),
  );
  report(
    'Check 2^25 cf32 samples',
    `${ours.toFixed(0)} ms`,
    `load and welch: ${theirs.toFixed(0)} ms`,
    `${(theirs / ours).toFixed(1)} times as fast; at least 4`,
    theirs >= 4 * ours,
  );
  console.log(
    `| The same in bursts, gated and with transients | ${gated.toFixed(0)} ms | | ${(theirs / gated).toFixed(1)} times as fast | no goal |`,
  );

  for (let i = 0; i < 10; i++) appendFileSync(long, bytes);
  const peaks = [path, long].map((file) => peakMiB(check(file)));
  report(
    'Peak memory for 256 MiB and 2.5 GiB of IQ',
    peaks.map((mib) => `${mib.toFixed(0)} MiB`).join(' and '),
    '',
    'under 200 MiB',
    Math.max(...peaks) < 200,
  );
}

function analysis() {
  const times = Array.from({ length: 21 }, () => milliseconds(() => harmonize(draftProfiles)));
  report(
    'Harmonize the eight profiles',
    `${median(times).toFixed(1)} ms (first call ${times[0].toFixed(0)} ms)`,
    '',
    'under 50 ms',
    median(times) < 50,
  );
}

function startUp() {
  const [ours, empty] = race(21, imt('limit', ...WCDMA, '--at', '1955.5MHz'), [process.execPath, '-e', '']);
  report(
    '`imt limit`',
    `${ours.toFixed(0)} ms`,
    `empty Node process: ${empty.toFixed(0)} ms`,
    `${(ours / empty).toFixed(2)} times as long; under 3`,
    ours < 3 * empty,
  );
}

try {
  console.log(
    `${cpus().length} x ${cpus()[0].model}, Node ${process.versions.node}\n\n| Job | imt | Peer | Result; goal | |\n|---|---|---|---|---|`,
  );
  const wanted = process.argv.slice(2);
  for (const part of [analysis, startUp, traces, captures])
    if (wanted.length === 0 || wanted.includes(part.name)) part();
} finally {
  rmSync(folder, { recursive: true });
}
