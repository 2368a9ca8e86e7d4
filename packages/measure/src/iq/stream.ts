import { InputError, type IqCapture, type IqSegment } from '@imt/core';
import type { Stretch } from './bursts';
import { SMALLEST_SIZE, type SpectrumEstimator } from './estimator';

/** Takes each chunk of a segment, with the index of its first sample. */
export type Sink = (chunk: Float32Array, firstSample: number) => void;

/** The sample rate of a capture in Hz. Throws where it is not stated. */
export function sampleRateOf({ file, sampleRateHz }: IqCapture): number {
  if (sampleRateHz) return sampleRateHz;
  throw new InputError('the file does not state its sample rate: give --sample-rate, as in --sample-rate 30.72MHz', {
    file,
    option: 'sampleRateHz',
  });
}

export function requireSamples({ file }: IqCapture, samples: number): void {
  if (samples < SMALLEST_SIZE) {
    throw new InputError(
      `the capture is too short: a spectrum needs ${SMALLEST_SIZE} samples in a row, and it has ${samples}`,
      { file },
    );
  }
}

/** The largest power of two that is at most `samples`. */
export function sizeWithin(samples: number): number {
  return 2 ** Math.floor(Math.log2(samples));
}

/** Reads a segment once, and hands every chunk to every sink. */
export async function stream(segment: IqSegment, sinks: Sink[], onSamples: (count: number) => void): Promise<void> {
  let position = 0;
  for await (const chunk of segment.read()) {
    for (const sink of sinks) sink(chunk, position);
    position += chunk.length / 2;
    onSamples(chunk.length / 2);
  }
}

/** A sink that passes on only the given stretches, which are in order and apart, with a break before each. */
export function gate(estimator: SpectrumEstimator, stretches: Stretch[]): Sink {
  let next = 0;
  return (chunk, firstSample) => {
    const endSample = firstSample + chunk.length / 2;
    for (; next < stretches.length && stretches[next].start < endSample; next++) {
      const { start, end } = stretches[next];
      if (start >= firstSample) estimator.interrupt();
      estimator.push(chunk.subarray(2 * Math.max(start - firstSample, 0), 2 * (end - firstSample)));
      if (end > endSample) break;
    }
  };
}

export function sampleCount(segments: readonly IqSegment[]): number {
  return segments.reduce((sum, { samples }) => sum + samples, 0);
}
