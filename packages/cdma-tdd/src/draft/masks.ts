import type { Table } from '@imt/core';

const floor = { limitDbm: -50, bandwidthHz: 3.84e6 };
const A_30_KHZ = { bandwidthHz: 30e3, floor, within: { offsetHz: { from: 2.515e6, to: 3.485e6 } } };
const A_1_MHZ = { bandwidthHz: 1e6, floor, within: { offsetHz: { from: 4e6, to: 12e6 } } };
const B_30_KHZ = { bandwidthHz: 30e3, floor, within: { offsetHz: { from: 0.815e6, to: 1.185e6 } } };
const B_1_MHZ = { bandwidthHz: 1e6, floor, within: { offsetHz: { from: 1.7e6, to: 3.7e6 } } };

export const mask5MHz: Table = {
  table: '3.1a',
  title: 'Spectrum emission mask, 5 MHz spacing',
  clause: 'Annex 3, §1.2.1 1)',
  kind: 'mask',
  notes: ['filter-positions', 'floor', 'all-classes'],
  rows: [
    { offsetHz: { from: 2.5e6, to: 3.5e6 }, limitDbc: -35, slope: { dbPerMhz: -15, fromHz: 2.5e6 }, ...A_30_KHZ },
    { offsetHz: { from: 3.5e6, below: 7.5e6 }, limitDbc: -35, slope: { dbPerMhz: -1, fromHz: 3.5e6 }, ...A_1_MHZ },
    { offsetHz: { from: 7.5e6, below: 8.5e6 }, limitDbc: -39, slope: { dbPerMhz: -10, fromHz: 7.5e6 }, ...A_1_MHZ },
    { offsetHz: { from: 8.5e6, to: 12.5e6 }, limitDbc: -49, ...A_1_MHZ },
  ],
};

const TABLE_3_1B = {
  table: '3.1b',
  title: 'Spectrum emission mask, 1.6 MHz spacing',
  clause: 'Annex 3, §1.2.1 2)',
  kind: 'mask',
} as const;

export const mask1600kHzAsPrinted: Table = {
  ...TABLE_3_1B,
  when: { options: { 'table-3.1b': ['as-printed'] } },
  notes: ['filter-positions', 'floor', 'first-position'],
  rows: [
    { offsetHz: { from: 0.8e6, to: 1.2e6 }, limitDbc: -35, slope: { dbPerMhz: -15, fromHz: 2.5e6 }, ...B_30_KHZ },
    { offsetHz: { from: 1.2e6, to: 2.5e6 }, limitDbc: -35, slope: { dbPerMhz: -1, fromHz: 3.5e6 }, ...B_1_MHZ },
    { offsetHz: { above: 2.5e6, below: 2.8e6 }, limitDbc: -39, slope: { dbPerMhz: -10, fromHz: 7.5e6 }, ...B_1_MHZ },
    { offsetHz: { from: 2.8e6, to: 4.2e6 }, limitDbc: -49, ...B_1_MHZ },
  ],
};

export const mask1600kHzRescaled: Table = {
  ...TABLE_3_1B,
  when: { options: { 'table-3.1b': ['rescaled'] } },
  notes: ['table-3.1b', 'filter-positions', 'floor', 'first-position'],
  rows: [
    { offsetHz: { from: 0.8e6, to: 1.2e6 }, limitDbc: -35, slope: { dbPerMhz: -15 / 0.4, fromHz: 0.8e6 }, ...B_30_KHZ },
    {
      offsetHz: { from: 1.2e6, below: 2.5e6 },
      limitDbc: -35,
      slope: { dbPerMhz: -4 / 1.3, fromHz: 1.2e6 },
      ...B_1_MHZ,
    },
    {
      offsetHz: { from: 2.5e6, below: 2.8e6 },
      limitDbc: -39,
      slope: { dbPerMhz: -10 / 0.3, fromHz: 2.5e6 },
      ...B_1_MHZ,
    },
    { offsetHz: { from: 2.8e6, to: 4.2e6 }, limitDbc: -49, ...B_1_MHZ },
  ],
};
