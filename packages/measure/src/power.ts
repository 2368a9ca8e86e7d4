import { type Band, formatBand, fromDb, InputError, type IqCapture, type Measurement, toDb } from '@imt/core';
import { withSettings } from './inputs';
import { analyse } from './iq/analyse';
import { SMALLEST_SIZE } from './iq/estimator';
import { binsOf, clippingWarning, segmentsByCentre } from './iq/spectra';
import { requireSamples, sampleCount, sampleRateOf } from './iq/stream';
import { integrate } from './levels/integrate';
import { type Run, seenBand, toRuns } from './levels/runs';
import { type MeasurementOptions, validateOptions } from './options';
import { type Remarks, readsHigh, type Spectrum } from './spectrum';
import { isUncalibrated, traceSpectrum } from './trace-spectrum';

/** The power in one band. */
export interface BandPower extends Band {
  /** In the `unit` of its `PowerSummary`; null where the input does not show the whole band. */
  powerDb: number | null;
}

/** Plain powers of one input, with no profile and no gating. */
export interface PowerSummary {
  unit: 'dBm' | 'dBFS';
  /** The mean power of all the samples of a capture, in `unit`; null for a trace. */
  meanPowerDb: number | null;
  bands: BandPower[];
  warnings: string[];
}

async function captureSpectra(
  capture: IqCapture,
  bands: readonly Band[],
  options: MeasurementOptions,
  remarks: Remarks,
): Promise<{ spectra: Spectrum[]; meanMw: number }> {
  const samples = sampleCount(capture.segments);
  if (bands.length) requireSamples(capture, samples);
  // The mean power alone needs no sample rate.
  const timed = { ...capture, sampleRateHz: bands.length ? sampleRateOf(capture) : (capture.sampleRateHz ?? 1) };
  const narrowestHz = Math.min(timed.sampleRateHz, ...bands.map(({ lowHz, highHz }) => (highHz - lowHz) / 4));
  const plan = {
    narrowestHz,
    peakBandwidthsHz: [],
    channelSpacingHz: timed.sampleRateHz / 128,
    findsBursts: false,
    needsRamps: false,
  };
  const gain = fromDb(capture.fullScaleDbm ?? 0);
  const spectra: Spectrum[] = [];
  let [meanMw, done] = [0, 0];
  for (const [centreHz, segments] of segmentsByCentre(capture, 0)) {
    const analysis = await analyse(timed, segments, plan, (count) => {
      done += count;
      options.onProgress?.(done / samples);
    });
    meanMw += (gain * analysis.power * sampleCount(segments)) / samples;
    const clipping = clippingWarning(capture.file, analysis.clipped);
    if (clipping) remarks.warnings.add(clipping);
    if (segments.every((segment) => segment.samples < SMALLEST_SIZE)) continue;
    const band = { lowHz: centreHz - timed.sampleRateHz / 2, highHz: centreHz + timed.sampleRateHz / 2 };
    spectra.push(binsOf(analysis.mean, timed, centreHz, band, gain));
  }
  return { spectra, meanMw };
}

function powerIn(band: Band, runs: Run[], { warnings }: Remarks): number | null {
  const run = runs.find((each) => {
    const seen = seenBand(each, Infinity);
    return seen.lowHz - each.stepHz <= band.lowHz && band.highHz <= seen.highHz + each.stepHz;
  });
  if (!run) {
    warnings.add(`The input does not span ${formatBand(band)}.`);
    return null;
  }
  if (readsHigh(run)) warnings.add('A sum over a peak or max-hold trace reads noise high.');
  if (run.sparse && run.detector !== 'rms')
    warnings.add('The points are over one RBW apart, so a sum over them is only a rough figure.');
  const filter = { bandwidthHz: band.highHz - band.lowHz };
  return toDb(integrate(run, run.powersMw, filter, (band.lowHz + band.highHz) / 2, 'even'));
}

/** The power of a trace or a capture in each of `bands`. A capture with no stated centre is taken to be at 0 Hz. */
export async function measurePower(
  measurement: Measurement,
  bands: readonly Band[],
  options: MeasurementOptions = {},
): Promise<PowerSummary> {
  validateOptions(options);
  if (bands.some(({ lowHz, highHz }) => !(lowHz < highHz)))
    throw new InputError('the lower end of a band must come first');
  const remarks: Remarks = { warnings: new Set(), assumptions: new Set() };
  const [input] = withSettings([measurement], options, remarks);
  const { spectra, meanMw } =
    input.type === 'iq'
      ? await captureSpectra(input, bands, options, remarks)
      : { spectra: [traceSpectrum(input, 0, false, options, remarks)], meanMw: 0 };
  const calibrated =
    input.type === 'iq'
      ? input.fullScaleDbm !== undefined
      : !isUncalibrated(input.unit) || options.fullScaleDbm !== undefined;
  const runs = toRuns(spectra);
  const powers = bands.map((band) => ({ ...band, powerDb: powerIn(band, runs, remarks) }));
  return {
    unit: calibrated ? 'dBm' : 'dBFS',
    meanPowerDb: meanMw ? toDb(meanMw) : null,
    bands: powers,
    warnings: [...remarks.warnings],
  };
}
