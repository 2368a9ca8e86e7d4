import { type Band, bandAround, fromDb, type IqCapture } from '@imt/core';
import { sampleRateOf, type Tuning } from '../iq/stream';
import { evenWindowGain } from '../iq/window-functions';
import type { Analysis, Part } from '../when/analyse';
import { PEAK_HOP_LOSS_DB, type PeakBank } from '../when/peaks';
import { watchKey } from '../when/tiles';
import { timeSpanOf } from '../when/timeline';
import { floorUnder } from './floor';
import { type CaptureView, EXACT, NOISE_BANDWIDTH_RATIO, type Scale, type Spectrum } from './spectrum';

/** How the segments at one centre frequency were received. */
export interface Reception {
  capture: IqCapture;
  input: number;
  tuning: Tuning;
  /** The band that the receiver passes. */
  seen: Band;
  /** True where the spectrum shows the receiver's roll-off, or the file states a passband. */
  rollsOff: boolean;
  /** The power in mW of a signal of magnitude 1. */
  gain: number;
  /** What mean levels are divided by, where the bursts could not be found. */
  duty: number;
  scale: Scale;
  bursty: boolean;
  ungated: boolean;
  /** The mean power of the strongest bursts, in the samples' units. */
  strongest: number;
  clipped: boolean;
  /** The receiver's noise, where the user stated it. */
  noiseMwPerHz?: number;
}

// A receiver whose noise is more than this, over its whole sample rate, would be of no use. Floats may pass full scale.
const NOISIEST_DBFS = -30;
// The fades leave out a little of a short capture. Up to this much, its spectrum is brought to the mean of all its samples.
const MOST_CORRECTION = fromDb(0.5);

/** A copy of the bins that lie in a band. */
function binsIn(
  band: Band,
  powers: Float64Array,
  centreHz: number,
  sampleRateHz: number,
): Pick<Spectrum, 'frequenciesHz' | 'powersMw'> {
  const binHz = sampleRateHz / powers.length;
  const indexOf = (hz: number): number => Math.round((hz - centreHz) / binHz) + powers.length / 2;
  const start = Math.max(indexOf(band.lowHz), 0);
  const powersMw = powers.slice(start, indexOf(band.highHz) + 1);
  return { frequenciesHz: powersMw.map((_, i) => centreHz + (start + i - powers.length / 2) * binHz), powersMw };
}

/** The bins that the receiver passes, as a spectrum. `powers` are in mW, and in a filter of `noiseBandwidthHz`. */
function binsOf(
  powers: Float64Array,
  noiseBandwidthHz: number,
  reception: Reception,
  view: Partial<CaptureView>,
): Spectrum {
  const { capture, input, tuning, seen, scale, clipped, ungated, gain, duty, noiseMwPerHz } = reception;
  const sampleRateHz = sampleRateOf(capture);
  const { frequenciesHz, powersMw } = binsIn(seen, powers, tuning.centreHz, sampleRateHz);
  // Every window here is nearly Gaussian in its main lobe.
  const rbwHz = noiseBandwidthHz / NOISE_BANDWIDTH_RATIO[3];
  const floorAt = floorUnder(frequenciesHz, powersMw, rbwHz, seen);
  const perReading = noiseBandwidthHz / (view.kind === 'peak' ? 1 : duty);
  const plausibleMw = (gain * Math.max(1, reception.strongest) * fromDb(NOISIEST_DBFS) * perReading) / sampleRateHz;
  return {
    file: capture.file,
    input,
    frequenciesHz,
    powersMw,
    rbwHz,
    noiseBandwidthHz,
    binned: true,
    detector: 'rms',
    readsLowDb: 0,
    swept: seen,
    scale,
    noiseAt: (hz) => ({ floorMw: floorAt(hz), knownMw: noiseMwPerHz && noiseMwPerHz * perReading, plausibleMw }),
    iq: {
      kind: 'mean',
      part: 'main',
      faint: false,
      centreHz: tuning.centreHz,
      sampleRateHz,
      usableFraction: (seen.highHz - seen.lowHz) / sampleRateHz,
      clipped,
      ungated,
      ...view,
    },
  };
}

/**
 * A spectrum whose receiver's noise is bounded by the floor of another of the same capture. That noise is steady, so it
 * is `known` from the quiet between bursts, and no higher at any moment than it is in the mean.
 */
function withNoiseOf(spectrum: Spectrum, other: Spectrum, known: boolean, onShare = 1): Spectrum {
  const factor = spectrum.noiseBandwidthHz / other.noiseBandwidthHz / onShare;
  return {
    ...spectrum,
    noiseAt: (hz) => {
      const [own, theirs] = [spectrum.noiseAt(hz), other.noiseAt(hz)];
      const mostMw = Math.min(theirs.floorMw, theirs.ceilingMw ?? Infinity) * factor;
      return { ...own, ceilingMw: mostMw, knownMw: own.knownMw ?? (known ? mostMw : undefined) };
    },
  };
}

/** The skirt of a part's bins. It is made apart, so that a spectrum does not keep the whole analysis in memory. */
function skirtOf(hopS: number, lengthS: number, fadeS: number, noiseBandwidthHz: number): Spectrum['skirt'] {
  // The ends of a stretch leak as a window of its length would, gathered over a bin, and half of that on average.
  const endsShare = 0.6 * noiseBandwidthHz * lengthS;
  return (offsetHz) =>
    Math.min(1, evenWindowGain(offsetHz, hopS, hopS) + evenWindowGain(offsetHz, lengthS, fadeS) * endsShare);
}

/** The mean spectrum of a part, then one for each group of its periods that stands out. */
function partViews(part: Part, { size, levels }: Analysis, reception: Reception): Spectrum[] {
  const { kind, withRamps, stretches, periods, standouts, watched, onShare } = part;
  const { frames } = periods;
  // What a transmitter leaks between its bursts is no transmission, though it may look like one.
  const faint = part.faint && part.part === 'gap' && reception.bursty;
  const sampleRateHz = sampleRateOf(reception.capture);
  const [lengthS, fadeS, hopS] = [periods.weight / stretches.length, part.fade, size / 2].map(
    (count) => count / sampleRateHz,
  );
  const frameHz = (frames.noiseBandwidthBins * sampleRateHz) / size;
  // A stretch that is shorter than a frame resolves less than the bins would.
  const noiseBandwidthHz = Math.max(frameHz, 1 / lengthS);
  const mean = frames.powersOf(periods.energy, periods.weight);
  const correction = (levels[0].power * frames.noiseBandwidthBins) / mean.reduce((sum, power) => sum + power, 0);
  const corrects =
    levels.length === 1 && part.part === 'main' && Math.max(correction, 1 / correction) < MOST_CORRECTION;
  const factor = (reception.gain * noiseBandwidthHz) / (frameHz * onShare * reception.duty);
  const skirt = skirtOf(hopS, lengthS, fadeS, noiseBandwidthHz);
  const viewOf = (powers: Float64Array, by: number, view: Partial<CaptureView>): Spectrum => ({
    ...binsOf(
      powers.map((power) => power * by),
      noiseBandwidthHz,
      reception,
      { kind, part: part.part, faint, withRamps, ...view },
    ),
    skirt,
  });
  const spanOf = (stretch: Part['stretches'][0]) => timeSpanOf(stretch, reception.tuning, sampleRateHz);
  const when = part.part === 'main' ? undefined : { ...spanOf(stretches[0]), periods: stretches.length };
  const edges = { ...reception, seen: bandAround(reception.tuning.centreHz, sampleRateHz) };
  const withEdges = part.part === 'main' && !reception.rollsOff ? binsOf(mean, frameHz, edges, {}) : undefined;
  const whole = viewOf(mean, factor * (corrects ? correction : 1), {
    when,
    durationS: periods.weight / sampleRateHz,
    withEdges,
  });
  const alone = [...standouts].map(([group, keys]) => {
    const view = viewOf(frames.powersOf(group.energy, group.weight), factor, {
      when: { ...spanOf(group.first), periods: group.periods },
      durationS: group.weight / sampleRateHz,
      standout: {
        concerns: (requirement) => keys.has(watchKey(requirement)) || !watched.has(watchKey(requirement)),
      },
    });
    return withNoiseOf(view, whole, false);
  });
  return [whole, ...alone];
}

function peakView({ powers: found, noiseBandwidthBins, bandwidthHz }: PeakBank, reception: Reception): Spectrum {
  const powers = found.map((power) => power * reception.gain);
  const binHz = sampleRateOf(reception.capture) / powers.length;
  const scale = reception.scale.doubt === 'ungated' ? EXACT : reception.scale;
  const spectrum = binsOf(powers, noiseBandwidthBins * binHz, reception, { kind: 'peak', ungated: false });
  return { ...spectrum, scale, detector: 'peak', readsLowDb: PEAK_HOP_LOSS_DB + 3 * (binHz / bandwidthHz) ** 2 };
}

/** Every spectrum of an analysis. The mean of the main transmission comes first. */
export function viewsOf(analysis: Analysis, reception: Reception): Spectrum[] {
  const byPart = analysis.parts.map((part) => ({ part, views: partViews(part, analysis, reception) }));
  const main = byPart[0].views[0];
  const gap = byPart.find(({ part }) => part.part === 'gap')?.views[0];
  const means = byPart.flatMap(({ part, views }) =>
    views.map((view) => (gap && part.part !== 'gap' ? withNoiseOf(view, gap, true, part.onShare) : view)),
  );
  return [...means, ...analysis.peaks.map((bank) => withNoiseOf(peakView(bank, reception), gap ?? main, false))];
}
