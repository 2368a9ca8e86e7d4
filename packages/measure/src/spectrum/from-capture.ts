import { bandAround, fromDb, InputError, type IqCapture, toDb } from '@imt/core';
import { SMALLEST_SIZE } from '../iq/fft-layout';
import { END_SIGMAS } from '../iq/peak-search';
import { lengthOf, requireSamples, sampleCount, sampleRateOf, type Tuning, tuningsOf } from '../iq/stream';
import type { MeasurementOptions } from '../options';
import type { Remarks } from '../remarks/remarks';
import type { Timeline } from '../result';
import { type Analysis, analyse } from '../when/analyse';
import type { Level } from '../when/bursts';
import { timelineOf } from '../when/timeline';
import { type Reception, viewsOf } from './capture-views';
import { clippedShareOf, isClipped } from './clipping';
import { passbandOf } from './passband';
import { EXACT, type Spectrum, UNGATED, uncalibrated } from './spectrum';
import { overlaps, type Transmission } from './transmission';

type Passband = Pick<Reception, 'seen' | 'rollsOff'>;

/** How the segments at one centre frequency were gated: their levels, and the one that is the main transmission. */
export interface Gating {
  tuning: Tuning;
  levels: Level[];
  main: Level;
}

/** The share of the sample rate that counts as seen, where nothing says otherwise. */
export const USABLE_FRACTION = 0.9;
// Noise over fewer samples than this is ragged enough to show cliffs that are not there.
const SMOOTH_SAMPLES = 30_000;
// No converter has this much range, so samples so small were read as the wrong type.
const FAINTEST_DBFS = -120;

/** The band that counts as seen: as the user says, or else as the file does, or less where the receiver rolls off. */
function passbandIn(
  capture: IqCapture,
  { centreHz }: Tuning,
  analysis: Analysis,
  { band }: Transmission,
  options: MeasurementOptions,
  remarks: Remarks,
): Passband {
  const sampleRateHz = sampleRateOf(capture);
  if (options.usableFraction)
    return { seen: bandAround(centreHz, options.usableFraction * sampleRateHz), rollsOff: true };
  const usual = capture.usableFraction ?? USABLE_FRACTION;
  const carrier = { lowHz: band.lowHz - centreHz, highHz: band.highHz - centreHz };
  // Between bursts, nothing hides the receiver's own noise.
  const shown = analysis.parts
    .filter(
      ({ kind, part, periods }) =>
        kind === 'mean' && (part === 'main' || (part === 'gap' && periods.weight > SMOOTH_SAMPLES)),
    )
    .map(
      ({ periods }) => passbandOf(periods.frames.powersOf(periods.energy, periods.weight), sampleRateHz, carrier) ?? 1,
    );
  const fraction = Math.min(...shown);
  if (fraction < usual) remarks.add('receiver-rolls-off', { fraction }, capture.file);
  return {
    seen: bandAround(centreHz, Math.min(usual, fraction) * sampleRateHz),
    rollsOff: fraction < 1 || capture.usableFraction !== undefined,
  };
}

function receptionOf(
  capture: IqCapture,
  input: number,
  tuning: Tuning,
  analysis: Analysis,
  passband: Passband,
  transmission: Transmission,
  options: MeasurementOptions,
): Omit<Reception, 'clipped'> {
  const { levels } = analysis;
  // Away from the carrier an unbroken signal may be the receiver's own noise, with the bursts hidden under it.
  const mayHideBursts = transmission.bursty && levels.length === 1 && !overlaps(passband.seen, transmission.band);
  const ungated = mayHideBursts && !options.gated && options.duty === undefined;
  const calibrated = capture.fullScaleDbm !== undefined;
  const { noiseFloorDbmPerHz } = options;
  const duty = mayHideBursts ? (options.duty ?? 1) : 1;
  return {
    capture,
    input,
    tuning,
    ...passband,
    gain: fromDb(capture.fullScaleDbm ?? 0),
    duty,
    scale: calibrated ? (ungated ? UNGATED : EXACT) : uncalibrated(input),
    bursty: transmission.bursty,
    ungated,
    strongest: levels[0].power,
    noiseMwPerHz: calibrated && noiseFloorDbmPerHz !== undefined ? fromDb(noiseFloorDbmPerHz) : undefined,
  };
}

function remarkOn(
  { capture, tuning, seen }: Reception,
  { levels, size, parts, peaks }: Analysis,
  { isOn }: Transmission,
  remarks: Remarks,
): void {
  const { file, fullScaleDbm } = capture;
  const sampleRateHz = sampleRateOf(capture);
  const samples = sampleCount(tuning.segments);
  const bursts = levels.slice(0, -1).flatMap(({ whole }) => whole);
  const facts = {
    sampleRateHz,
    usableFraction: (seen.highHz - seen.lowHz) / sampleRateHz,
    binHz: sampleRateHz / size,
    durationS: samples / sampleRateHz,
    fadeS: parts[0].fade / sampleRateHz,
    peakEndS: peaks.length ? (END_SIGMAS * Math.max(...peaks.map(({ plan }) => plan.sigma))) / sampleRateHz : undefined,
    bursts: bursts.length,
    duty: bursts.reduce((sum, burst) => sum + lengthOf(burst), 0) / samples,
    fullScaleDbm,
  };
  remarks.add('capture-settings', facts, file);
  const powerDbfs = toDb(levels[0].power);
  if (isOn && powerDbfs < FAINTEST_DBFS) remarks.add('capture-implausible', { powerDbfs }, file);
}

function requireCentres({ file, segments }: IqCapture, { centreHz }: Transmission, remarks: Remarks): void {
  if (segments.every((segment) => segment.centreHz !== undefined)) return;
  if (segments.some((segment) => segment.centreHz !== undefined))
    throw new InputError('only some of its captures state a centre frequency, so the rest cannot be placed', { file });
  remarks.add('centre-assumed', { centreHz }, file);
}

function gatingOf(tuning: Tuning, { levels, parts }: Analysis): Gating {
  const [first] = parts[0].stretches;
  const main = levels.find(({ active, brief }) => active.includes(first) || brief.includes(first));
  return { tuning, levels, main: main ?? levels[0] };
}

/** The spectra of a capture at each of its centre frequencies, and with `curves` its power over time. */
export async function captureSpectra(
  capture: IqCapture,
  input: number,
  transmission: Transmission,
  options: MeasurementOptions & { curves?: boolean },
  remarks: Remarks,
): Promise<{ spectra: Spectrum[]; timelines: Timeline[]; gatings: Gating[]; meanMw: number }> {
  const { file } = capture;
  const sampleRateHz = sampleRateOf(capture);
  requireSamples(capture);
  requireCentres(capture, transmission, remarks);
  const total = sampleCount(capture.segments);
  let [done, energy] = [0, 0];
  const spectra: Spectrum[] = [];
  const timelines: Timeline[] = [];
  const gatings: Gating[] = [];
  for (const tuning of tuningsOf(capture, transmission.centreHz)) {
    if (tuning.segments.every(({ samples }) => samples < SMALLEST_SIZE)) {
      remarks.add('tuning-too-short', { centreHz: tuning.centreHz }, file);
      continue;
    }
    const widest = bandAround(
      tuning.centreHz,
      (options.usableFraction ?? capture.usableFraction ?? USABLE_FRACTION) * sampleRateHz,
    );
    const samples = sampleCount(tuning.segments);
    const analysis = await analyse(capture, tuning, widest, transmission, {
      gating: transmission.isOn && options.gating !== 'off',
      threads: options.threads,
      onProgress: (share) => options.onProgress?.((done + share * samples) / total),
    });
    done += samples;
    if (analysis.envelope.energy === 0)
      throw new InputError('every sample is zero, so the receiver recorded nothing', { file });
    const passband = passbandIn(capture, tuning, analysis, transmission, options, remarks);
    const share = await clippedShareOf(analysis, tuning);
    const clipped = isClipped(share);
    if (clipped) remarks.add('clipping', { share }, file);
    const reception = { ...receptionOf(capture, input, tuning, analysis, passband, transmission, options), clipped };
    remarkOn(reception, analysis, transmission, remarks);
    spectra.push(...viewsOf(analysis, reception));
    if (options.curves) timelines.push(timelineOf({ file, input }, analysis, tuning, sampleRateHz, reception.gain));
    gatings.push(gatingOf(tuning, analysis));
    energy += reception.gain * analysis.envelope.energy;
  }
  options.onProgress?.(1);
  return { spectra, timelines, gatings, meanMw: energy / total };
}
