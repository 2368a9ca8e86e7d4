import { dbmConverter, fromDb, InputError, type Trace } from '@imt/core';
import type { MeasurementOptions } from '../options';
import type { Remarks } from '../remarks/remarks';
import { floorUnder } from './floor';
import { median } from './median';
import { EXACT, holdsPeak, NOISE_BANDWIDTH_RATIO, type Scale, type Spectrum, UNGATED, uncalibrated } from './spectrum';
import type { Transmission } from './transmission';

// An analyzer with 60 dB of attenuation has about this much noise of its own.
const NOISIEST_DBM_PER_HZ = -92;
// For each FFT window: its highest side lobe in dB, at so many bins from a tone, and the dB it falls by in each octave.
const SIDE_LOBES: Record<NonNullable<Trace['window']>, [db: number, bins: number, dbPerOctave: number]> = {
  rectangular: [-13, 1.5, 6],
  hann: [-31, 2.5, 18],
  hamming: [-42, 4.5, 4],
  blackman: [-58, 4, 15],
  'blackman-harris': [-92, 4.5, 0],
  'flat-top': [-85, 5.5, 0],
};
const NOISE_READS_LOW_DB = { power: 0, voltage: 1.05, log: 2.51 };
const UNCALIBRATED = /^(dbfs|db \(uncalibrated\))$/i;
const DENSITY = /\/\s*(k|m)?hz$/i;

/** Whether a unit is that of a receiver with an unknown gain. */
export function isUncalibrated(unit = ''): boolean {
  return UNCALIBRATED.test(unit.replace(DENSITY, ''));
}

function milliwatts({ file, unit, levels }: Trace, fullScaleDbm = 0): Float64Array {
  const power = (unit ?? '').replace(DENSITY, '');
  const toDbm = isUncalibrated(power) ? (level: number) => level + fullScaleDbm : dbmConverter(power);
  if (!toDbm || (power !== unit && /v$/i.test(power))) {
    let problem = `"${unit}" is not a unit of conducted power`;
    if (!unit) problem = 'the file does not state the unit of its levels';
    else if (/\/m$|permeter$/i.test(unit))
      problem = `the levels are a field strength (${unit}), which cannot be held against a conducted limit`;
    else if (/^dbc?$/i.test(power))
      problem = `the levels are relative (${unit}), so they cannot be held against a limit in dBm`;
    throw new InputError(`${problem}. If they are in fact dBm, dBuV, W or the like, say so with {{unit}}`, {
      file,
      option: 'unit',
    });
  }
  const powersMw = new Float64Array(levels.length);
  // A unit in decibels only shifts the levels, so most traces need no call for each point.
  const shiftDb = toDbm(0);
  const isShift = Number.isFinite(shiftDb);
  for (let i = 0; i < levels.length; i++) {
    powersMw[i] = fromDb(isShift ? levels[i] + shiftDb : toDbm(levels[i]));
    if (!Number.isNaN(levels[i]) && !(powersMw[i] < 1e12)) {
      throw new InputError(`${levels[i]} ${unit} is not a possible power: check {{unit}}`, {
        file,
        place: `point ${i + 1}`,
        option: 'unit',
      });
    }
  }
  return powersMw;
}

function medianStepHz(frequenciesHz: Float64Array): number {
  return median(frequenciesHz.subarray(1).map((hz, i) => hz - frequenciesHz[i]));
}

/** The skirt of an FFT's window. Where the file does not name one, it is taken to be the leakiest. */
function skirtOf({ window = 'rectangular', frequenciesHz }: Trace): Spectrum['skirt'] {
  const [db, bins, dbPerOctave] = SIDE_LOBES[window];
  const lobeHz = bins * (frequenciesHz[1] - frequenciesHz[0]);
  return (offsetHz) =>
    fromDb(offsetHz < lobeHz ? db * (offsetHz / lobeHz) ** 2 : db - dbPerOctave * Math.log2(offsetHz / lobeHz));
}

function resolutionOf(
  trace: Trace,
  density: boolean,
): Pick<Spectrum, 'rbwHz' | 'noiseBandwidthHz' | 'binned' | 'skirt'> {
  if (trace.rbwHz) {
    const noiseBandwidthHz = trace.noiseBandwidthHz ?? trace.rbwHz * NOISE_BANDWIDTH_RATIO[trace.rbwWidthDb ?? 3];
    const rbwHz = trace.rbwWidthDb === 6 ? noiseBandwidthHz / NOISE_BANDWIDTH_RATIO[3] : trace.rbwHz;
    return { rbwHz, noiseBandwidthHz, binned: false, skirt: trace.window && skirtOf(trace) };
  }
  const binHz = trace.noiseBandwidthHz ?? (density ? medianStepHz(trace.frequenciesHz) : undefined);
  if (binHz) return { rbwHz: binHz, noiseBandwidthHz: binHz, binned: true, skirt: skirtOf(trace) };
  throw new InputError('the file does not state its resolution bandwidth: give it, as in {{rbwHz=30kHz}}', {
    file: trace.file,
    option: 'rbwHz',
  });
}

/** The analyzer's noise in one reading, in mW, where the file or the user states it. */
function statedNoiseMw(trace: Trace, noiseBandwidthHz: number, options: MeasurementOptions): number | undefined {
  const dbmPerHz = trace.noiseFloorDbmPerHz ?? options.noiseFloorDbmPerHz;
  if (dbmPerHz !== undefined) return fromDb(dbmPerHz) * noiseBandwidthHz;
  return options.noiseFloorDbm === undefined ? undefined : fromDb(options.noiseFloorDbm);
}

/** What turns a trace's readings into the level while the transmitter is on: a division by `duty`, then `scale`. */
function timeScaleOf(trace: Trace, bursty: boolean, options: MeasurementOptions): { duty: number; scale: Scale } {
  const { duty } = options;
  if (holdsPeak(trace) || (trace.gated ?? options.gated) || duty === 1) return { duty: 1, scale: EXACT };
  if (duty === undefined) return { duty: 1, scale: bursty ? UNGATED : EXACT };
  if (trace.averaging || trace.detector === 'rms' || trace.detector === 'average') return { duty, scale: EXACT };
  // A single sample falls either in a burst or in a gap, and an unstated detector may already hold the bursts' level.
  return { duty: 1, scale: trace.detector ? UNGATED : { ...UNGATED, id: 'duty', high: 1 / duty } };
}

function validate({ file, frequenciesHz, levels }: Trace): void {
  if (levels.length === 0 || levels.length !== frequenciesHz.length) {
    throw new InputError('a trace needs at least one point, and one level for each frequency', { file });
  }
  for (let i = 0; i < levels.length; i++) {
    if (!Number.isFinite(frequenciesHz[i]) || frequenciesHz[i] <= frequenciesHz[i - 1]) {
      throw new InputError('the frequencies of a trace must rise', { file, place: `point ${i + 1}` });
    }
  }
}

/** A trace in linear units, with all that bears on how far its readings can be trusted. */
export function traceSpectrum(
  trace: Trace,
  input: number,
  { bursty, band }: Pick<Transmission, 'bursty' | 'band'>,
  options: MeasurementOptions,
  remarks: Remarks,
): Spectrum {
  validate(trace);
  const { file, frequenciesHz, unit = '', detector, hold, swept, notched } = trace;
  const density = DENSITY.exec(unit);
  const powersMw = milliwatts(trace, options.fullScaleDbm);
  const resolution = resolutionOf(trace, density !== null);
  const { rbwHz, noiseBandwidthHz, binned } = resolution;
  const perHz = { k: 1e3, m: 1e6 }[density?.[1]?.toLowerCase() ?? ''] ?? 1;
  const { duty, scale: whileOn } = timeScaleOf(trace, bursty, options);
  const factor = (density ? noiseBandwidthHz / perHz : 1) / duty;
  if (factor !== 1) for (let i = 0; i < powersMw.length; i++) powersMw[i] *= factor;
  const averaging = trace.averaging ?? (detector === 'average' ? 'log' : 'power');
  const readsLowDb = detector === 'peak' || hold === 'max' ? 0 : NOISE_READS_LOW_DB[averaging];

  if (options.rbwHz && options.rbwHz === trace.rbwHz && rbwHz < 1e3 && frequenciesHz[1] - frequenciesHz[0] > 10 * rbwHz)
    remarks.add('rbw-in-hertz', { rbwHz: options.rbwHz }, file);
  const facts = { rbwHz: trace.rbwHz ?? rbwHz, noiseBandwidthHz, binned, detector, hold, averaging, readsLowDb, unit };
  remarks.add('trace-settings', facts, file);

  const isReceiver = isUncalibrated(unit);
  const scale = isReceiver && options.fullScaleDbm === undefined ? uncalibrated(input) : whileOn;
  const floorAt = floorUnder(frequenciesHz, powersMw, rbwHz, band, detector === 'sample');
  const statedMw = scale.low ? statedNoiseMw(trace, noiseBandwidthHz, options) : undefined;
  const knownMw = statedMw && statedMw / duty;
  const plausibleMw = isReceiver ? Infinity : (fromDb(NOISIEST_DBM_PER_HZ) * noiseBandwidthHz) / duty;
  return {
    file,
    input,
    frequenciesHz,
    powersMw,
    ...resolution,
    // Only a mean of power keeps a narrow tone's share of a wide bucket.
    detector: detector === 'average' && averaging === 'power' ? 'rms' : detector,
    hold,
    readsLowDb,
    swept,
    scale,
    noiseAt: (hz) => ({ floorMw: floorAt(hz), knownMw, plausibleMw }),
    missesBursts: whileOn === UNGATED && detector === 'sample' && !trace.averaging,
    notched,
  };
}
