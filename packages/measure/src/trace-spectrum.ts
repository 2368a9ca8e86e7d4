import { dbmConverter, formatFrequency, fromDb, InputError, type Trace } from '@imt/core';
import type { MeasurementOptions } from './options';
import {
  EXACT,
  holdsPeak,
  NOISE_BANDWIDTH_RATIO,
  type Remarks,
  type Spectrum,
  UNGATED,
  uncalibrated,
} from './spectrum';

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
    throw new InputError(`${problem}. If they are in fact dBm, dBuV, W or the like, say so with --unit`, {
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
      throw new InputError(`${levels[i]} ${unit} is not a possible power: check --unit`, {
        file,
        place: `point ${i + 1}`,
        option: 'unit',
      });
    }
  }
  return powersMw;
}

function medianStepHz(frequenciesHz: Float64Array): number {
  const steps = frequenciesHz.subarray(1).map((hz, i) => hz - frequenciesHz[i]);
  return steps.sort()[(steps.length - 1) >> 1];
}

function resolutionOf(trace: Trace, density: boolean): Pick<Spectrum, 'rbwHz' | 'noiseBandwidthHz' | 'binned'> {
  if (trace.rbwHz) {
    const noiseBandwidthHz = trace.noiseBandwidthHz ?? trace.rbwHz * NOISE_BANDWIDTH_RATIO[trace.rbwWidthDb ?? 3];
    const rbwHz = trace.rbwWidthDb === 6 ? noiseBandwidthHz / NOISE_BANDWIDTH_RATIO[3] : trace.rbwHz;
    return { rbwHz, noiseBandwidthHz, binned: false };
  }
  const binHz = trace.noiseBandwidthHz ?? (density ? medianStepHz(trace.frequenciesHz) : undefined);
  if (binHz) return { rbwHz: binHz, noiseBandwidthHz: binHz, binned: true };
  throw new InputError('the file does not state its resolution bandwidth: give --rbw, as in --rbw 30kHz', {
    file: trace.file,
    option: 'rbwHz',
  });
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
  index: number,
  bursty: boolean,
  options: MeasurementOptions,
  remarks: Remarks,
): Spectrum {
  validate(trace);
  const { file, frequenciesHz, unit = '', detector, hold, swept } = trace;
  const density = DENSITY.exec(unit);
  const powersMw = milliwatts(trace, options.fullScaleDbm);
  const resolution = resolutionOf(trace, density !== null);
  const perHz = { k: 1e3, m: 1e6 }[density?.[1]?.toLowerCase() ?? ''] ?? 1;
  const peak = holdsPeak(trace);
  const duty = peak ? 1 : (options.duty ?? 1);
  const factor = (density ? resolution.noiseBandwidthHz / perHz : 1) / duty;
  if (factor !== 1) for (let i = 0; i < powersMw.length; i++) powersMw[i] *= factor;
  const floorMw = options.noiseFloorDbm === undefined ? 0 : fromDb(options.noiseFloorDbm) / duty;
  const averaging = trace.averaging ?? (detector === 'average' ? 'log' : 'power');
  const readsLowDb = detector === 'peak' || hold === 'max' ? 0 : NOISE_READS_LOW_DB[averaging];

  if (
    options.rbwHz === trace.rbwHz &&
    resolution.rbwHz < 1e3 &&
    frequenciesHz[1] - frequenciesHz[0] > 10 * resolution.rbwHz &&
    options.rbwHz
  ) {
    remarks.warnings.add(
      `${file}: --rbw is ${options.rbwHz} Hz, far under the step between its points. A bare number is in Hz.`,
    );
  }
  const facts = [
    `${resolution.binned ? 'bins of' : 'RBW'} ${formatFrequency(trace.rbwHz ?? resolution.rbwHz, 3)}`,
    `noise bandwidth ${formatFrequency(resolution.noiseBandwidthHz, 3)}`,
    `${detector ?? 'unstated'} detector`,
    hold && `${hold} hold`,
    readsLowDb && `${averaging} averaging, so the high bound is ${readsLowDb} dB higher`,
    /v$/i.test(unit) && `${unit} taken at 50 ohms`,
  ];
  remarks.assumptions.add(`${file}: ${facts.filter(Boolean).join(', ')}.`);

  let scale = bursty && !peak && !options.gated && options.duty === undefined ? UNGATED : EXACT;
  if (isUncalibrated(unit) && options.fullScaleDbm === undefined) scale = uncalibrated(index);
  return {
    file,
    frequenciesHz,
    powersMw,
    lowPowersMw: floorMw && scale.low ? powersMw.map((mw) => Math.max(mw - floorMw, 0)) : powersMw,
    ...resolution,
    // Only a mean of power keeps a narrow tone's share of a wide bucket.
    detector: detector === 'average' && averaging === 'power' ? 'rms' : detector,
    hold,
    readsLowDb,
    swept,
    scale,
  };
}
