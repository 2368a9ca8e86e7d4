import {
  formatBand,
  fromDb,
  InputError,
  type IqCapture,
  type Limits,
  lowerBound,
  type Measurement,
  type Trace,
} from '@imt/core';
import { iqSpectra } from './iq/spectra';
import type { MeasurementOptions, PathLossPoint } from './options';
import { amplified, type Remarks, type Spectrum } from './spectrum';
import { traceSpectrum } from './trace-spectrum';

/** Gives `value` to the inputs that lack a setting. Where none lacks it, the user can only mean to override it. */
function applySetting<T extends Measurement, K extends keyof T>(
  inputs: T[],
  key: K,
  value: T[K],
  flag: string,
  remarks: Remarks,
): void {
  if (value === undefined) return;
  const overrides = inputs.every((input) => input[key] !== undefined);
  for (const input of inputs) {
    const stated = input[key];
    if (stated === undefined || overrides) input[key] = value;
    if (stated === undefined || String(stated).toLowerCase() === String(value).toLowerCase()) continue;
    if (overrides && key === 'rbwHz') Object.assign(input, { noiseBandwidthHz: undefined });
    remarks.warnings.add(
      overrides
        ? `${input.file}: ${flag} ${value} overrides the file's own ${stated}.`
        : `${input.file}: the file's own ${stated} is kept, and ${flag} ${value} serves the files that state none.`,
    );
  }
}

/** Copies of the inputs with the user's settings applied. */
export function withSettings(
  measurements: readonly Measurement[],
  options: MeasurementOptions,
  remarks: Remarks,
): Measurement[] {
  const inputs = measurements.map((each) => ({ ...each }));
  const traces = inputs.filter((each): each is Trace => each.type === 'trace');
  const captures = inputs.filter((each): each is IqCapture => each.type === 'iq');
  applySetting(traces, 'rbwHz', options.rbwHz, '--rbw', remarks);
  applySetting(traces, 'detector', options.detector, '--detector', remarks);
  applySetting(traces, 'averaging', options.averaging, '--averaging', remarks);
  applySetting(traces, 'unit', options.unit, '--unit', remarks);
  applySetting(captures, 'sampleRateHz', options.sampleRateHz, '--sample-rate', remarks);
  for (const capture of captures) {
    capture.fullScaleDbm = options.fullScaleDbm ?? capture.fullScaleDbm;
    capture.usableFraction = options.usableFraction ?? capture.usableFraction;
  }
  for (const { file, warnings = [] } of inputs)
    for (const warning of warnings) remarks.warnings.add(`${file}: ${warning}`);
  return inputs;
}

/** The path loss in dB as a function of frequency. It is NaN outside a table, where it is not known. */
export function pathLoss(pathLossDb: number | PathLossPoint[] = 0): (hz: number) => number {
  if (typeof pathLossDb === 'number') return () => pathLossDb;
  const frequenciesHz = Float64Array.from(pathLossDb, (point) => point.frequencyHz);
  return (hz) => {
    const next = lowerBound(frequenciesHz, hz);
    const [a, b] = [pathLossDb[next - 1], pathLossDb[next]];
    if (b?.frequencyHz === hz) return b.lossDb;
    return a && b ? a.lossDb + ((b.lossDb - a.lossDb) * (hz - a.frequencyHz)) / (b.frequencyHz - a.frequencyHz) : NaN;
  };
}

function atTransmitter(spectrum: Spectrum, { pathLossDb }: MeasurementOptions, remarks: Remarks): Spectrum {
  if (!pathLossDb) return spectrum;
  const lossAt = pathLoss(pathLossDb);
  const { file, frequenciesHz } = spectrum;
  if (
    Array.isArray(pathLossDb) &&
    Number.isNaN(lossAt(frequenciesHz[0]) + lossAt(frequenciesHz[frequenciesHz.length - 1]))
  ) {
    const known = formatBand({
      lowHz: pathLossDb[0].frequencyHz,
      highHz: pathLossDb[pathLossDb.length - 1].frequencyHz,
    });
    remarks.warnings.add(
      `${file}: the path loss is known only over ${known}, so points outside that count as not measured.`,
    );
  }
  return amplified(spectrum, (hz) => fromDb(lossAt(hz)));
}

/** Every input as spectra at the transmitter's connector. */
export async function toSpectra(
  measurements: readonly Measurement[],
  limits: Limits,
  options: MeasurementOptions,
  remarks: Remarks,
): Promise<Spectrum[]> {
  if (measurements.length === 0) throw new InputError('there is nothing to check: give at least one trace or capture');
  const inputs = withSettings(measurements, options, remarks);
  const captures = inputs.filter((input) => input.type === 'iq');
  const spectra: Spectrum[] = [];
  for (const [index, input] of inputs.entries()) {
    if (input.type === 'trace') spectra.push(traceSpectrum(input, index, limits.bursty, options, remarks));
    else {
      const onProgress = (done: number): void =>
        options.onProgress?.((captures.indexOf(input) + done) / captures.length);
      spectra.push(...(await iqSpectra(input, index, limits, { ...options, onProgress }, remarks)));
    }
  }
  return spectra.map((spectrum) => atTransmitter(spectrum, options, remarks));
}
