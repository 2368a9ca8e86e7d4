import { type Interval, type Profile, type Row, toDb } from '@imt/core';

const SPACING_HZ = 1.728e6;

export const RADIO = {
  stations: ['terminal', 'base'],
  channels: [{ spacingHz: SPACING_HZ, reference: { bandwidthHz: SPACING_HZ } }],
  bursty: true,
  txBands: [{ lowHz: 1880e6, highHz: 1900e6 }],
  typical: { carrierHz: 1890.432e6, powerDbm: 24 },
} satisfies Partial<Profile>;

export function microwatts(power: number): number {
  return toDb(power / 1e3);
}

export function nanowatts(power: number): number {
  return toDb(power / 1e6);
}

/** Rows for the first three adjacent channels and for all the rest, each in 1 MHz wholly inside the band. */
export function adjacentChannels(...limitsDbm: [number, number, number, number]): Row[] {
  const shared = { bandwidthHz: 1e6, within: { bandEdgeOffsetHz: { to: 0 }, wholeFilter: true } };
  return [
    ...[1, 2, 3].map((channel) => ({
      offsetHz: { at: channel * SPACING_HZ },
      limitDbm: limitsDbm[channel - 1],
      ...shared,
    })),
    {
      offsetHz: { from: 4 * SPACING_HZ },
      raster: { stepHz: SPACING_HZ, origin: 'carrier' },
      limitDbm: limitsDbm[3],
      ...shared,
    },
  ];
}

/** One step of bandwidth outside the band: 250 nW up to 1 GHz, and 1 µW above. */
export function outsideBand(bandEdgeOffsetHz: Interval, bandwidthHz: number): Row[] {
  return [
    { bandEdgeOffsetHz, bandwidthHz, within: { frequencyHz: { from: 30e6, to: 1e9 } }, limitDbm: nanowatts(250) },
    { bandEdgeOffsetHz, bandwidthHz, within: { frequencyHz: { above: 1e9, to: 12.75e9 } }, limitDbm: microwatts(1) },
  ];
}
