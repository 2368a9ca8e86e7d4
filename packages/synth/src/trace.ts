import { formatFrequency, InputError, type Limits, type Trace, toDb } from '@imt/core';
import { SpectrumEstimator } from '@imt/measure';
import { type SynthOptions, synthesizeIq } from './synthesize';

/** What an analyzer with an RMS detector and a Gaussian filter of `rbwHz` (10 kHz by default, where the span allows) shows of a synthetic signal, gated to its bursts. */
export async function synthesizeTrace(
  limits: Limits,
  options: SynthOptions & { rbwHz?: number } = {},
): Promise<Trace & { description: string }> {
  const { sampleRateHz } = synthesizeIq(limits, options);
  const usualHz = [10e3, 30e3, 100e3, 300e3].find((hz) => hz >= sampleRateHz / 48e3) ?? sampleRateHz / 48e3;
  const rbwHz = options.rbwHz ?? Math.min(usualHz, sampleRateHz / 100);
  const size = 2 ** Math.max(6, Math.ceil(Math.log2((2.7 * sampleRateHz) / rbwHz)));
  if (!(rbwHz > 0 && size <= 2 ** 17 && rbwHz <= sampleRateHz / 20)) {
    throw new InputError(
      `give {{rbwHz}} from ${formatFrequency(Math.ceil(sampleRateHz / 48e3), 2)} to ${formatFrequency(sampleRateHz / 20, 2)} for this signal`,
      { option: 'rbwHz' },
    );
  }
  const { file, description, fullScaleDbm, segments } = synthesizeIq(limits, {
    ...options,
    bursts: false,
    samples: Math.max(options.samples ?? 32 * size, size),
  });
  const sigma = (Math.sqrt(Math.LN2) * sampleRateHz) / (Math.PI * rbwHz);
  const window = new Float64Array(size).map((_, i) => Math.exp(-(((i - size / 2) / sigma) ** 2) / 2));
  const estimator = new SpectrumEstimator({ size, hop: size / 8, window });
  for await (const chunk of segments[0].read()) estimator.push(chunk);
  const powers = estimator.powers();

  const binHz = sampleRateHz / size;
  const stride = Math.max(1, Math.floor((0.75 * rbwHz) / binHz));
  const half = Math.ceil((0.45 * size) / stride);
  const bins = new Float64Array(2 * half + 1)
    .map((_, i) => (i - half) * stride)
    .filter((bin) => Math.abs(bin) < size / 2);
  const frequenciesHz = bins.map((bin) => limits.point.carrierHz + bin * binHz);
  const levels = bins.map((bin) => toDb(powers[bin + size / 2]) + fullScaleDbm);
  return { type: 'trace', file, description, frequenciesHz, levels, unit: 'dBm', rbwHz, detector: 'rms' };
}
