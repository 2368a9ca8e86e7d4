import {
  type Band,
  formatCitation,
  formatFrequency,
  formatLevel,
  fromDb,
  InputError,
  type IqCapture,
  type IqSegment,
  type Limits,
  reachOf,
  toDb,
} from '@imt/core';
import type { MeasurementOptions } from '../options';
import { EXACT, NOISE_BANDWIDTH_RATIO, type Remarks, type Spectrum, UNGATED, uncalibrated } from '../spectrum';
import { type Analysis, analyse, PEAK_HOP_LOSS_DB, type Plan } from './analyse';
import { SMALLEST_SIZE, type SpectrumEstimator } from './estimator';
import { requireSamples, sampleCount, sampleRateOf } from './stream';

const USABLE_FRACTION = 0.9;
// A few values at full scale are what scaling a waveform to fit its type leaves.
const CLIPPED_SHARE = 1e-4;

/** The segments of a capture by centre frequency. One with none stated is taken to be at `defaultHz`. */
export function segmentsByCentre({ segments }: IqCapture, defaultHz: number): Map<number, IqSegment[]> {
  const groups = new Map<number, IqSegment[]>();
  for (const segment of segments) {
    const centreHz = segment.centreHz ?? defaultHz;
    if (!groups.has(centreHz)) groups.set(centreHz, []);
    groups.get(centreHz)?.push(segment);
  }
  return groups;
}

/** The bins of an estimator that lie in `band`, as a spectrum in the units of the samples times `gain`. */
export function binsOf(
  estimator: SpectrumEstimator,
  capture: IqCapture,
  centreHz: number,
  band: Band,
  gain: number,
): Spectrum {
  const powers = estimator.powers();
  const binHz = sampleRateOf(capture) / powers.length;
  const indexOf = (hz: number): number => Math.round((hz - centreHz) / binHz) + powers.length / 2;
  const start = Math.max(indexOf(band.lowHz), 0);
  const powersMw = powers.slice(start, indexOf(band.highHz) + 1).map((power) => power * gain);
  const noiseBandwidthHz = estimator.noiseBandwidthBins * binHz;
  return {
    file: capture.file,
    frequenciesHz: powersMw.map((_, i) => centreHz + (start + i - powers.length / 2) * binHz),
    powersMw,
    lowPowersMw: powersMw,
    // Both windows are Gaussian in their main lobe, or very nearly.
    rbwHz: noiseBandwidthHz / NOISE_BANDWIDTH_RATIO[3],
    noiseBandwidthHz,
    binned: true,
    detector: 'rms',
    readsLowDb: 0,
    swept: band,
    scale: EXACT,
  };
}

export function clippingWarning(file: string, share: number): string | undefined {
  if (share <= CLIPPED_SHARE) return undefined;
  return `${file}: ${Number((100 * share).toPrecision(2))}% of the I and Q values are at full scale. Clipping adds emissions of its own: lower the receiver's gain.`;
}

function planFor(limits: Limits, band: Band): Plan {
  const overlaps = ({ lowHz, highHz }: Band): boolean => lowHz < band.highHz && highHz > band.lowHz;
  const inView = limits.requirements.filter((requirement) => overlaps(reachOf(requirement)));
  const filters = inView.filter(({ power }) => power === 'mean').map(({ filter }) => filter);
  return {
    narrowestHz: Math.min(...[limits.channel.reference, ...filters].map((filter) => filter.bandwidthHz)),
    peakBandwidthsHz: [
      ...new Set(
        inView.filter(({ power }) => power === 'peak').map((each) => each.peakRbwHz ?? each.filter.bandwidthHz),
      ),
    ],
    channelSpacingHz: limits.channel.spacingHz,
    findsBursts: limits.point.state === 'on',
    needsRamps: inView.some(({ transients }) => transients),
  };
}

function remarkOn(capture: IqCapture, analysis: Analysis, mean: Spectrum, limits: Limits, remarks: Remarks): void {
  const { file, fullScaleDbm, usableFraction = USABLE_FRACTION } = capture;
  const finestHz = mean.iq?.finestHz ?? 0;
  const facts = [
    `IQ at ${formatFrequency(sampleRateOf(capture))}, of which the middle ${Math.round(100 * usableFraction)}% counts as seen`,
    `bins of ${formatFrequency(finestHz / 4, 3)}`,
    `blind for ${Number((2e6 / finestHz).toPrecision(2))} µs at each end of ${analysis.bursts ? 'a burst' : 'the capture'}`,
    analysis.bursts &&
      `measured over ${analysis.bursts} burst${analysis.bursts > 1 ? 's' : ''} (on ${(100 * analysis.duty).toFixed(1)}% of the time)`,
    fullScaleDbm !== undefined && `magnitude 1 is ${formatLevel(fullScaleDbm)}`,
  ];
  remarks.assumptions.add(`${file}: ${facts.filter(Boolean).join(', ')}.`);
  const clipping = clippingWarning(file, analysis.clipped);
  if (clipping) remarks.warnings.add(clipping);
  for (const { power } of analysis.weaker) {
    const under = formatLevel(toDb(analysis.power / power), 'dB');
    remarks.warnings.add(
      `${file}: between its bursts it holds a signal ${under} weaker. Its emissions count, but against the strongest part's dBc reference: capture it alone to judge its own ratios.`,
    );
  }
  const { lowHz = 0, highHz = 0 } = mean.swept ?? {};
  const unresolved = limits.requirements
    .filter(({ span }) => span.lowHz < highHz && span.highHz > lowHz)
    .filter(({ power, filter, peakRbwHz = filter.bandwidthHz }) =>
      power === 'mean'
        ? filter.bandwidthHz < finestHz
        : analysis.peaks.every(({ bandwidthHz }) => bandwidthHz !== peakRbwHz),
    )
    .map(({ citation, filter }) => `${formatCitation(citation)} in ${formatFrequency(filter.bandwidthHz)}`);
  if (unresolved.length)
    remarks.warnings.add(
      `${file}: the capture, or its bursts, are too short to resolve ${[...new Set(unresolved)].join(', ')}.`,
    );
}

function spectraOf(
  capture: IqCapture,
  index: number,
  centreHz: number,
  band: Band,
  analysis: Analysis,
  ungated: boolean,
  duty: number,
): Spectrum[] {
  const gain = fromDb(capture.fullScaleDbm ?? 0);
  const view = (estimator: SpectrumEstimator, name: NonNullable<Spectrum['iq']>['view'], factor: number): Spectrum => {
    const spectrum = binsOf(estimator, capture, centreHz, band, gain * factor);
    const finestHz = (4 * spectrum.noiseBandwidthHz) / estimator.noiseBandwidthBins - 1e-6;
    const iq = { view: name, totalMw: (gain * analysis.power) / duty, finestHz, ungated: ungated && name !== 'peak' };
    const scale = iq.ungated ? UNGATED : EXACT;
    return { ...spectrum, iq, scale: capture.fullScaleDbm === undefined ? uncalibrated(index) : scale };
  };
  const spectra = [view(analysis.mean, 'mean', 1 / duty)];
  for (const { estimator } of analysis.weaker) if (estimator.frames) spectra.push(view(estimator, 'weaker', 1));
  if (analysis.ramps) spectra.push(view(analysis.ramps.estimator, 'ramps', analysis.ramps.factor));
  for (const { estimator, bandwidthHz } of analysis.peaks) {
    const spectrum = view(estimator, 'peak', 1);
    const stepHz = spectrum.frequenciesHz[1] - spectrum.frequenciesHz[0];
    spectra.push({ ...spectrum, detector: 'peak', readsLowDb: PEAK_HOP_LOSS_DB + 3 * (stepHz / bandwidthHz) ** 2 });
  }
  return spectra;
}

/** The spectra that the requirements need from a capture: for each centre frequency a mean, and perhaps ramps and peaks. */
export async function iqSpectra(
  capture: IqCapture,
  index: number,
  limits: Limits,
  options: MeasurementOptions,
  remarks: Remarks,
): Promise<Spectrum[]> {
  const { file, segments } = capture;
  const { carrierHz, state } = limits.point;
  const halfHz = (sampleRateOf(capture) * (capture.usableFraction ?? USABLE_FRACTION)) / 2;
  requireSamples(
    capture,
    segments.reduce((most, { samples }) => Math.max(most, samples), 0),
  );
  if (segments.some(({ centreHz }) => centreHz === undefined)) {
    if (segments.some(({ centreHz }) => centreHz !== undefined)) {
      throw new InputError('only some of its captures state a centre frequency, so the rest cannot be placed', {
        file,
      });
    }
    remarks.assumptions.add(`${file}: it states no centre frequency, so it is taken to be centred on the carrier.`);
  }
  const total = sampleCount(segments);
  // A second pass is all but certain for a transmitter that sends in bursts, and rare for any other.
  const passShares = limits.bursty ? [0.7, 0.3] : [1, 0];
  let done = 0;
  const onRead = (samples: number, pass: number): void => {
    done += (passShares[pass] * samples) / total;
    options.onProgress?.(Math.min(done, 1));
  };
  const spectra: Spectrum[] = [];
  for (const [centreHz, group] of segmentsByCentre(capture, carrierHz)) {
    if (group.every(({ samples }) => samples < SMALLEST_SIZE)) {
      remarks.warnings.add(
        `${file}: the capture at ${formatFrequency(centreHz)} is too short for a spectrum, and is left out.`,
      );
      continue;
    }
    const band = { lowHz: centreHz - halfHz, highHz: centreHz + halfHz };
    const analysis = await analyse(capture, group, planFor(limits, band), onRead);
    if (analysis.power === 0) throw new InputError('every sample is zero, so the receiver recorded nothing', { file });
    // Away from the carrier an unbroken signal may be the receiver's own noise, with the bursts hidden under it.
    const holdsCarrier = Math.abs(carrierHz - centreHz) < halfHz;
    const missesBursts =
      state === 'on' && (analysis.bursts === undefined || (limits.bursty && analysis.bursts === 0 && !holdsCarrier));
    const ungated = missesBursts && !options.gated && options.duty === undefined;
    const views = spectraOf(capture, index, centreHz, band, analysis, ungated, missesBursts ? (options.duty ?? 1) : 1);
    remarkOn(capture, analysis, views[0], limits, remarks);
    spectra.push(...views);
  }
  options.onProgress?.(1);
  return spectra;
}
