import type { IqCapture, IqSegment } from '@imt/core';
import { type Bursts, blockSizeFor, findBursts, findWeaker, type Stretch, WEAKEST } from './bursts';
import { Envelope } from './envelope';
import { LARGEST_SIZE, SMALLEST_SIZE, SpectrumEstimator } from './estimator';
import { gate, type Sink, sampleCount, sampleRateOf, sizeWithin, stream } from './stream';
import { gaussian } from './window-functions';

/** What the requirements need from the segments at one centre frequency. */
export interface Plan {
  /** The narrowest bandwidth in which a mean is needed, in Hz. */
  narrowestHz: number;
  /** The bandwidths in which a maximum over time is needed, in Hz. */
  peakBandwidthsHz: number[];
  channelSpacingHz: number;
  findsBursts: boolean;
  needsRamps: boolean;
}

/** The spectra of the segments at one centre frequency, before calibration. */
export interface Analysis {
  mean: SpectrumEstimator;
  /** With the ramps of the bursts, and the factor that turns its mean over frames into a mean over the time on. */
  ramps?: { estimator: SpectrumEstimator; factor: number };
  /** Each level of transmission that lies well under the strongest, with its mean power. */
  weaker: { estimator: SpectrumEstimator; power: number }[];
  peaks: { bandwidthHz: number; estimator: SpectrumEstimator }[];
  /** The mean power while on. */
  power: number;
  /** The number of bursts measured: 0 where the signal never pauses, and undefined where they are too short to measure. */
  bursts: number | undefined;
  /** The share of the time that the transmitter is on. */
  duty: number;
  /** The share of I and Q values at full scale. */
  clipped: number;
}

// The size at which the kernel is fastest. A capture that is long enough is never cut finer than it needs beyond this.
const USUAL_SIZE = 4096;
/** How far the peak spectra can read under an impulse that falls between two frames, in dB. */
export const PEAK_HOP_LOSS_DB = 0.27;

function sizeAtLeast(samples: number): number {
  return Math.max(SMALLEST_SIZE, 2 ** Math.ceil(Math.log2(samples)));
}

/** A frame with bins of at most a quarter of the narrowest bandwidth, if stretches of `length` samples can hold it. */
function frameSize(plan: Plan, sampleRateHz: number, length: number): number {
  const wanted = Math.max(
    sizeAtLeast((4 * sampleRateHz) / plan.narrowestHz),
    Math.min(USUAL_SIZE, sizeWithin(length / 8)),
  );
  return Math.max(Math.min(wanted, sizeWithin(length), LARGEST_SIZE), SMALLEST_SIZE);
}

/**
 * The step between frames. The window is narrow, so only frames that overlap much weigh every sample alike. A long
 * capture can do with about half, if the step does not keep time with the signal's own frame.
 */
function hopFor(size: number, samples: number): number {
  if (samples <= 2 ** 24) return size / (samples <= 2 ** 22 ? 8 : 4);
  return size / 2 - 1 - 2 * Math.floor(size / 1024);
}

function welch(size: number, samples: number): SpectrumEstimator {
  return new SpectrumEstimator({ size, hop: hopFor(size, samples) });
}

/** A bank of Gaussian filters, each `bandwidthHz` wide, whose outputs are read twice in each of their time constants. */
function peakEstimator(bandwidthHz: number, sampleRateHz: number, length: number): SpectrumEstimator | undefined {
  const sigma = (Math.sqrt(Math.LN2) * sampleRateHz) / (Math.PI * bandwidthHz);
  const size = sizeAtLeast((4 * sampleRateHz) / bandwidthHz);
  if (size > Math.min(length, LARGEST_SIZE)) return undefined;
  return new SpectrumEstimator({
    size,
    hop: Math.max(1, Math.floor(sigma / 2)),
    window: gaussian(size, sigma),
    combine: 'max',
  });
}

/** Stretches made `by` samples longer at both ends, and joined where they then meet. */
function padded(stretches: Stretch[], by: number): Stretch[] {
  const joined: Stretch[] = [];
  for (const { start, end } of stretches) {
    const last = joined.at(-1);
    if (last && start - by <= last.end) last.end = end + by;
    else joined.push({ start: Math.max(0, start - by), end: end + by });
  }
  return joined;
}

function lengthOf({ start, end }: Stretch): number {
  return end - start;
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/**
 * Reads the segments at one centre frequency: once for the envelope, the peaks and a plain mean, and again for the
 * bursts alone if the envelope shows any. `onRead` is told of each chunk, and of the pass that it belongs to.
 */
export async function analyse(
  capture: IqCapture,
  segments: IqSegment[],
  plan: Plan,
  onRead: (samples: number, pass: number) => void,
): Promise<Analysis> {
  const sampleRateHz = sampleRateOf(capture);
  const samples = sampleCount(segments);
  const longest = segments.reduce((most, segment) => Math.max(most, segment.samples), 0);
  const blockSize = blockSizeFor(sampleRateHz, plan.channelSpacingHz, samples);
  const plain = welch(frameSize(plan, sampleRateHz, longest), samples);
  const peaks = plan.peakBandwidthsHz.flatMap((bandwidthHz) => {
    const estimator = peakEstimator(bandwidthHz, sampleRateHz, longest);
    return estimator ? { bandwidthHz, estimator } : [];
  });

  const found: (Bursts | undefined)[] = [];
  const weak: Bursts[][] = [];
  const powers: number[] = [];
  let clipped = 0;
  for (const segment of segments) {
    const firstSample = sampleCount(capture.segments.slice(0, capture.segments.indexOf(segment)));
    const envelope = new Envelope(capture, firstSample, segment.samples, blockSize);
    const sinks = [plain, ...peaks.map(({ estimator }) => estimator)].map((each) =>
      gate(each, [{ start: 0, end: segment.samples }]),
    );
    await stream(segment, [(chunk) => envelope.push(chunk), ...sinks], (count) => onRead(count, 0));
    powers.push(envelope.meanPower());
    clipped += envelope.clipped / (2 * samples);
    // A signal that never falls to a fifth of its mean has no gaps, which saves a search through a long capture.
    const mayPause = plan.findsBursts && envelope.lowest < powers[powers.length - 1] / 5;
    const bursts = mayPause ? findBursts(envelope.powers, blockSize, sampleRateHz) : undefined;
    found.push(bursts);
    weak.push(bursts ? findWeaker(envelope.powers, bursts, blockSize, sampleRateHz) : []);
  }
  const meanPower = sum(powers.map((power, i) => power * segments[i].samples)) / samples;
  // A constant envelope of magnitude 1 touches ±1 without clipping.
  if (!capture.clipLevel && Math.abs(meanPower - 1) < 1e-3) clipped = 0;
  const ungated = { mean: plain, weaker: [], peaks, power: meanPower, duty: 1, clipped };

  // A segment that never pauses is one long burst if it is as strong as the others, and else one long gap.
  const strongest = found.reduce((most, bursts, i) => Math.max(most, bursts?.onPower || powers[i]), 0);
  if (found.every((bursts, i) => !bursts && powers[i] >= strongest / 10)) return { ...ungated, bursts: 0 };
  const gates = found.map((bursts, i): Bursts => {
    const all = [{ start: 0, end: segments[i].samples }];
    const own = bursts ?? { active: all, whole: all, onPower: powers[i] };
    if (own.onPower >= strongest / 10) return own;
    if (own.onPower > strongest * WEAKEST) weak[i].unshift(own);
    return { active: [], whole: [], onPower: 0 };
  });
  const lengths = gates.flatMap(({ active }) => active.map(lengthOf)).sort((a, b) => a - b);
  const usualLength = lengths[lengths.length >> 1] ?? 0;
  if (usualLength < SMALLEST_SIZE) return { ...ungated, bursts: undefined };

  const size = frameSize(plan, sampleRateHz, usualLength);
  const mean = welch(size, sum(lengths));
  // A ramp is brief, so its frames overlap closely however long the capture is.
  const hop = Math.min(hopFor(size, samples), size / 4);
  const ramps = plan.needsRamps ? new SpectrumEstimator({ size, hop }) : undefined;
  const weaker: Analysis['weaker'] = [];
  for (const [i, segment] of segments.entries()) {
    const sinks: Sink[] = [gate(mean, gates[i].active)];
    if (ramps) sinks.push(gate(ramps, padded(gates[i].whole, size + 4 * blockSize)));
    for (const [level, { active, onPower }] of weak[i].entries()) {
      weaker[level] ??= { estimator: welch(size, samples), power: onPower };
      sinks.push(gate(weaker[level].estimator, active));
    }
    await stream(segment, sinks, (count) => onRead(count, 1));
  }
  const onSamples = sum(gates.flatMap(({ whole }) => whole.map(lengthOf)));
  return {
    mean,
    weaker,
    ramps: ramps && { estimator: ramps, factor: Math.max(1, (ramps.frames * hop) / onSamples) },
    peaks,
    power: sum(gates.map(({ active, onPower }) => onPower * sum(active.map(lengthOf)))) / sum(lengths),
    bursts: lengths.length,
    duty: onSamples / samples,
    clipped,
  };
}
