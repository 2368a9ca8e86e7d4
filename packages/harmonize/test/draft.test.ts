import { limitsAt, resolveLimits } from '@imt/core';
import {
  acirDb,
  audit,
  coexistence,
  compareProfiles,
  conformity,
  envelopeProfile,
  expandMerge,
  guardBandHz,
  harmonize,
  mergeMarkdown,
  rescaleMask,
} from '@imt/harmonize';
import { draftProfiles, findProfile, profiles } from '@imt/profiles';
import { describe, expect, test } from 'vitest';

const limitsOf = (id, point) => resolveLimits(findProfile(id), { ...findProfile(id).typical, ...point });
const result = harmonize(draftProfiles);

describe('what the annexes share', () => {
  const shared = (...tables) =>
    result.identical
      .filter((each) => each.axis !== 'spacing' && String(each.tables) === String(tables))
      .map(({ range }) => range);
  test.each([
    ['1.1', '3.1a', 4],
    ['1.3a', '3.3a', 4],
    ['1.2', '3.2', 2],
    ['1.3b', '3.3b', 3],
  ])('Tables %s and %s share %d rows', (a, b, count) => expect(shared(a, b)).toHaveLength(count));
  test('the PHS row is in 1.3b and 2.3, and not in 3.3b', () =>
    expect(shared('1.3b', '2.3')).toEqual(['1893.5–1919.6 MHz']));
  test('OFF power is 15 dB apart in Annexes 1 and 3', () =>
    expect(result.different).toMatchObject([
      { differenceDb: 15, stricter: { kind: 'off-power', places: [{ profileId: 'cdma-tdd-5mhz' }] } },
    ]));
  test('a tolerance of 15 dB makes that a near match', () =>
    expect(harmonize(draftProfiles, { toleranceDb: 15 }).near).toHaveLength(1));
  test('names play no part', () => {
    const copy = {
      ...findProfile('cdma-ds'),
      id: 'copy',
      tables: findProfile('cdma-ds').tables.map((table, i) => ({ ...table, table: `X${i}`, clause: 'X', title: 'X' })),
    };
    expect(harmonize([findProfile('cdma-ds'), copy]).identical).toHaveLength(15);
  });
  test('the clause count never rises with the tolerance', () =>
    expect(result.clauseCounts.map(({ clauses }) => clauses)).toEqual(
      result.clauseCounts.map(({ clauses }) => clauses).sort((a, b) => b - a),
    ));
});

test('the merge of all built-in profiles expands to their own limits, in every state and at any power', () => {
  const { merge } = harmonize(profiles, { settings: { band: 'I' } });
  const at = (profile, point, hz) =>
    limitsAt(profile, point, hz)
      .map(({ limitDbm, bandwidthHz, kind, power }) => [kind, power, bandwidthHz, limitDbm.toFixed(5)].join())
      .sort();
  for (const [i, expanded] of expandMerge(merge).entries()) {
    const { settings } = resolveLimits(profiles[i], profiles[i].typical).point;
    for (const [state, powerDbm] of [
      ['on', 29],
      ['on', -30],
      ['off', 0],
      ['idle', 0],
    ]) {
      const point = {
        ...expanded.typical,
        state,
        powerDbm,
        txBand: expanded.txBands?.[0],
        bandwidthHz: expanded.channels[0].spacingHz,
      };
      const original = { ...point, settings };
      const probes = resolveLimits(profiles[i], original).requirements.flatMap(({ centres: { lowHz, highHz } }) => [
        lowHz - 1,
        lowHz,
        (lowHz + highHz) / 2,
        highHz,
        highHz + 1,
      ]);
      for (const hz of probes)
        expect(at(expanded, point, hz), `${expanded.id} at ${hz}`).toEqual(at(profiles[i], original, hz));
    }
  }
});

test("a profile's own text stays text in the merged draft", () => {
  expect(mergeMarkdown(harmonize([{ ...draftProfiles[0], name: '<b>|x' }]).merge)).toContain('\\<b>\\|x');
});

describe('regional rules', () => {
  test('cdma2000 1X at 1.6 MHz spacing is 17 dB over Category B from 4 to 6.25 MHz', () => {
    const upper = conformity(limitsOf('cdma-mc-1x'), 'sm329-b', { spacingHz: 1.6e6 }).exceedances.filter(
      ({ fromOffsetHz }) => fromOffsetHz > 0,
    );
    expect(upper).toMatchObject(
      ['noise', 'tone'].map((basis) => ({ fromOffsetHz: 4e6, toOffsetHz: 6.25e6, excessDb: 17, basis })),
    );
  });
  test('no limit that it states exceeds Category A', () =>
    expect(conformity(limitsOf('cdma-mc-1x'), 'sm329-a', { spacingHz: 1.6e6 })).toMatchObject({
      outcome: 'silent',
      exceedances: [],
    }));
  test('DECT is 15.2 dB over Category B for noise, and not for a tone', () => {
    const { exceedances } = conformity(limitsOf('tdma-mc'), 'sm329-b');
    expect(Math.max(...exceedances.map(({ excessDb }) => excessDb))).toBeCloseTo(15.229, 3);
    expect(exceedances.every(({ basis }) => basis === 'noise')).toBe(true);
  });
  test("the FCC rule counts from the block's edge", () => {
    const excess = (block) =>
      conformity(limitsOf('cdma-ds'), 'fcc-24.238', { block }).exceedances.filter(
        ({ basis, fromOffsetHz }) => basis === 'tone' && fromOffsetHz === 2.5e6,
      );
    expect(excess()).toMatchObject([{ excessDb: 2, toOffsetHz: expect.closeTo(2.5e6 + 2e6 / 15, 0) }]);
    expect(excess({ lowHz: 1940e6, highHz: 1960e6 })).toEqual([]);
  });
});

describe('the audit', () => {
  const found = (type, ...args) => audit(limitsOf(...args)).filter((finding) => finding.type === type);
  test('Table 3.1b as printed allows +11 dBc', () =>
    expect(found('above-carrier', 'td-scdma', { readings: { 'table-3.1b': 'as-printed' } })).toMatchObject([
      { valueDb: 11 },
    ]));
  test('TD-SCDMA has no limit from 4.2 to 12.5 MHz', () =>
    expect(found('gap', 'td-scdma')).toMatchObject([{ fromOffsetHz: 4.2e6, toOffsetHz: 12.5e6 }]));
  test('Table 1.1 implies 29.4 dB of ACLR', () =>
    expect(found('mask-weaker-than-aclr', 'cdma-ds')[0].valueDb).toBeCloseTo(29.38, 2));
  test('Table 1.1 has no jump and ends on the boundary', () =>
    expect(audit(limitsOf('cdma-ds')).map(({ type }) => type)).toEqual(Array(2).fill('mask-weaker-than-aclr')));
  test('Table 2.2 drops by 10 dB at 7.5 MHz', () =>
    expect(found('jump', 'cdma-mc-3x')[0]).toMatchObject({ fromOffsetHz: 7.5e6, valueDb: -10 }));
});

describe('two profiles', () => {
  const rangeAt = (first, second, hz) =>
    compareProfiles(findProfile(first), findProfile(second)).ranges.find(({ from, to }) => from < hz && hz < to);
  test('−49 dBc and −23 dBm change places at 26 dBm', () =>
    expect(rangeAt('cdma-ds', 'cdma-mc-3x', 9e6)).toMatchObject({
      relation: 'first-stricter',
      flipPowersDbm: { noise: [26], tone: [26] },
    }));
  test('a range is cut where two lines cross', () =>
    expect(rangeAt('cdma-ds', 'cdma-mc-3x', 4e6)).toMatchObject({
      from: 3.5e6,
      to: 5.5e6,
      relation: 'second-stricter',
    }));
  test('one is stricter only if it is so on both bases', () =>
    expect(rangeAt('td-scdma', 'utra-tdd-1.28-ue', 1.5e6).relation).toBe('depends-on-basis'));
  test('no limit is a result of its own', () =>
    expect(rangeAt('cdma-ds', 'cdma-mc-3x', 1e9).relation).toBe('first-only'));
  test.each([
    ['strictest', -23],
    ['loosest', -20],
  ])('their %s envelope is a profile', (kind, dbm) => {
    const envelope = envelopeProfile(['cdma-ds', 'cdma-mc-3x'].map(findProfile), kind);
    expect(Math.min(...limitsAt(envelope, envelope.typical, 1958e6).map(({ limitDbm }) => limitDbm))).toBeCloseTo(dbm);
  });
});

describe('coexistence', () => {
  const rrc = { bandwidthHz: 3.84e6, rollOff: 0.22 };
  test.each([
    ['cdma-ds', 5e6, rrc, 29.38],
    ['cdma-ds', 10e6, rrc, 42.73],
    ['cdma-ds', 5e6, { bandwidthHz: 3.84e6 }, 29.73],
    ['cdma-ds', 10e6, { bandwidthHz: 5e6 }, 40.02],
    ['utra-fdd-bs', 5e6, rrc, 48.3],
    ['utra-fdd-bs', 10e6, { bandwidthHz: 5e6 }, 49.01],
  ])('%s at %d Hz through %j implies %d dB', (id, offsetHz, filter, db) => {
    const limits = limitsOf(id);
    expect(coexistence(limits, { ...filter, centreHz: limits.point.carrierHz + offsetHz }).impliedAclrDb).toBeCloseTo(
      db,
      1.5,
    );
  });
  test('the ACLR limit is given beside the mask', () =>
    expect(coexistence(limitsOf('cdma-ds'), { ...rrc, centreHz: 1955e6 }).aclrLimitDbm).toBe(-9));
  test('a gap gives no figure', () =>
    expect(coexistence(limitsOf('td-scdma'), { bandwidthHz: 1e6, centreHz: 2025e6 }).powerDbm).toBeNull());
  test('equal ACLR and ACS give an ACIR 3 dB lower', () => expect(acirDb(33, 33)).toBeCloseTo(29.99, 2));
  test.each([
    [-25, 6e6],
    [-30, 10e6],
    [-31, null],
  ])('a 1 MHz victim needs, for %d dBm, a guard band of %s Hz', (dbm, hz) => {
    expect(guardBandHz(limitsOf('cdma-ds'), { bandwidthHz: 1e6 }, dbm)).toEqual(hz && expect.closeTo(hz, -2));
  });
  test('a rescaled mask is labelled as derived, and implies the same ACLR', () => {
    const wide = rescaleMask(findProfile('cdma-ds'), 10e6);
    expect(wide.source.provenance).toBe('derived');
    expect(
      coexistence(resolveLimits(wide, wide.typical), { bandwidthHz: 7.68e6, rollOff: 0.22, centreHz: 1960e6 })
        .impliedAclrDb,
    ).toBeCloseTo(29.38, 2);
  });
});
