import { check, measurePower, SpectrumEstimator } from '@imt/measure';
import { findProfile } from '@imt/profiles';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { capture, dB, swept, tones, withNoise } from './signals';

describe('the estimator', () => {
  test.each([64, 128, 256, 512, 1024, 2048])(
    'agrees with a direct float64 DFT at %d points, however the input is cut',
    (size) => {
      const samples = Float32Array.from(
        fc.sample(fc.integer({ min: -1000, max: 1000 }), { seed: size, numRuns: 4 * size }),
      );
      const window = Array.from({ length: size }, (_, n) => 1 + Math.sin(n) / 2);
      const estimator = new SpectrumEstimator({ size, window });
      for (let at = 0; at < samples.length; at += 54) estimator.push(samples.subarray(at, at + 54));
      const direct = (bin, start) => {
        let [re, im] = [0, 0];
        for (let n = 0; n < size; n++) {
          const [i, q, angle] = [
            samples[2 * (start + n)],
            samples[2 * (start + n) + 1],
            (-2 * Math.PI * bin * n) / size,
          ];
          re += window[n] * (i * Math.cos(angle) - q * Math.sin(angle));
          im += window[n] * (i * Math.sin(angle) + q * Math.cos(angle));
        }
        return (re * re + im * im) / window.reduce((a, b) => a + b) ** 2;
      };
      for (const [k, power] of estimator.powers().entries()) {
        expect(
          power / ([0, size / 2, size].reduce((sum, start) => sum + direct(k - size / 2, start), 0) / 3),
        ).toBeCloseTo(1, 4);
      }
    },
  );

  test.each([4096, 32768, 524288])('leaks less than −100 dB at %d points', (size) => {
    const estimator = new SpectrumEstimator({ size });
    estimator.push(tones(size, [100.5 / size, 1]));
    const far = estimator.powers().filter((_, k) => Math.abs(k - size / 2 - 100.5) > 6);
    expect(dB(far.reduce((a, b) => Math.max(a, b)))).toBeLessThan(-100);
  });

  test('lets no frame cross a break', () => {
    const estimator = new SpectrumEstimator({ size: 64 });
    estimator.push(tones(95, [0, 1]));
    estimator.interrupt();
    estimator.push(tones(95, [0, -1]));
    expect([estimator.frames, estimator.powers()[32]]).toEqual([2, expect.closeTo(1, 5)]);
  });
});

describe('a capture', () => {
  const RATE = 30.72e6;
  const CARRIER = swept(1.5e6 / RATE);
  const wcdma = (captures, options = {}) =>
    check([captures].flat(), findProfile('cdma-ds'), { carrierHz: 1950e6, only: ['mask'], ...options });
  const withSpur = tones(40_000, [CARRIER, 0.9], [10e6 / RATE, 0.009]);

  test('has its spur on the right side, at the right level', async () => {
    const failed = (await wcdma(capture(RATE, 1950e6, withSpur))).results.filter(({ status }) => status === 'fail');
    expect(failed).toMatchObject([{ marginDb: expect.closeTo(-9, 2), frequencyHz: expect.closeTo(1960e6, -4.5) }]);
  });
  test('is scaled by the stated power if it is not calibrated', async () => {
    const { spurs } = await wcdma(capture(RATE, undefined, withSpur, { fullScaleDbm: undefined }), { powerDbm: 10 });
    expect(spurs[0].measuredDbm).toBeCloseTo(-30, 2);
  });
  test('with no calibration can pass a ratio, and cannot fail one that has a floor', async () => {
    const verdictOf = async (samples) =>
      (await wcdma(capture(RATE, 1950e6, samples, { fullScaleDbm: undefined }))).verdict;
    expect([await verdictOf(tones(40_000, [CARRIER, 0.9])), await verdictOf(withSpur)]).toEqual(['pass', 'incomplete']);
  });
  test('shows only its middle 90%', async () => {
    const narrow = capture(27e6, 1950e6, tones(40_000, [CARRIER, 0.9]));
    expect([(await wcdma(narrow)).verdict, (await wcdma(narrow, { usableFraction: 0.95 })).verdict]).toEqual([
      'incomplete',
      'pass',
    ]);
  });
  test('combines with captures at other centres', async () => {
    const [below, above] = [-6e6, 6e6].map((offsetHz) =>
      capture(20e6, 1950e6 + offsetHz, tones(40_000, [swept(0.075, -offsetHz / 20e6), 0.9])),
    );
    expect([(await wcdma(below)).verdict, (await wcdma([below, above])).verdict]).toEqual(['incomplete', 'pass']);
  });
  test.each([1000, 20_000, 20_500, 21_000, 398_000])('finds a short emission wherever it falls (%d)', async (start) => {
    const pulse = (n) => (n >= start && n < start + 600 ? 0.1 : 0);
    const samples = tones(400_000, [CARRIER, 0.9], [10e6 / RATE, pulse]);
    const { adjacentChannels, results } = await wcdma(capture(RATE, 1950e6, samples), { only: ['aclr'] });
    expect(adjacentChannels[3].levelDbm).toBeCloseTo(4 + dB(600 / 400_000), 1);
    // Its own slot of 2560 chips holds all of its energy.
    expect(adjacentChannels[3].measuredDbm).toBeCloseTo(4 + dB(600 / 20_480), 0);
    const { startS, endS } = results.findLast(({ transients }) => !transients).when;
    expect([startS <= start / RATE, endS >= (start + 600) / RATE]).toEqual([true, true]);
  });
  test('counts an emission during a weaker transmission', async () => {
    const stepped = tones(
      80_000,
      [CARRIER, (n) => (n < 40_000 ? 0.9 : 0.2)],
      [10e6 / RATE, (n) => (n < 40_000 ? 0 : 0.009)],
    );
    expect(await wcdma(capture(RATE, 1950e6, stepped))).toMatchObject({
      verdict: 'fail',
      results: expect.arrayContaining([
        // 0.009 over 0.2 is −26.94 dBc, against −49 dBc.
        expect.objectContaining({ marginDb: expect.closeTo(-22.06, 1), when: expect.anything() }),
      ]),
    });
  });
  test('takes its scale from a calibrated one beside it', async () => {
    const clean = capture(RATE, 1950e6, tones(40_000, [CARRIER, 0.9]));
    expect((await wcdma([clean, capture(RATE, 1950e6, withSpur, { fullScaleDbm: undefined })])).verdict).toBe('fail');
  });
  test('that is too short for a filter is bounded with wider bins', async () => {
    const short = (spur) =>
      wcdma(capture(RATE, 1950e6, tones(700, [swept(1e6 / RATE, 0, 350), 0.9], [3e6 / RATE, spur])));
    expect((await short(0)).results[0].status).toBe('pass');
    // The tone is 1 dB over, and the bins cannot show that all of it lies in 30 kHz.
    const { results } = await short(0.9 * 10 ** (-41.5 / 20));
    expect(results.find(({ side }) => side === 'upper')).toMatchObject({
      status: 'inconclusive',
      reasons: [{ code: 'too-short' }],
    });
  });
  test('that clips gives a warning', async () => {
    const clipped = tones(40_000, [CARRIER, 1.2]).map((value) => Math.max(-1, Math.min(1, value)));
    expect((await wcdma(capture(RATE, 1950e6, clipped))).warnings.join()).toContain('full scale');
  });
  test.each([
    [capture(undefined, 1950e6, withSpur), 'sampleRateHz'],
    [capture(RATE, 1950e6, tones(10, [0, 1])), 'too short'],
    [capture(RATE, 1950e6, withSpur.with(2 * 12345 + 1, NaN)), 'sample 12345: Q is NaN'],
    [capture(RATE, 1950e6, withSpur.with(2 * 39999, Infinity)), 'sample 39999: I is Infinity'],
    [capture(RATE, 1950e6, new Float32Array(20_000)), 'every sample is zero'],
  ])('refusal %#', (input, text) => expect(wcdma(input)).rejects.toThrow(text));
  test('has band powers and a mean power', async () => {
    const { meanPowerDb, bands } = await measurePower(capture(RATE, undefined, withSpur), [
      { lowHz: 9e6, highHz: 11e6 },
    ]);
    expect([meanPowerDb, bands[0].powerDb]).toEqual([
      expect.closeTo(24 + dB(0.81), 2),
      expect.closeTo(24 + dB(0.009 ** 2), 2),
    ]);
  });
});

describe('bursts', () => {
  const RATE = 27.648e6;
  const keyed = (rampSamples) => (n) =>
    (1 - Math.cos(Math.PI * Math.max(0, Math.min(1, (n - 50_000) / rampSamples, (61_520 - n) / rampSamples)))) / 2;
  const dect = (samples, options = {}, centreHz = 1890.432e6) =>
    check([capture(RATE, centreHz, samples)], findProfile('tdma-mc'), {
      carrierHz: 1890.432e6,
      only: ['aclr'],
      ...options,
    });

  test('are measured while on: one slot in 24 does not read 14 dB low', async () => {
    const on = keyed(300);
    const result = await dect(
      tones(276_480, [swept(0.4e6 / RATE), on], [5.184e6 / RATE, (n) => on(n) * 10 ** (-64 / 20)]),
    );
    expect(result.carrierPowerDbm).toBeCloseTo(24, 1);
    expect(result.results.filter(({ status }) => status === 'fail')).toMatchObject([
      { measuredDbm: expect.closeTo(-40, 1) },
    ]);
  });
  test('cannot be assumed in a capture away from the carrier', async () => {
    const { results } = await dect(tones(60_000, [0.1, 1e-6]), {}, 1905e6);
    expect(results.map(({ status }) => status)).not.toContain('pass');
  });
  test('with hard edges fail the ACLR for transients alone', async () => {
    const abrupt = (n) => Number(n % 12_000 >= 1000 && n % 12_000 < 3000);
    const { results } = await check(
      [capture(30.72e6, 1950e6, tones(40_000, [swept(0.055, 0, 2000), abrupt]))],
      findProfile('cdma-tdd-5mhz'),
      { carrierHz: 1950e6, only: ['aclr'] },
    );
    expect(results.filter(({ status }) => status === 'fail').map(({ transients }) => transients)).toEqual(
      expect.arrayContaining([true]),
    );
    expect(results.filter(({ transients }) => !transients).map(({ status }) => status)).toEqual(Array(4).fill('pass'));
  });
  test('a 10 µs transient reads its full peak in a 100 kHz filter', async () => {
    const pulse = (n) => (n >= 30_000 && n < 30_276 ? 10 ** (-44 / 20) : 0);
    const { results } = await dect(
      tones(60_000, [swept(0.4e6 / RATE, -9.568e6 / RATE), 0.9], [7e6 / RATE, pulse]),
      { only: ['spurious'] },
      1900e6,
    );
    // A Gaussian filter 100 kHz wide passes erf(5 µs / (2.65 µs √2)) = 0.941 of such a pulse's amplitude.
    expect(results.find(({ row, side }) => row.startsWith('5–10') && side === 'upper')).toMatchObject({
      status: 'fail',
      measuredDbm: expect.closeTo(-20 + 2 * dB(0.941), 0.4),
    });
  });
  const inNarrowFilter = async (part) => {
    const samples = withNoise(tones(60_000, [swept(0.4e6 / RATE, -9.568e6 / RATE), 0.9], part), 1e-9);
    const { results, assumptions } = await dect(samples, { only: ['spurious'] }, 1900e6);
    const own = results.find(({ bandwidthHz, span }) => bandwidthHz === 30e3 && Math.abs(span.lowHz - 1900e6) < 1e5);
    return { ...own, assumptions };
  };
  test.each([45e-6 * RATE, 60_000 - 45e-6 * RATE])(
    'a pip at sample %d, near an end, reads as it does anywhere',
    async (at) => {
      const pip = (n) => 10 ** (-36 / 20) * Math.exp(-(((n - at) / (4e-6 * RATE)) ** 2) / 2);
      const { levelDbm, assumptions } = await inNarrowFilter([1e6 / RATE, pip]);
      // The window of a Gaussian filter 30 kHz wide has a sigma of 8.83 µs.
      expect(Math.abs(levelDbm - (-12 + 2 * dB(4 / Math.hypot(4, 8.83))))).toBeLessThan(0.46);
      expect(assumptions.join()).toContain('A peak within 40 µs of an end');
    },
  );
  test.each([14e3, 25e3, 35e3])(
    'a tone %d Hz under the first filter of a row is not read low on its flank',
    async (belowHz) => {
      const amplitude = 10 ** ((-24 - 29.7 + 3.01 * (belowHz / 15e3) ** 2) / 20);
      const { status, lowDbm, levelDbm, highDbm } = await inNarrowFilter([(15e3 - belowHz) / RATE, amplitude]);
      expect(status).not.toBe('pass');
      expect([lowDbm ?? -Infinity, levelDbm, highDbm]).toEqual(
        [lowDbm ?? -Infinity, levelDbm, highDbm].sort((a, b) => a - b),
      );
      expect(highDbm).toBeGreaterThan(-29.75);
    },
  );
});
