import type { Row, Table } from '@imt/core';

// Table 5.3.2-1: channel bandwidth in MHz, and its resource blocks at 15 kHz spacing up to 50 MHz and at 30 kHz above.
const RESOURCE_BLOCKS = {
  3: 15,
  5: 25,
  7: 35,
  10: 52,
  15: 79,
  20: 106,
  25: 133,
  30: 160,
  35: 188,
  40: 216,
  45: 242,
  50: 270,
  60: 162,
  70: 189,
  80: 217,
  90: 245,
  100: 273,
};

export const CHANNELS = Object.entries(RESOURCE_BLOCKS).map(([mhz, blocks]) => {
  const widthHz = Number(mhz) * 1e6;
  const filterHz = (widthHz <= 50e6 ? 15e3 : 30e3) * (12 * blocks + 1);
  return { widthHz, filterHz, maskEndHz: widthHz === 3e6 ? 6e6 : widthHz + 5e6, bandwidthHz: { at: widthHz } };
});

function maskRows({ widthHz, maskEndHz, bandwidthHz }: (typeof CHANNELS)[number]): Row[] {
  const row = (from: number, to: number, filterHz: number, limitDbm: number): Row => ({
    channelEdgeOffsetHz: { from, to },
    wholeFilter: true,
    bandwidthHz: filterHz,
    limitDbm,
    when: { bandwidthHz },
  });
  const lastStepHz = widthHz === 3e6 ? 5e6 : Math.max(widthHz, 6e6);
  return [
    widthHz < 50e6 ? row(0, 1e6, widthHz / 100, -13) : row(0, 1e6, 30e3, -24),
    row(1e6, 5e6, 1e6, -10),
    ...(lastStepHz > 5e6 ? [row(5e6, lastStepHz, 1e6, -13)] : []),
    row(lastStepHz, maskEndHz, 1e6, -25),
  ];
}

const ACLR_DBC: [classes: string[], limitDbc: number][] = [
  [['3'], -30],
  [['2', '1.5'], -31],
  [['1'], -37],
];
const floor = { limitDbm: -50 };

const SPURIOUS: Row[] = [
  { frequencyHz: { from: 9e3, below: 150e3 }, bandwidthHz: 1e3, limitDbm: -36 },
  { frequencyHz: { from: 150e3, below: 30e6 }, bandwidthHz: 10e3, limitDbm: -36 },
  { frequencyHz: { from: 30e6, below: 1e9 }, bandwidthHz: 100e3, limitDbm: -36 },
  { frequencyHz: { from: 1e9, below: 12.75e9 }, bandwidthHz: 1e6, limitDbm: -30 },
  {
    frequencyHz: { from: 12.75e9, to: 26e9 },
    harmonic: { to: 5 },
    bandwidthHz: 1e6,
    limitDbm: -30,
    notes: ['fifth-harmonic'],
  },
];

export const tables: Table[] = [
  {
    table: null,
    title: 'Transmit OFF power',
    clause: 'TS 38.101-1, §6.3.2',
    kind: 'off-power',
    state: 'off',
    rows: CHANNELS.map(({ filterHz, bandwidthHz }) => ({
      offsetHz: { at: 0 },
      bandwidthHz: filterHz,
      limitDbm: -50,
      when: { bandwidthHz },
    })),
  },
  {
    table: '6.5.2.2-1',
    title: 'General spectrum emission mask',
    clause: 'TS 38.101-1, §6.5.2.2',
    kind: 'mask',
    rows: CHANNELS.flatMap(maskRows),
  },
  {
    table: null,
    title: 'NR ACLR',
    clause: 'TS 38.101-1, §6.5.2.4',
    kind: 'aclr',
    rows: CHANNELS.flatMap(({ widthHz, filterHz, bandwidthHz }) =>
      ACLR_DBC.map(([classes, limitDbc]) => ({
        offsetHz: { at: widthHz },
        bandwidthHz: filterHz,
        limitDbc,
        floor,
        when: { bandwidthHz, options: { 'power-class': classes } },
      })),
    ),
  },
  {
    table: null,
    title: 'UTRA ACLR',
    clause: 'TS 38.101-1, §6.5.2.4',
    kind: 'aclr',
    when: { options: { 'utra-aclr': ['on'] } },
    rows: [
      { channelEdgeOffsetHz: { at: 2.5e6 }, bandwidthHz: 3.84e6, rollOff: 0.22, limitDbc: -33, floor },
      { channelEdgeOffsetHz: { at: 7.5e6 }, bandwidthHz: 3.84e6, rollOff: 0.22, limitDbc: -36, floor },
    ],
  },
  {
    table: null,
    title: 'General spurious emissions',
    clause: 'TS 38.101-1, §6.5.3.1',
    kind: 'spurious',
    rows: CHANNELS.flatMap(({ maskEndHz, bandwidthHz }) =>
      SPURIOUS.map((row) => ({
        ...row,
        within: { channelEdgeOffsetHz: { from: maskEndHz }, wholeFilter: true },
        when: { bandwidthHz },
      })),
    ),
  },
];
