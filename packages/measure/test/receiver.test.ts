import { check } from '@imt/measure';
import { findProfile } from '@imt/profiles';
import { describe, expect, test } from 'vitest';
import { capture, dB, swept, tones, withNoise } from './signals';

const RATE = 30.72e6;
const SLOT = 20_480;
const CARRIER = swept(1.5e6 / RATE, 0, 1024);
const wcdma = (samples, options = {}, centreHz = 1950e6) =>
  check([capture(RATE, centreHz, samples)], findProfile('cdma-ds'), { carrierHz: 1950e6, only: ['mask'], ...options });
const codes = ({ results }) => [...new Set(results.flatMap(({ reasons }) => reasons.map(({ code }) => code)))];

describe('time', () => {
  test.each([8000, 300_000])('the carrier power is the mean over all of %d samples', async (length) => {
    const step = (n) => (n < length / 20 ? 0.9 : 0.5);
    const { carrierPowerDbm } = await wcdma(tones(length, [CARRIER, step]));
    expect(Math.abs(carrierPowerDbm - 24 - dB(0.81 / 20 + 0.25 * 0.95))).toBeLessThan(0.1);
  });
  test('noise that is 2 dB under the limit does not fail by chance in any of 40 slots', async () => {
    // The outer row allows −49 dBc in 1 MHz.
    const result = await wcdma(withNoise(tones(40 * SLOT, [CARRIER, 0.5]), 0.25 * 30.72 * 10 ** -5.1));
    expect(result.verdict).toBe('pass');
    expect(result.results.map(({ when }) => when)).toEqual(Array(8).fill(null));
  });
  test('every other slot can be bad, though the mean is under the limit', async () => {
    const bad = (n) => (Math.floor((n + 7000) / SLOT) % 2) * 0.5 * 10 ** (-47 / 20);
    const { results } = await wcdma(tones(20 * SLOT, [CARRIER, 0.5], [10e6 / RATE, bad]));
    const [failed] = results.filter(({ status }) => status === 'fail');
    expect([failed.marginDb, failed.when.periods]).toEqual([expect.closeTo(-2, 0), 10]);
  });
  test('empty symbols are no gaps, and gating can be turned off', async () => {
    const powerOf = async (on, options) => (await wcdma(tones(8 * SLOT, [CARRIER, on]), options)).carrierPowerDbm;
    const [symbols, slots] = [2048, SLOT].map((length) => (n) => Math.floor(n / length) % 2);
    expect([await powerOf(symbols), await powerOf(slots), await powerOf(slots, { gating: 'off' })]).toEqual(
      [21, 24, 21].map((dbm) => expect.closeTo(dbm, 1)),
    );
  });
});

describe('unlike bursts', () => {
  const nr = (samples) =>
    check([capture(2 * RATE, 3500e6, samples)], findProfile('nr-ue'), {
      carrierHz: 3500e6,
      bandwidthHz: 10e6,
      only: ['aclr'],
    });
  const carrier = swept(4e6 / (2 * RATE));
  // Five bursts of 143 µs with as much between them. The third has `size`, and a tone 25 dB down in the next channel.
  const bursts = (size) => {
    const shape = (n) =>
      Math.sin((Math.PI / 2) * Math.max(0, Math.min(1, ((n % 17_600) - 4400) / 400, (13_200 - (n % 17_600)) / 400))) **
      2;
    const isThird = (n) => Math.floor(n / 17_600) === 2;
    const tone = (n) => Number(isThird(n)) * size * shape(n) * 10 ** (-25 / 20);
    return withNoise(
      tones(88_000, [carrier, (n) => shape(n) * (isThird(n) ? size : 0.9)], [10e6 / (2 * RATE), tone]),
      1e-10,
    );
  };
  test.each([
    ['close to the others', 0.9],
    ['40 dB under the others', 0.009],
  ])('one that is %s fails against its own carrier', async (_, size) => {
    const { results } = await nr(bursts(size));
    expect(results.find(({ status }) => status === 'fail')).toMatchObject({
      marginDb: expect.closeTo(-5, 0),
      when: { periods: 1 },
    });
  });
});

describe('the receiver', () => {
  test('its noise over a limit fails nothing, unless it is shown to be lower', async () => {
    const noisy = withNoise(tones(3 * SLOT, [CARRIER, 0.1]), 0.01 * 30.72 * 10 ** -4);
    const [unknown, known] = [await wcdma(noisy), await wcdma(noisy, { noiseFloorDbmPerHz: -130 })];
    expect([unknown.verdict, codes(unknown), known.verdict]).toEqual(['incomplete', ['instrument-noise'], 'fail']);
  });
  test('its DC and its image of the carrier are not the transmitter’s', async () => {
    const offset = (hz) => swept(1.5e6 / RATE, hz / RATE, 1024);
    const result = await wcdma(
      tones(3 * SLOT, [offset(-5e6), 0.5], [0, 0.1], [offset(5e6), 0.5 * 10 ** (-33 / 20)]),
      {},
      1955e6,
    );
    expect(result.verdict).toBe('incomplete');
    expect(codes(result)).toEqual(expect.arrayContaining(['receiver-dc', 'receiver-image']));
  });
  test('its clipping fails nothing, but floating-point samples may pass through 1', async () => {
    const strong = tones(3 * SLOT, [CARRIER, 2]);
    const [linear, clipped] = [
      await wcdma(strong),
      await wcdma(strong.map((value) => Math.max(-1, Math.min(1, value)))),
    ];
    expect([linear.verdict, linear.warnings, clipped.verdict, codes(clipped)]).toEqual([
      'pass',
      [],
      'incomplete',
      ['clipped'],
    ]);
  });
  test('its clipping shows at any level, and an amplifier that limits the magnitude is not it', async () => {
    const beating = tones(3 * SLOT, [swept(1.5e6 / RATE, 0, 1001.3), 0.05], [swept(1e6 / RATE, 0, 777.7), 0.05]);
    const limited = (levelAt) => wcdma(beating.map((value, i) => value / Math.max(1, levelAt(i) / 0.04)));
    const rails = await limited((i) => Math.abs(beating[i]));
    const saturated = await limited((i) => Math.hypot(beating[i], beating[i ^ 1]));
    expect([rails.verdict, rails.remarks[0].code, saturated.verdict]).toEqual(['incomplete', 'clipping', 'fail']);
  });
  test.each([
    ['at the bottom of 16', 1 / 32_768, 0],
    ['at the top of 16', 1 / 2048, 0],
    ['only late in the capture', 1 / 32_768, 300_000],
  ])('its clipping of one value in 5,000 shows with 12 bits %s', async (_, step, quiet) => {
    const noise = withNoise(new Float32Array(2 * (quiet + 300_000)), 2);
    // A normal distribution has 0.02% beyond 3.72 sigma.
    const codesOf = (value, i) => Math.round((value * 2047 * (i < 2 * quiet ? 0.6 : 1)) / 3.72);
    const samples = noise.map((value, i) => step * Math.max(-2048, Math.min(codesOf(value, i), 2047)));
    const input = capture(RATE, 1950e6, samples, { clipLevel: 32_767 / 32_768 });
    const { remarks } = await check([input], findProfile('cdma-ds'), { carrierHz: 1950e6, only: ['mask'] });
    expect(remarks.find(({ code }) => code === 'clipping').figures.share).toBeCloseTo(quiet ? 1e-4 : 2e-4, 4);
  });
  test('noiseless symbols through a short filter reach their largest value often, and are not clipped', async () => {
    const symbols = withNoise(new Float32Array(2 * 50_000), 1).map(Math.sign);
    const pulse = (t) => (Math.sin(Math.PI * t) / (Math.PI * t)) * Math.cos((Math.PI * t) / 10) ** 2;
    const samples = new Float32Array(2 * 199_000).map((_, i) => {
      const [symbol, phase] = [i >> 3, (((i >> 1) & 3) + 0.5) / 4];
      let sum = 0;
      for (let k = 0; k < 10; k++) sum += 0.3 * symbols[2 * (symbol + k) + (i & 1)] * pulse(4 + phase - k);
      return sum;
    });
    expect((await wcdma(samples)).remarks.map(({ code }) => code)).not.toContain('clipping');
  });
  test('a lone tone is no carrier', async () =>
    expect((await wcdma(tones(SLOT, [0.01, 0.5]), { powerDbm: 24 })).remarks[0].code).toBe('no-carrier'));
  test('the sample rate that it is told to use shows the whole mask', async () => {
    const at = (rate) =>
      check([capture(rate, 1950e6, tones(SLOT, [swept(1.5e6 / rate), 0.5]))], findProfile('cdma-ds'), {
        carrierHz: 1950e6,
        only: ['mask'],
      });
    const rates = (await at(20e6)).results.flatMap(({ reasons }) =>
      reasons.flatMap(({ figures }) => figures.sampleRateHz ?? []),
    );
    expect((await at(Math.max(...rates))).verdict).toBe('pass');
  });
});

test('an ACLR and its bounds do not depend on the limit', async () => {
  const samples = tones(3 * SLOT, [CARRIER, 0.5], [5e6 / RATE, 0.005]);
  const profile = findProfile('cdma-ds');
  const [table] = profile.tables.filter(({ kind }) => kind === 'aclr');
  for (const [limitDbc, status] of [
    [-30, 'pass'],
    [-50, 'fail'],
  ]) {
    const tables = [{ ...table, rows: [{ ...table.rows[0], limitDbc }] }];
    const { adjacentChannels } = await check(
      [capture(RATE, 1950e6, samples)],
      { ...profile, tables },
      { carrierHz: 1950e6 },
    );
    const forty = expect.closeTo(40, 1);
    expect(adjacentChannels[1]).toMatchObject({ status, aclrDb: forty, aclrLowDb: forty, aclrHighDb: forty });
  }
});
