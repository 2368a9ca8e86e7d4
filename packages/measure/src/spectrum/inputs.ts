import { InputError, type Measurement, type ResolvedLimits } from '@imt/core';
import type { MeasurementOptions } from '../options';
import type { Remarks } from '../remarks/remarks';
import type { Timeline } from '../result';
import { captureSpectra } from './from-capture';
import { traceSpectrum } from './from-trace';
import { atTransmitter } from './path-loss';
import { withSettings } from './settings';
import type { Spectrum } from './spectrum';
import { transmissionOf } from './transmission';

/** Every input as spectra at the transmitter's connector, and the power over time of each capture. */
export async function toSpectra(
  measurements: readonly Measurement[],
  limits: ResolvedLimits,
  options: MeasurementOptions & { curves?: boolean },
  remarks: Remarks,
): Promise<{ spectra: Spectrum[]; timelines: Timeline[] }> {
  if (measurements.length === 0) throw new InputError('there is nothing to check: give at least one trace or capture');
  const inputs = withSettings(measurements, options, remarks);
  const transmission = transmissionOf(limits);
  const captureCount = inputs.filter((input) => input.type === 'iq').length;
  const spectra: Spectrum[] = [];
  const timelines: Timeline[] = [];
  let capturesDone = 0;
  for (const [index, input] of inputs.entries()) {
    if (input.type === 'trace') {
      if (input.pathLossIncluded && options.pathLossDb) remarks.add('path-loss-included', {}, input.file);
      const spectrum = traceSpectrum(input, index, transmission, options, remarks);
      spectra.push(atTransmitter(spectrum, input.pathLossIncluded ? 0 : options.pathLossDb, remarks));
      continue;
    }
    const onProgress = (done: number): void => options.onProgress?.((capturesDone + done) / captureCount);
    const own = await captureSpectra(input, index, transmission, { ...options, onProgress }, remarks);
    spectra.push(...own.spectra.map((spectrum) => atTransmitter(spectrum, options.pathLossDb, remarks)));
    timelines.push(...own.timelines);
    capturesDone++;
  }
  return { spectra, timelines };
}
