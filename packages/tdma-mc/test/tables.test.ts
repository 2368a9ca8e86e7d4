import { dectEn300175, limitsAt, tdmaMc } from '@imt/tdma-mc';
import { describe, expect, test } from 'vitest';
import { bothSides, HZ, pin } from '../../core/test/pin';

const channels = (first, second, third, rest) =>
  bothSides(1890.432, [
    [1.728, 1.728, 1000, first],
    [3.456, 3.456, 1000, second],
    [5.184, 5.184, 1000, third],
    [6.912, 8.64, 1000, rest],
  ]);
const outside = [
  ...bothSides(1890, [
    [10.015, 12 - HZ, 30, -30],
    [12, 15 - HZ, 30, -30],
    [15, 20 - HZ, 100, -30],
    [20, 30 - HZ, 300, -30],
    [30, 40 - HZ, 1000, -30],
  ]),
  [30, 1000, 3000, -36.02],
  [1000 + HZ, 1850, 3000, -30],
  [1930, 12750, 3000, -30],
];

describe('Annex 5 of the draft', () => {
  test.each(['terminal', 'base'])('adjacent channels of a %s', (station) =>
    pin(tdmaMc, { station }, 'Annex 5, §1.1', channels(-7.96, -30, -43.98, -46.99)),
  );
  test('out of band', () => pin(tdmaMc, {}, 'Annex 5, §1.2', outside));
  test('the lowest channel has no neighbour below it in the band', () => {
    expect(
      [-1.728e6, 1.728e6].map(
        (hz) => limitsAt(tdmaMc, { carrierHz: 1881.792e6, powerDbm: 24 }, 1881.792e6 + hz).length,
      ),
    ).toEqual([0, 1]);
  });
});

describe('EN 300 175-2', () => {
  test('modulation', () => pin(dectEn300175, {}, 'EN 300 175-2, §5.5.1', channels(-7.96, -30, -40.97, -43.98)));
  test('transients', () => pin(dectEn300175, {}, 'EN 300 175-2, §5.5.2', channels(-6.02, -13.98, -23.98, -30)));
  test('spurious emissions', () => pin(dectEn300175, {}, 'Spurious emissions', outside));
  test('the first 2 MHz is left out beside the lowest channel', () =>
    pin(dectEn300175, { carrierHz: 1881.792e6 }, 'Spurious emissions', outside.slice(1)));
  test('the first 2 MHz is left out beside the highest channel', () =>
    pin(dectEn300175, { carrierHz: 1897.344e6 }, 'Spurious emissions', outside.toSpliced(1, 1)));
  test('broadcast bands', () =>
    pin(
      dectEn300175,
      {},
      'Spurious emissions in the broadcast bands',
      [
        [47, 74],
        [87.5, 108 - HZ],
        [108, 118],
        [174, 230],
        [470, 862],
      ].map((band) => [...band, 100, -46.99]),
    ));
});
