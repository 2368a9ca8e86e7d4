import { resolveLimits } from '@imt/core';
import { decodeText } from '@imt/formats';
import { check } from '@imt/measure';
import { findProfile } from '@imt/profiles';
import { checkPlot, drawPlot, foldResults, readLabFields, textPlot } from '@imt/report';
import { synthesizeTrace } from '@imt/synth';
import { expect, test } from 'vitest';

const profile = findProfile('lte-ue');
const trace = await synthesizeTrace(resolveLimits(profile, profile.typical), { samples: 60_000 });
const result = await check([trace], profile, { ...profile.typical, curves: true });

test('the whole range gives the measured span over half of its width, and still ends where the limits do', () => {
  const { xAt, frequencyAt } = drawPlot(checkPlot(result, 'whole'), 1000);
  expect(xAt(trace.frequenciesHz.at(-1)) - xAt(trace.frequenciesHz[0])).toBeGreaterThan(500);
  for (const hz of [9e3, 800e6, 1951e6, 12.75e9]) expect(frequencyAt(xAt(hz)) / hz).toBeCloseTo(1, 9);
  expect([xAt(9e3), xAt(12.75e9)].every((x) => x > 0 && x < 1000)).toBe(true);
});

test('a long table folds its passing rows into the worst, and never a fail', () => {
  const row = result.results.find(({ kind }) => kind === 'spurious');
  const rows = Array.from({ length: 30 }, (_, i) => ({ ...row, marginDb: 27.5 - i, status: i < 28 ? 'pass' : 'fail' }));
  const folded = foldResults(rows);
  expect(folded.map(({ result: { marginDb } }) => marginDb)).toEqual([0.5, -0.5, -1.5]);
  expect(folded[0].cells[3]).toContain('the worst of 28 rows');
});

test('a text plot keeps a spur of one point, in its own column', () => {
  const frequenciesHz = new Float64Array(100_001).map((_, i) => 1e9 + 1e3 * i);
  const levelsDb = new Float32Array(100_001).fill(-90).with(75_500, -10);
  const series = [{ label: '', style: 'level', frequenciesHz, levelsDb }];
  const lines = textPlot({ title: '', levelTitle: '', view: { lowHz: 1e9, highHz: 1.1e9 }, series }, 107);
  expect(lines[1]).toBe(`      │${' '.repeat(75)}█`);
  expect(Math.max(...lines.map(({ length }) => length))).toBe(107);
});

const LAB = 'Device: PA-7 µ\r\nSERIAL NUMBER = 0042\r\n\r\nRemarks: warm\r\n  ratio: 2\r\n';
test.each([
  ['UTF-8', Buffer.from(`\ufeff${LAB}`)],
  ['UTF-16', Buffer.from(`\ufeff${LAB}`, 'utf16le')],
  ['Latin-1', Buffer.from(LAB, 'latin1')],
  ['JSON', Buffer.from('{"device": "PA-7 µ", "serialNumber": "0042", "remarks": "warm\\nratio: 2"}')],
])("a lab's fields are read from %s", (_, bytes) =>
  expect(readLabFields(decodeText(bytes), 'lab')).toEqual({
    device: 'PA-7 µ',
    serial: '0042',
    remarks: 'warm\nratio: 2',
  }),
);

test.each([
  ['Device: a\nColour: red', 'lab, line 2: a report has no field "Colour"'],
  ['Device: a\ndevice: b', 'line 2: "device" is given twice'],
  ['{"date": {}}', 'lab, date: it must be text'],
  ['', 'it holds no field'],
])('%j is refused', (text, message) => expect(() => readLabFields(text, 'lab')).toThrow(message));
