import { type Band, type Dbm, fromDb, InputError, type Trace, toDb } from '@imt/core';
import { uniform } from '../random';
import { meanDetector, type Output, peakDetector, sampleDetector } from './detectors';
import {
  clickPeakMw,
  type Density,
  densityOf,
  GAUSSIAN_ENBW,
  gaussianGain,
  gaussianShare,
  stepAt,
  type Transmitter,
  totalMw,
} from './emissions';

/** One sweep of a simulated spectrum analyzer: its settings, its own faults, and what lies in front of it. */
export interface SweepSettings {
  startHz: number;
  stopHz: number;
  points: number;
  /** The 3 dB width of the Gaussian resolution filter, in Hz. */
  rbwHz: number;
  /** `rms` by default. All but `sample` see the whole bucket between a point's neighbours. */
  detector?: 'rms' | 'average' | 'sample' | 'peak';
  /** The scale of the `average` detector; `log` by default. */
  averaging?: 'power' | 'log' | 'voltage';
  /** The time spent on each point, in seconds; by default 1000 / `rbwHz`. It is taken to cover whole frames of bursts. */
  dwellS?: number;
  /** True to measure only while the transmitter is on. */
  gated?: boolean;
  /** The analyzer's noise at its own input, in dBm/Hz; −150 by default. */
  noiseDbmPerHz?: number;
  /** How far that noise swings up and down over frequency, in dB; 0 by default. */
  rippleDb?: number;
  /** Where the analyzer changes band: from each frequency on, its noise is so many dB higher than before. */
  bandSteps?: readonly { fromHz: number; stepDb: number }[];
  /** The analyzer's response to its own oscillator, at 0 Hz; −10 dBm by default. */
  zeroHzDbm?: Dbm;
  /** The loss in front of the analyzer, in dB. The trace is not corrected for it. */
  pathLossDb?: number | ((frequencyHz: number) => number);
  /** A filter in front of the analyzer that weakens this band by `depthDb`. */
  notch?: Band & { depthDb: number };
  /** The same seed gives the same trace; 1 by default. */
  seed?: number;
  /** The trace's name, for messages. */
  file?: string;
}

// A Gaussian filter is 190 dB down this many RBWs from its centre.
const REACH = 4;
const CARRIER_CREST_DB = 10;
const MOST_POINTS = 10_000_001;
const MOST_TUNINGS = 2001;

function validate({ startHz, stopHz, points, rbwHz, dwellS = 1 }: SweepSettings): void {
  const need = (option: string, valid: boolean, what: string): void => {
    if (!valid) throw new InputError(`{{${option}}} must be ${what}`, { option });
  };
  need('startHz', startHz >= 0, '0 Hz or more');
  need('stopHz', stopHz > startHz && stopHz < Infinity, 'above the start of the sweep');
  need('points', Number.isInteger(points) && points > 1 && points <= MOST_POINTS, `from 2 to ${MOST_POINTS}`);
  need('rbwHz', rbwHz > 0 && rbwHz < Infinity, 'above 0 Hz');
  need('dwellS', dwellS > 0, 'above 0 s');
}

function throughNotch({ noise, tones }: Transmitter, notch: SweepSettings['notch']) {
  const density = densityOf(noise, notch ? [notch.lowHz, notch.highHz] : []);
  const gain = (hz: number): number => (notch && hz >= notch.lowHz && hz < notch.highHz ? fromDb(-notch.depthDb) : 1);
  return {
    density: { ...density, mwPerHz: density.mwPerHz.map((each, i) => each * gain(density.edgesHz[i])) },
    tones: tones.map(({ frequencyHz, powerDbm }) => ({ frequencyHz, mw: fromDb(powerDbm) * gain(frequencyHz) })),
  };
}

function noiseThrough(density: Density, hz: number, rbwHz: number): number {
  const { edgesHz, mwPerHz } = density;
  const endHz = hz + REACH * rbwHz;
  let i = stepAt(density, hz - REACH * rbwHz);
  if (edgesHz[i + 1] >= endHz) return mwPerHz[i] * GAUSSIAN_ENBW * rbwHz;
  let sum = 0;
  for (; edgesHz[i] < endHz; i++) sum += mwPerHz[i] * gaussianShare(edgesHz[i] - hz, edgesHz[i + 1] - hz, rbwHz);
  return sum * GAUSSIAN_ENBW * rbwHz;
}

/** The analyzer's own noise at a frequency, in dBm/Hz. */
export function floorAt(
  {
    noiseDbmPerHz = -150,
    rippleDb = 0,
    bandSteps = [],
  }: Pick<SweepSettings, 'noiseDbmPerHz' | 'rippleDb' | 'bandSteps'>,
  hz: number,
): number {
  let db = noiseDbmPerHz + (rippleDb && rippleDb * (0.6 * Math.sin(hz / 67e6) + 0.4 * Math.sin(hz / 8.3e6)));
  for (const { fromHz, stepDb } of bandSteps) if (hz >= fromHz) db += stepDb;
  return db;
}

/** The response to a tone while the tuning crosses `widthHz`: the highest for a peak detector, and else the mean. */
function toneResponse(offsetHz: number, widthHz: number, rbwHz: number, detector: SweepSettings['detector']): number {
  return detector === 'peak' || widthHz < rbwHz / 100
    ? gaussianGain(Math.max(0, Math.abs(offsetHz) - widthHz / 2), rbwHz)
    : (gaussianShare(offsetHz - widthHz / 2, offsetHz + widthHz / 2, rbwHz) * GAUSSIAN_ENBW * rbwHz) / widthHz;
}

function detectorFor(transmitter: Transmitter, duty: number, settings: SweepSettings): ReturnType<typeof peakDetector> {
  const { rbwHz, detector, averaging = 'log', dwellS = 1000 / rbwHz, seed = 1 } = settings;
  const highestMw = totalMw(transmitter) * fromDb(CARRIER_CREST_DB);
  const watch = { looks: Math.max(1, dwellS * rbwHz), duty, highestMw, random: uniform(seed) };
  if (detector === 'peak') return peakDetector(watch);
  if (detector === 'sample') return sampleDetector(watch);
  return meanDetector(detector === 'average' ? averaging : 'power', watch);
}

/** What a simulated analyzer shows of a simulated transmitter. The trace is synthetic. */
export function simulateSweep(transmitter: Transmitter, settings: SweepSettings): Trace {
  validate(settings);
  const { startHz, stopHz, points, rbwHz, detector = 'rms', averaging = 'log' } = settings;
  const { gated, zeroHzDbm = -10, pathLossDb = 0, notch, file = 'synthetic sweep' } = settings;
  const { density, tones } = throughNotch(transmitter, notch);
  const lossAt = typeof pathLossDb === 'number' ? () => pathLossDb : pathLossDb;
  const duty = gated ? 1 : transmitter.duty;
  const detect = detectorFor(transmitter, duty, settings);

  const stepHz = (stopHz - startHz) / (points - 1);
  const bucketHz = detector === 'sample' ? 0 : stepHz;
  const reachHz = bucketHz / 2 + REACH * rbwHz;
  const tunings = Math.min(Math.floor((3 * bucketHz) / rbwHz) | 1, MOST_TUNINGS);
  const outputs: Output[] = Array.from({ length: tunings }, () => ({ noise: 0, tone: 0, click: 0, floor: 0 }));
  const response = (offsetHz: number, widthHz: number): number => toneResponse(offsetHz, widthHz, rbwHz, detector);
  const clicks = detector === 'peak' ? transmitter.clicks : [];
  const features = [
    ...[0, ...tones.map(({ frequencyHz }) => frequencyHz)].map((hz) => ({ lowHz: hz, highHz: hz })),
    ...clicks,
  ];

  const frequenciesHz = new Float64Array(points);
  const levels = new Float64Array(points);
  let [step, floor, lossDb, knownToHz] = [0, 0, 0, -1];
  for (let point = 0; point < points; point++) {
    const hz = point === points - 1 ? stopHz : startHz + point * stepHz;
    // Everything is worked out at the transmitter's connector. The loss and the floor change slowly.
    if (hz > knownToHz) {
      lossDb = lossAt(hz);
      floor = fromDb(floorAt(settings, hz) + lossDb) * GAUSSIAN_ENBW * rbwHz;
      knownToHz = hz + 500e3;
    }
    while (density.edgesHz[step + 1] <= hz - reachHz) step++;
    let plain = density.edgesHz[step + 1] >= hz + reachHz;
    for (const { lowHz, highHz } of features) plain &&= hz + reachHz < lowHz || hz - reachHz > highHz;
    const count = plain ? 1 : tunings;
    for (let i = 0; i < count; i++) {
      const tunedHz = hz + ((i + 0.5) / count - 0.5) * bucketHz;
      const output = outputs[i];
      output.floor = floor;
      output.tone = output.click = 0;
      output.noise = plain ? density.mwPerHz[step] * GAUSSIAN_ENBW * rbwHz : noiseThrough(density, tunedHz, rbwHz);
      if (plain) continue;
      for (const { frequencyHz, mw } of tones) output.tone += mw * response(frequencyHz - tunedHz, bucketHz / count);
      if (tunedHz < reachHz)
        output.tone +=
          (fromDb(zeroHzDbm + lossDb) * response(tunedHz, bucketHz / count)) / (detector === 'peak' ? 1 : duty);
      output.click = clickPeakMw(clicks, tunedHz, rbwHz);
    }
    frequenciesHz[point] = hz;
    levels[point] = toDb(detect(outputs, count)) - lossDb;
  }
  const trace: Trace = { type: 'trace', file, frequenciesHz, levels, unit: 'dBm', rbwHz, detector };
  return detector === 'average' ? { ...trace, averaging } : trace;
}
