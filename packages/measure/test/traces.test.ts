import { check, measurePower } from '@imt/measure';
import { findProfile } from '@imt/profiles';
import { describe, expect, test } from 'vitest';
import { dB, withNoise } from './signals';

const ENBW = 1.0645;

/** A trace from `from` to `to` MHz in steps of `stepKhz`. `level` is dBm, or a function of the frequency in MHz. */
function sweep(from, to, stepKhz, rbwKhz, level, settings = {}) {
  const frequenciesHz = Float64Array.from({ length: Math.round(((to - from) * 1e3) / stepKhz) + 1 }, (_, i) =>
    Math.round(from * 1e6 + i * stepKhz * 1e3),
  );
  const levels = frequenciesHz.map((hz) => (typeof level === 'number' ? level : level(hz / 1e6)));
  return {
    type: 'trace',
    file: 't',
    frequenciesHz,
    levels,
    unit: 'dBm',
    rbwHz: rbwKhz * 1e3,
    detector: 'rms',
    ...settings,
  };
}

/** Checks against one flat row: −30 dBm in 1 MHz from 100 to 110 MHz. */
async function flat(traces, options = {}, table = {}, extra = {}) {
  const tables = [
    {
      table: '1',
      title: 'T',
      clause: '1',
      kind: 'spurious',
      rows: [{ frequencyHz: { from: 100e6, to: 110e6 }, bandwidthHz: 1e6, limitDbm: -30 }],
      ...table,
    },
  ];
  const profile = { ...findProfile('cdma-ds'), tables, ...extra };
  // The analyzer's own noise is far down, so that a flat level is the transmitter's.
  const result = await check([traces].flat(), profile, { carrierHz: 1950e6, noiseFloorDbm: -200, ...options });
  return { ...result.results[0], verdict: result.verdict, warnings: result.warnings };
}

describe('the power in a filter', () => {
  test.each([
    ['a narrower RBW is summed', sweep(99, 111, 50, 100, -50), 'pass', -50 + dB(10 / ENBW)],
    [
      'a 6 dB RBW has less noise bandwidth',
      sweep(99, 111, 50, 100, -50, { rbwWidthDb: 6 }),
      'pass',
      -50 + dB(10 / 0.753),
    ],
    [
      "the file's own noise bandwidth counts",
      sweep(99, 111, 50, 100, -50, { noiseBandwidthHz: 125e3 }),
      'pass',
      -50 + dB(8),
    ],
    ['an equal RBW allows for a tone between points', sweep(99, 111, 500, 1000, -50), 'pass', -49.25],
    [
      'a peak detector leaves no tone between points',
      sweep(99, 111, 500, 1000, -50, { detector: 'peak' }),
      'pass',
      -50,
    ],
    ['a wider RBW fails only by its low bound', sweep(90, 120, 300, 3000, -20), 'fail', -20 - dB(3 * ENBW)],
    ['a wider RBW between its bounds settles nothing', sweep(90, 120, 300, 3000, -28), 'inconclusive', -27.97],
    ['sparse RMS buckets count whole where touched', sweep(99, 111, 300, 10, -70), 'pass', -70 + dB((5 * 30) / ENBW)],
    [
      'sparse RMS buckets fail only where wholly inside',
      sweep(99, 111, 300, 10, -40),
      'fail',
      -40 + dB((3 * 30) / ENBW),
    ],
    [
      'a sparse peak trace is scaled up',
      sweep(99, 111, 300, 10, -60, { detector: 'peak' }),
      'pass',
      -60 + dB(100 / ENBW),
    ],
    ['a sparse sample trace cannot pass', sweep(99, 111, 300, 10, -120, { detector: 'sample' }), 'inconclusive', -120],
    [
      'one sample of noise may read 12 dB high',
      sweep(99, 111, 300, 10, -19, { detector: 'sample' }),
      'inconclusive',
      -19,
    ],
    [
      'a sparse sample trace fails beyond that',
      sweep(99, 111, 300, 10, -10, { detector: 'sample' }),
      'fail',
      -10 - dB((8 / 9 + 5 / 3) ** 3),
    ],
    [
      'the sum of a peak trace is only a high bound',
      sweep(99, 111, 50, 100, -35, { detector: 'peak' }),
      'inconclusive',
      -35 + dB(10 / ENBW),
    ],
    [
      'log averaging widens the high bound',
      sweep(99, 111, 50, 100, -50, { averaging: 'log' }),
      'pass',
      -47.49 + dB(10 / ENBW),
    ],
    [
      'voltage averaging widens it less',
      sweep(99, 111, 50, 100, -50, { averaging: 'voltage' }),
      'pass',
      -48.95 + dB(10 / ENBW),
    ],
    [
      'a min-hold trace never passes',
      sweep(99, 111, 50, 100, -90, { hold: 'min' }),
      'inconclusive',
      -90 + dB(10 / ENBW),
    ],
    ['dBuV is taken at 50 ohms', sweep(99, 111, 50, 100, 56.99, { unit: 'dBuV' }), 'pass', -50 + dB(10 / ENBW)],
    ['dBm/Hz needs no RBW', sweep(99, 111, 50, 0, -100, { unit: 'dBm/Hz', rbwHz: undefined }), 'pass', -40],
    [
      'an uncalibrated log settles nothing in dBm',
      sweep(99, 111, 50, 100, -200, { unit: 'dBFS' }),
      'inconclusive',
      null,
    ],
  ])('%s', async (_, trace, status, dbm) => {
    expect(await flat(trace)).toMatchObject({ status, measuredDbm: dbm && expect.closeTo(dbm, 2) });
  });

  test('a −120 dBm floor is not lost after a +40 dBm carrier', async () => {
    const row = {
      frequencyHz: { from: 100e6, to: 110e6 },
      bandwidthHz: 1e6,
      limitDbm: 90,
      slope: { dbPerMhz: -20, fromHz: 100e6 },
    };
    const result = await flat(
      sweep(99, 111, 1, 1, (mhz) => (mhz < 101 ? 40 : -120)),
      {},
      { rows: [row] },
    );
    expect(result).toMatchObject({ frequencyHz: 110e6, measuredDbm: expect.closeTo(-120 + dB(1000 / ENBW), 3) });
  });

  test('one point among a million is found where it is', async () => {
    const result = await flat(sweep(100, 110, 0.01, 0.01, (mhz) => (mhz === 107.12345 ? -25 : -150)));
    expect(result).toMatchObject({ status: 'fail', peakHz: 107123450, marginDb: expect.closeTo(-5, 2) });
  });
  test('of two sweeps that pass, one that shows a tone sets the margin, and one with more noise does not', async () => {
    const tone = (mhz) => dB(1e-12 + 10 ** -3.2 * 2 ** -(((mhz - 104.3217) / 0.05) ** 2));
    const [quiet, noisy, withTone] = [-120, -60, tone].map((level) => sweep(99, 111, 25, 100, level));
    expect(await flat([quiet, withTone])).toMatchObject({ status: 'pass', marginDb: expect.closeTo(2, 1) });
    expect((await flat([noisy, quiet])).marginDb).toBeCloseTo(90 - dB(10 / ENBW), 2);
  });
  test('among sixty sweeps on different grids, a tone in one is found at its level', async () => {
    const tone = (mhz) => dB(1e-12 + 10 ** -2.5 * 2 ** -(((mhz - 104.3217) / 0.05) ** 2));
    const sweeps = Array.from({ length: 60 }, (_, i) => sweep(99 + i / 3001, 111, 25, 100, i === 37 ? tone : -120));
    expect(await flat(sweeps)).toMatchObject({ status: 'fail', marginDb: expect.closeTo(-5, 1) });
    const quiet = await flat(sweeps.toSpliced(37, 1));
    expect(quiet).toMatchObject({ status: 'pass', coverage: 1, marginDb: expect.closeTo(90 - dB(10 / ENBW), 2) });
  });
});

describe('what was not seen', () => {
  const quiet = (from, to, stepKhz = 50, rbwKhz = 100) => sweep(from, to, stepKhz, rbwKhz, -80);
  test('a trace that spans the printed range covers it', async () =>
    expect(await flat(quiet(100, 110))).toMatchObject({ verdict: 'pass', coverage: 1 }));
  test('half a sweep is inconclusive, and says what to sweep', async () => {
    expect(await flat(quiet(100, 105.5))).toMatchObject({
      status: 'inconclusive',
      coverage: expect.closeTo(0.5, 2),
      reason: expect.stringMatching(/Sweep 104\.5\d*–110 MHz/),
    });
  });
  test('a sweep elsewhere is not measured', async () =>
    expect(await flat(quiet(90, 100))).toMatchObject({
      status: 'not-measured',
      verdict: 'incomplete',
      marginDb: null,
    }));
  test('any part of a filter can fail it', async () =>
    expect((await flat(sweep(104, 104.2, 50, 100, -20))).status).toBe('fail'));
  test('a blank point leaves a hole', async () =>
    expect((await flat(sweep(99, 111, 50, 100, (mhz) => (mhz === 105 ? NaN : -80)))).status).toBe('inconclusive'));
  test('a jump between ranges is a hole, not a wide RMS bucket', async () => {
    const whole = quiet(99, 111);
    const kept = (_, i) => i < 100 || i > 120;
    expect(
      (await flat({ ...whole, frequenciesHz: whole.frequenciesHz.filter(kept), levels: whole.levels.filter(kept) }))
        .status,
    ).toBe('inconclusive');
  });
  test('no verdict is a pass where there is no limit', async () =>
    expect((await flat(quiet(99, 111), { state: 'idle' })).verdict).toBe('incomplete'));
  test('abutting traces are joined', async () =>
    expect((await flat([quiet(105.05, 111), quiet(99, 105)])).measuredDbm).toBeCloseTo(-80 + dB(10 / ENBW), 3));
  test('unlike traces cover their junction between them', async () =>
    expect((await flat([quiet(99, 105), quiet(105, 111, 10, 30)])).status).toBe('pass'));
  test('two traces with a gap between them do not', async () =>
    expect((await flat([quiet(99, 105), quiet(105.2, 111)])).status).toBe('inconclusive'));
  test.each([
    [0, 1],
    [1, 0],
  ])('an emission that comes and goes fails, and the result says so (%d, %d)', async (a, b) => {
    const traces = [quiet(99, 111), sweep(99, 111, 50, 100, (mhz) => (Math.abs(mhz - 105) < 1 ? -30 : -80))];
    expect(await flat([traces[a], traces[b]])).toMatchObject({
      status: 'fail',
      warnings: [expect.stringContaining('comes and goes')],
    });
  });
  test('an RMS trace settles what a peak one leaves open', async () => {
    const peak = sweep(99, 111, 50, 100, (mhz) => (Math.abs(mhz - 105) < 1 ? -32 : -80), { detector: 'peak' });
    expect(await flat(peak)).toMatchObject({ status: 'inconclusive', reason: expect.stringContaining('RMS') });
    expect(await flat([peak, sweep(99, 111, 50, 100, -43)])).toMatchObject({ status: 'pass', warnings: [] });
    // No detector explains 48 dB, so the two are not of one emission.
    expect(await flat([peak, quiet(99, 111)])).toMatchObject({
      status: 'inconclusive',
      reasons: [{ code: 'not-settled' }],
    });
  });
});

describe('a featureless floor over a spurious limit', () => {
  const rippled = sweep(99, 111, 50, 100, (mhz) => -30 + 2 * Math.sin(3 * mhz));
  const unstated = { noiseFloorDbm: undefined };
  test('is inconclusive alone, ripple and all, and the reason gives the floor to reach', async () =>
    expect(await flat(rippled, unstated)).toMatchObject({
      status: 'inconclusive',
      lowDbm: null,
      reason: expect.stringContaining('-96 dBm/Hz'),
    }));
  test.each([
    [-120, 'fail'],
    [-79, 'inconclusive'],
  ])('with an analyzer of %d dBm/Hz is a %s', async (noiseFloorDbmPerHz, status) =>
    expect((await flat(rippled, { ...unstated, noiseFloorDbmPerHz })).status).toBe(status),
  );
  test.each([
    ['a strong ripple', (mhz) => -30 + 4.5 * Math.sin(mhz / 15)],
    ['a step just before the end', (mhz) => (mhz > 3970 ? -25 : -38)],
    ['a swell at a change of band', (mhz) => -38 + 13 * Math.exp(-(((mhz - 3600) / 150) ** 2))],
  ])('may have %s', async (_, level) => {
    const rows = [{ frequencyHz: { from: 3000e6, to: 4000e6 }, bandwidthHz: 1e6, limitDbm: -30 }];
    expect((await flat(sweep(3000, 4000, 500, 1000, level), unstated, { rows })).status).toBe('inconclusive');
  });
  test('the highest of many scattered readings does not fail noise that is under the limit', async () => {
    // Noise 0.7 dB under the limit, over an analyzer's 6 dB under it, in readings that scatter by 0.5 dB.
    const scatter = withNoise(new Float32Array(1001), 0.5);
    const hump = (mhz) =>
      -30 + dB(10 ** -0.07 * Number(Math.abs(mhz - 3500) < 50) + 10 ** -0.6) + scatter[Math.round(2 * (mhz - 3250))];
    const rows = [{ frequencyHz: { from: 3300e6, to: 3700e6 }, bandwidthHz: 1e6, limitDbm: -30 }];
    const options = { ...unstated, noiseFloorDbmPerHz: -96 - dB(ENBW) };
    expect((await flat(sweep(3250, 3750, 500, 1000, hump), options, { rows })).status).toBe('inconclusive');
  });
  test('stays a floor where it meets a quieter sweep', async () =>
    expect((await flat([sweep(99, 105, 50, 100, -30), sweep(104, 111, 50, 100, -60)], unstated)).status).toBe(
      'inconclusive',
    ));
  test('never overrules a lower measurement', async () =>
    expect((await flat([rippled, sweep(99, 111, 50, 100, -80)])).status).toBe('pass'));
  test('is the transmitter’s in the off state, with a word of doubt', async () =>
    expect(await flat(rippled, { ...unstated, state: 'off' }, { state: 'off' })).toMatchObject({
      status: 'fail',
      reason: expect.stringContaining('terminated'),
    }));
});

describe('corrections', () => {
  const trace = sweep(99, 111, 50, 100, -45 - dB(10 / ENBW));
  test.each([
    [{ pathLossDb: 10 }, 'pass', 5],
    [
      {
        pathLossDb: [
          { frequencyHz: 0, lossDb: 20 },
          { frequencyHz: 1e9, lossDb: 20 },
        ],
      },
      'fail',
      -5,
    ],
    [
      {
        pathLossDb: [
          { frequencyHz: 0, lossDb: 1 },
          { frequencyHz: 105e6, lossDb: 1 },
        ],
      },
      'inconclusive',
      14,
    ],
    [{ uncertaintyDb: 2 }, 'pass', 13],
    [{ uncertaintyDb: 2, pathLossDb: 16 }, 'inconclusive', -3],
    [{ pathLossDb: 20, noiseFloorDbm: -55 }, 'inconclusive', -5],
  ])('%j', async (options, status, marginDb) =>
    expect(await flat(trace, options)).toMatchObject({ status, marginDb: expect.closeTo(marginDb, 3) }),
  );
  test.each([
    [{}, 'inconclusive', null],
    [{ gated: true }, 'pass', 15],
    [{ duty: 0.1 }, 'pass', 5],
    [{ duty: 0.01 }, 'fail', -5],
  ])('a mean over bursts with %j', async (options, status, marginDb) => {
    expect(await flat(trace, options, {}, { bursty: true })).toMatchObject({ status, marginDb });
  });
  test.each([
    [1000, 'peak', 'pass'],
    [900, 'peak', 'pass'],
    [300, 'peak', 'inconclusive'],
    [1000, 'rms', 'inconclusive'],
  ])('a peak limit with an RBW of %d kHz and a %s detector', async (rbw, detector, status) => {
    expect((await flat(sweep(99, 111, 100, rbw, -60, { detector }), {}, { power: 'peak' })).status).toBe(status);
  });
  test('band power is the sum over the band', async () => {
    expect(
      (
        await measurePower(trace, [
          { lowHz: 100e6, highHz: 110e6 },
          { lowHz: 1e6, highHz: 2e6 },
        ])
      ).bands.map(({ powerDb }) => powerDb),
    ).toEqual([expect.closeTo(-35, 6), null]);
  });
});

describe('the carrier', () => {
  // 24 dBm over 3.84 MHz, on a floor that is 50 dB down.
  const topDbm = 24 - dB(384 / ENBW);
  const signal = (settings, centre = 1950, rbw = 10) =>
    sweep(
      1936,
      1964,
      rbw / 2,
      rbw,
      (mhz) => topDbm + dB(rbw / 10) - (Math.abs(mhz - centre) < 1.92 ? 0 : 50),
      settings,
    );
  const near = (trace, options = {}, id = 'cdma-ds') =>
    check([trace], findProfile(id), { carrierHz: 1950e6, only: ['mask', 'aclr'], ...options });

  test('its power, its width and the ACLR are measured', async () => {
    const result = await near(signal());
    expect(result).toMatchObject({
      verdict: 'pass',
      carrierPowerDbm: expect.closeTo(24, 1),
      occupiedBandwidthHz: expect.closeTo(0.99 * 3.84e6, -4),
      warnings: [],
    });
    // The RRC filter passes 1 − 0.22 (1/2 − 1/π) of a flat spectrum one chip rate wide.
    expect(result.adjacentChannels.map(({ aclrDb }) => aclrDb)).toEqual(
      Array(4).fill(expect.closeTo(50 + dB(1 - 0.22 * (0.5 - 1 / Math.PI)), 1)),
    );
  });
  test.each(['peak', undefined])('a %s detector gives no reference, and --power does', async (detector) => {
    expect((await near(signal({ detector }))).results[0]).toMatchObject({
      status: 'inconclusive',
      marginDb: null,
      reason: expect.stringContaining('powerDbm'),
    });
    expect((await near(signal({ detector }), { powerDbm: 24 })).verdict).toBe('pass');
  });
  test('noise alone does not pass a mask by its floor', async () =>
    expect((await near(sweep(1936, 1964, 5, 10, -120))).verdict).toBe('incomplete'));
  test('noise alone gives no ACLR against a stated power', async () => {
    const { adjacentChannels } = await near(sweep(1936, 1964, 5, 10, -120), { powerDbm: 24 });
    expect(adjacentChannels.map(({ aclrDb }) => aclrDb)).toEqual([null, null, null, null]);
  });
  test('behind a forgotten pad, the level shown is the most that it could be', async () => {
    const { results } = await near(signal(), { powerDbm: 44, bandwidthHz: 5e6, only: ['mask'] }, 'lte-ue');
    // The floor is 50 dB under 24 dBm in 3.84 MHz, and 20 dB may be missing.
    expect(results.at(-1)).toMatchObject({
      status: 'inconclusive',
      limitDbm: -25,
      measuredDbm: expect.closeTo(-6 - dB(3.84), 1),
    });
  });
  test('ratios stand without calibration and without gating', async () => {
    expect((await near(signal({ unit: 'dBFS' }))).verdict).toBe('pass');
    expect((await near(signal(), {}, 'cdma-tdd-5mhz')).verdict).toBe('pass');
  });
  test('an ungated trace is not held against a stated power', async () => {
    expect((await near(signal({ detector: undefined }), { powerDbm: 24 }, 'cdma-tdd-5mhz')).verdict).toBe('incomplete');
  });
  test('leakage through a wide RBW fails nothing', async () => {
    const trace = sweep(1936, 1964, 100, 1000, (mhz) => (Math.abs(mhz - 1950) < 5 ? 15 : -70));
    expect((await near(trace, { powerDbm: 24 })).verdict).toBe('incomplete');
  });
  test.each([
    [signal(), { powerDbm: 22 }, 'carrier-near-power', 'pass'],
    [signal(), { powerDbm: 14 }, 'carrier-over-power', 'pass'],
    [signal(), { powerDbm: 44, only: ['spurious'] }, 'carrier-under-power', 'incomplete'],
    [signal(), { pathLossDb: 107 }, 'carrier-implausible', 'incomplete'],
    [signal({}, 1950.6), {}, 'carrier-elsewhere', 'incomplete'],
    [signal({}, 1959), {}, 'carrier-elsewhere', 'incomplete'],
    [signal(), { carrierHz: 1930e6, only: ['spurious'] }, 'carrier-elsewhere', 'incomplete'],
    [signal(), { state: 'off', only: ['off-power'] }, 'carrier-while-off', 'fail'],
    [signal(), { powerClass: '4' }, 'above-power-class', 'pass'],
  ])('remark %#: $2', async (trace, options, code, verdict) => {
    const result = await near(trace, options);
    expect([result.remarks[0].code, result.verdict]).toEqual([code, verdict]);
  });
  test.each([undefined, 43.4])(
    'unequal carriers each set their own mask, with a total of %s dBm stated',
    async (powerDbm) => {
      const level = (mhz) =>
        (Math.abs(mhz - 2112.4) < 1.92 ? 43 : Math.abs(mhz - 2132.4) < 1.92 ? 33 : -40) - dB(128 / ENBW);
      const carriers = [{ centreHz: 2112.4e6 }, { centreHz: 2132.4e6 }];
      const { results } = await near(sweep(2095, 2185, 15, 30, level), { carriers, powerDbm }, 'utra-fdd-bs');
      // Far from a carrier of 31 to 39 dBm, the mask is 56 dB under it.
      expect(results.findLast(({ kind, frequencyHz }) => kind === 'mask' && frequencyHz > 2141e6).limitDbm).toBeCloseTo(
        33 - 56,
        0.7,
      );
    },
  );
  test('one resource block at the edge of the channel is a carrier', async () => {
    const trace = sweep(1929, 1971, 15, 30, (mhz) => (Math.abs(mhz - 1954.41) < 0.09 ? 15 : -70));
    expect(await near(trace, { bandwidthHz: 10e6 }, 'lte-ue')).toMatchObject({ verdict: 'pass', warnings: [] });
  });
  test('a sweep through a notch counts only where that is said', async () => {
    const traces = [signal(), sweep(1930, 1970, 100, 300, -90, { file: 'notched' })];
    const statusOf = async (options) => {
      const { results } = await check(traces, findProfile('cdma-ds'), {
        carrierHz: 1950e6,
        only: ['spurious'],
        ...options,
      });
      return results.find(({ side, table }) => side === 'upper' && table === '1.3a').open[0].lowHz;
    };
    expect([await statusOf({}), await statusOf({ notch: true })]).toEqual([
      expect.closeTo(1963.5e6, -5.5),
      expect.closeTo(1969.5e6, -5.5),
    ]);
  });
  test('Table 4.3 is inconclusive above 33 dBm', async () => {
    const { results } = await near(
      sweep(1840, 1920, 10, 10, -120),
      { carrierHz: 1880e6, powerDbm: 34, gated: true },
      'tdma-sc-1.6mhz',
    );
    expect(new Set(results.map(({ status }) => status))).toEqual(new Set(['inconclusive']));
  });
});

describe('exceptions', () => {
  const raster = async (overs) => {
    const traces = [
      sweep(925, 960, 200, 100, (mhz) => overs[mhz] ?? -85),
      sweep(1805, 1880, 200, 100, (mhz) => overs[mhz] ?? -85),
    ];
    const { results } = await check(traces, findProfile('cdma-tdd-5mhz'), { carrierHz: 2017.4e6, gated: true });
    const rows = results.filter(({ table }) => table === '3.3b');
    return [Math.min(...rows.map(({ marginDb }) => marginDb)), rows.flatMap(({ exceptions }) => exceptions).length];
  };
  const five = { 930: -60, 940: -70, 950: -70, 1810: -60, 1820: -60 };
  test('five are excused across the rows', async () => expect(await raster(five)).toEqual([6, 5]));
  test('of six, the mildest fails', async () => expect(await raster({ ...five, 1830: -69 })).toEqual([-2, 5]));
  test('none may exceed Table 3.3a', async () => expect(await raster({ 945: -33 })).toEqual([-3, 1]));
  test('DECT has one, up to 500 nW, for both sides together', async () => {
    const leaks = (...mhz) => sweep(1879.432, 1901.432, 10, 10, (at) => (mhz.includes(at) ? -36 : -100));
    const statuses = async (trace) =>
      (await check([trace], findProfile('dect-en300175'), { carrierHz: 1890.432e6, gated: true })).verdict;
    expect([await statuses(leaks(1883.522)), await statuses(leaks(1883.522, 1899.072))]).toEqual([
      'incomplete',
      'fail',
    ]);
  });
});

test.each([
  [{ rbwHz: undefined }, {}, 'rbwHz'],
  [{ unit: undefined }, {}, 'with unit'],
  [{ unit: 'dBuV/m' }, {}, 'field strength'],
  [{ unit: 'dB' }, {}, 'relative'],
  [{}, { duty: 2 }, 'duty must'],
  [{}, { gated: true, duty: 0.5 }, 'not both'],
])('%j with %j is refused', async (settings, options, text) =>
  expect(flat(sweep(99, 111, 50, 100, -80, settings), options)).rejects.toThrow(text),
);
