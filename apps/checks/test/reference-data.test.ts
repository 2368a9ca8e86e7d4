// Vectors from a separate implementation, and real exports from public repositories. They are not ours to redistribute.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { limitsAt } from '@imt/core';
import { findProfile } from '@imt/profiles';
import { describe, expect, test } from 'vitest';
import { commandIn, ROOT } from '../../cli/test/imt';

const DATA = resolve(ROOT, process.env.IMT_REFERENCE_DATA ?? '../shared');
const present = existsSync(join(DATA, 'vectors'));
if (!present) process.stderr.write('There is no folder of reference data, so that suite is skipped.\n');
const text = (path) => readFileSync(join(DATA, path), 'utf8');
const list = (path) => (present ? JSON.parse(text(path)) : []);
const imt = (folder, args) =>
  commandIn(join(DATA, folder))(Array.isArray(args) ? [...args, '--json'] : `${args} --json`).json();

describe.skipIf(!present)('reference data', () => {
  test('every limit of the vectors is met within 0.01 dB', () => {
    const rows = text('vectors/limits.csv')
      .trim()
      .split(/\r?\n/)
      .slice(1)
      .map((line) => line.split(','));
    for (const [probe, id, carrierHz, powerDbm, state, atHz] of rows) {
      const wanted = rows
        .filter((row) => row[0] === probe && row[7] !== 'none')
        .map(([, , , , , , table, kind, dbm, hz]) => ({
          table: table || null,
          kind,
          limitDbm: expect.closeTo(Number(dbm), 2),
          bandwidthHz: Number(hz),
        }));
      const found = limitsAt(
        findProfile(id),
        { carrierHz: Number(carrierHz), powerDbm: Number(powerDbm), state },
        Number(atHz),
      );
      expect(found, `probe ${probe}`).toHaveLength(wanted.length);
      expect(found, `probe ${probe}`).toEqual(
        expect.arrayContaining(wanted.map((each) => expect.objectContaining(each))),
      );
    }
  });

  test.each(list('vectors/cases/cases.json'))('case $name', ({ files, args, verdict, expect: expected }) => {
    const result = imt('vectors/cases', ['check', ...files, ...args]);
    expect(result.verdict).toBe(verdict);
    for (const { kind, table, status, marginDb, toleranceDb } of expected) {
      const rows = result.results.filter((row) => (kind ? row.kind === kind : row.table === table));
      expect(
        ['fail', 'inconclusive', 'not-measured', 'pass'].find((each) => rows.some((row) => row.status === each)),
      ).toBe(status);
      expect(Math.abs(Math.min(...rows.map((row) => row.marginDb ?? Infinity)) - marginDb)).toBeLessThan(toleranceDb);
    }
  });

  test.each(list('corpus/traces/manifest.json'))('trace $file', ({ file, format, expected: { traces, ...first } }) => {
    const result = imt('corpus/traces', ['inspect', file]);
    expect([result.format, result.traces.length]).toEqual([format, traces]);
    expect(result.traces[0]).toMatchObject(
      Object.fromEntries(
        Object.entries(first).map(([key, value]) => [
          key,
          typeof value === 'number' ? expect.closeTo(value, 2) : value,
        ]),
      ),
    );
  });

  test.each(present ? readdirSync(join(DATA, 'corpus/layouts')) : [])('layout %s', (file) => {
    expect(imt('corpus/layouts', ['inspect', file]).traces[0]).toMatchObject(
      file.includes('hackrf') ? { points: 20, peakLevel: -70 } : { points: 5, peakHz: 1950e6, peakLevel: -20.5 },
    );
  });

  test.each(list('corpus/iq/manifest.json'))('capture $file', ({ file, samples, sampleRateHz, centreHz, expected }) => {
    const statesNothing = /\.(csv|cfile)$/.test(file);
    const { iq } = imt('corpus/iq', [
      'inspect',
      file,
      ...(statesNothing ? ['--sample-rate', String(sampleRateHz)] : []),
    ]);
    const meanDb = expected?.meanDbfs ?? expected?.meanDbm;
    expect(iq).toMatchObject({
      samples,
      sampleRateHz,
      centreHz: statesNothing ? null : centreHz,
      ...(meanDb && { meanPowerDb: expect.closeTo(meanDb, 2) }),
    });
  });

  test('a burst 25 kHz above its centre is read there', () => {
    const [above, below] = imt(
      'corpus/iq',
      'inspect ais_position_pre_cpm_240k.sigmf-meta --band 100.015..100.035MHz --band 99.965..99.985MHz',
    ).bands;
    expect(above.powerDb - below.powerDb).toBeGreaterThan(30);
  });

  test("the manual's amplifier profile gives the measured amplifier's ACLR", () => {
    const { adjacentChannels } = imt('corpus/iq', [
      'check',
      'opendpd-apa200-test-output.csv',
      '--profile',
      join(ROOT, 'docs/examples/amplifier.json'),
      '--carrier',
      '3.5GHz',
      '--sample-rate',
      '983.04MHz',
    ]);
    expect(adjacentChannels.map(({ aclrDb }) => aclrDb)).toEqual([
      expect.closeTo(30.76, 0.25),
      expect.closeTo(30.97, 0.25),
    ]);
  });

  test('real sweeps against Table 1.3a', () => {
    const [twoTones, quiet] = ['rs-fsva3044-1.dat', 'keysight-n9038a-1.csv'].map((file) =>
      imt('corpus/traces', `check ${file} --profile cdma-ds --carrier 1950MHz --power 24dBm --only spurious`),
    );
    expect(twoTones.results.find(({ status }) => status === 'fail')).toMatchObject({
      table: '1.3a',
      marginDb: expect.closeTo(-34.18, 2),
    });
    expect(quiet.verdict).toBe('incomplete');
  });
});
