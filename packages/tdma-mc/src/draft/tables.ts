import type { Table } from '@imt/core';
import { adjacentChannels, microwatts, nanowatts, outsideBand } from '../rows';

export const adjacentChannelPower: Table = {
  table: null,
  title: 'Power in adjacent channels',
  clause: 'Annex 5, §1.1',
  kind: 'aclr',
  notes: ['channels', 'nanowatts'],
  rows: adjacentChannels(microwatts(160), microwatts(1), nanowatts(40), nanowatts(20)),
};

export const outOfBand: Table = {
  table: null,
  title: 'Out-of-band and spurious emissions',
  clause: 'Annex 5, §1.2',
  kind: 'spurious',
  power: 'peak',
  within: { bandEdgeOffsetHz: { from: 0 }, wholeFilter: true },
  notes: ['channels', 'steps'],
  rows: [
    ...outsideBand({ from: 0, below: 2e6 }, 30e3),
    ...outsideBand({ from: 2e6, below: 5e6 }, 30e3),
    ...outsideBand({ from: 5e6, below: 10e6 }, 100e3),
    ...outsideBand({ from: 10e6, below: 20e6 }, 300e3),
    ...outsideBand({ from: 20e6, below: 30e6 }, 1e6),
    ...outsideBand({ from: 30e6 }, 3e6),
  ],
};
