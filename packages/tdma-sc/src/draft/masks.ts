import type { ByPower, Row, Table } from '@imt/core';

const MASK = {
  clause: 'Annex 4, §1.2.1',
  kind: 'mask',
  within: { bandEdgeOffsetHz: { below: 2e6 } },
  notes: ['mask-conditions', 'reference', 'transmit-band'],
} satisfies Partial<Table>;

/** The rows for offsets that the table lists one by one, under either reading. The last offset starts the next row. */
function listed(points: [offsetHz: number, limitDbc: number][], lastIsListed: boolean): Row[] {
  const shared = { bandwidthHz: 30e3, notes: ['offsets'] };
  const joined = points.slice(1).map(([endHz, endDbc], index): Row => {
    const [fromHz, limitDbc] = points[index];
    const slope = { dbPerMhz: ((endDbc - limitDbc) * 1e6) / (endHz - fromHz), fromHz };
    const end = lastIsListed && index === points.length - 2 ? 'to' : 'below';
    return {
      offsetHz: { from: fromHz, [end]: endHz },
      limitDbc,
      slope,
      ...shared,
      when: { options: { offsets: ['interpolated'] } },
    };
  });
  const single = (lastIsListed ? points : points.slice(0, -1)).map(
    ([at, limitDbc]): Row => ({
      offsetHz: { at },
      limitDbc,
      ...shared,
      when: { options: { offsets: ['listed-only'] } },
    }),
  );
  return [...joined, ...single];
}

/** A column of Table 4.2, from its top row (33 dBm) to its bottom row (24 dBm). */
function column(...levelsDbc: number[]): ByPower {
  return {
    byPower: [33, 32, 30, 28, 26, 24].map((powerDbm, row): [number, number] => [powerDbm, levelsDbc[row]]).reverse(),
  };
}

const DAGGER = { offsetHz: { from: 600e3, below: 1200e3 }, bandwidthHz: 30e3 };

export const mask200kHz: Table = {
  table: '4.2',
  title: 'Out-of-band emissions, 200 kHz carrier',
  ...MASK,
  rows: [
    ...listed(
      [
        [100e3, 0.5],
        [200e3, -30],
        [250e3, -33],
        [400e3, -60],
        [600e3, -60],
      ],
      false,
    ),
    { ...DAGGER, limitDbc: -60, when: { options: { modulation: ['gmsk'] } } },
    {
      ...DAGGER,
      limitDbc: -60,
      when: { options: { modulation: ['8psk'] }, powerDbm: { above: 30 } },
      notes: ['dagger'],
    },
    { ...DAGGER, limitDbc: -54, when: { options: { modulation: ['8psk'] }, powerDbm: { to: 30 } }, notes: ['dagger'] },
    { offsetHz: { from: 1200e3, below: 1800e3 }, bandwidthHz: 30e3, limitDbc: -60 },
    {
      offsetHz: { from: 1800e3, below: 6000e3 },
      bandwidthHz: 100e3,
      limitDbc: column(-68, -67, -65, -63, -61, -59),
      notes: ['power-rows'],
    },
    {
      offsetHz: { from: 6000e3 },
      bandwidthHz: 100e3,
      limitDbc: column(-76, -75, -73, -71, -69, -67),
      notes: ['power-rows'],
    },
  ],
};

export const mask1600kHz: Table = {
  table: '4.3',
  title: 'Out-of-band emissions, 1.6 MHz carrier',
  ...MASK,
  validFor: { powerDbm: { to: 33 } },
  rows: [
    ...listed(
      [
        [1600e3, -26],
        [3200e3, -45],
        [4800e3, -52],
      ],
      true,
    ),
    { offsetHz: { above: 4800e3 }, bandwidthHz: 30e3, limitDbc: -52 },
  ],
};
