import { check, openPass, SpectrumEstimator } from '@imt/measure';
import { findProfile } from '@imt/profiles';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { binPlaces, foldedPlaces } from '../src/iq/fft-layout';
import { createKernel } from '../src/iq/kernel';
import { PeakSearch } from '../src/iq/peak-search';
import { SampleReader } from '../src/iq/sample-reader';
import { capture, dB, swept, tones, withNoise } from './signals';

/** Three threads that take the sections in an uneven turn. `counts` gets the number of sections in each pass. */
function threeThreads(counts) {
  return {
    async *share({ plan, segments, count, run }) {
      counts.push(count);
      const threads = [{ run }, ...[1, 2].map(() => openPass(structuredClone(plan), segments))];
      for (let section = 0; section < count; section++)
        yield structuredClone(await threads[[1, 0, 0, 2, 1][section % 5]].run(section));
    },
  };
}

describe('threads', () => {
  const LENGTH = 2_200_000;
  const noise = withNoise(new Float32Array(2 * 100_003), 1e-8);
  const signal = (...parts) => tones(LENGTH, ...parts).map((value, i) => value + noise[i % noise.length]);
  const during = (start, length, amplitude) => (n) => (n >= start && n < start + length ? amplitude : 0);

  test('give the same result for a steady signal with a bad slot across two sections', async () => {
    // At 15.36 MHz a slot is 10,240 samples, and the first section ends with the 64th.
    const input = capture(15.36e6, 1950e6, signal([swept(0.1), 0.9], [0.3, during(650_000, 10_240, 0.05)]));
    const [options, counts] = [{ carrierHz: 1950e6, only: ['mask'], curves: true }, []];
    const alone = await check([input], findProfile('wcdma'), options);
    expect(await check([input], findProfile('wcdma'), { ...options, threads: threeThreads(counts) })).toEqual(alone);
    expect([alone.verdict, counts]).toEqual(['fail', [4]]);
  }, 30_000);

  test('give the same result for bursts with transients and peak limits', async () => {
    const keyed = (n) => 0.9 * Math.max(0, Math.min(1, 20 * Math.sin((2 * Math.PI * n) / 23_040))) ** 2;
    const samples = signal([swept(0.015, -0.346), keyed], [0.25, during(1_500_000, 300, 0.01)]);
    const input = capture(27.648e6, 1900e6, samples);
    const [options, counts] = [{ carrierHz: 1890.432e6, curves: true }, []];
    const alone = await check([input], findProfile('dect'), options);
    expect(await check([input], findProfile('dect'), { ...options, threads: threeThreads(counts) })).toEqual(alone);
    expect(alone.results.some(({ status, power }) => status === 'fail' && power === 'peak')).toBe(true);
    expect(counts.length).toBeGreaterThanOrEqual(4);
  }, 30_000);
});

test('the peak search finds what a transform of every frame does, in noise, tones and clicks', async () => {
  const click = (n) => (n === 70_001 ? 0.3 : 0);
  const samples = withNoise(tones(120_000, [swept(0.01), 0.9], [0.31, 0.01], [0, click]), 1e-6);
  const banks = [
    { size: 64, sigma: 4, hop: 2, ranges: [[40, 64]] },
    {
      size: 1024,
      sigma: 48.8,
      hop: 24,
      ranges: [
        [0, 130],
        [780, 1024],
      ],
    },
    { size: 4096, sigma: 146.5, hop: 73, ranges: [[3300, 3500]] },
  ];
  const search = new PeakSearch(banks, new SampleReader(capture(1, 0, samples).segments));
  const found = await search.run(0);
  for (const [i, { size, sigma, hop, ranges }] of banks.entries()) {
    const window = Array.from({ length: size }, (_, n) => Math.exp(-(((n - size / 2) / sigma) ** 2) / 2));
    const everyFrame = new SpectrumEstimator({ size, hop, window, combine: 'max' });
    // The frames at each end overhang the capture, as far as leaves 4.5 sigma of their window within it.
    const overhang = size / 2 - 4.5 * sigma;
    everyFrame.push(new Float32Array(2 * hop * Math.floor(overhang / hop)));
    everyFrame.push(samples);
    everyFrame.push(new Float32Array(2 * Math.floor(overhang)));
    const powers = everyFrame.powers();
    const errorsDb = ranges.flatMap(([start, end]) =>
      Array.from(powers.subarray(start, end), (power, k) => Math.abs(dB(found[i][start + k] / power))),
    );
    expect(Math.max(...errorsDb)).toBeLessThan(0.01);
  }
});

test('a folded row gives the sum of any run of bins', () => {
  const kernel = createKernel({ row: 512, total: 256 });
  const { row, total } = kernel.arrays;
  for (const [bin, place] of binPlaces(256).entries()) row[place] = 2 * bin + 1;
  kernel.foldRow(row.byteOffset, 256, total.byteOffset);
  expect(total).toEqual(row.subarray(0, 256));
  const edge = fc.integer({ min: 0, max: 256 });
  fc.assert(
    fc.property(edge, edge, (a, b) => {
      const [start, end] = [Math.min(a, b), Math.max(a, b)];
      expect(foldedPlaces(256, start, end).reduce((sum, place) => sum + row[place], 0)).toBe(end ** 2 - start ** 2);
    }),
    { seed: 1 },
  );
});

describe('a segment that can only be streamed', () => {
  const counting = (samples, length = samples) => {
    const streams = { opened: 0, open: 0 };
    async function* read() {
      const chunk = new Float32Array(14);
      streams.opened++;
      streams.open++;
      try {
        for (let first = 0; first < 2 * length; first += 14) yield chunk.map((_, i) => first + i + 1);
      } finally {
        streams.open--;
      }
    }
    return { streams, reader: new SampleReader([{ samples, read }], 'a.iq') };
  };

  test.each([
    [700, 1],
    [7e6, 2],
  ])('of %d samples gives any range, from %d streams that it then closes', async (samples, opened) => {
    const { reader, streams } = counting(samples);
    for (const first of [-3, 20, 25, 300, 10]) {
      const target = new Float32Array(60).fill(NaN);
      await reader.read(0, first, target);
      expect([...target]).toEqual(Array.from(target, (_, i) => Math.max(0, 2 * first + i + 1)));
    }
    await reader.close();
    expect(streams).toEqual({ opened, open: 0 });
  });

  test('is refused if it ends early', async () => {
    const reading = counting(700, 70).reader.read(0, 60, new Float32Array(60));
    await expect(reading).rejects.toThrow('a.iq: a segment ends after 70 of its 700 samples');
  });
});
