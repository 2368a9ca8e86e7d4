import type { Channel, Condition, Option } from '@imt/core';

export const RRC = { bandwidthHz: 3.84e6, rollOff: 0.22 };
export const channel: Channel = { spacingHz: 5e6, occupiedHz: 1.22 * 3.84e6, reference: RRC };

/** The bands whose frequencies were verified, as [lowest, highest] in Hz. */
export const BANDS = [
  { id: 'I', uplink: [1920e6, 1980e6], downlink: [2110e6, 2170e6] },
  { id: 'II', uplink: [1850e6, 1910e6], downlink: [1930e6, 1990e6] },
  { id: 'V', uplink: [824e6, 849e6], downlink: [869e6, 894e6] },
];

export function inBands(...bands: string[]): Condition {
  return { options: { band: bands } };
}

export function bandSetting(link: 'uplink' | 'downlink', others: string[]): Option {
  const known = BANDS.map(({ id, [link]: [from, to] }) => ({
    id,
    title: `${from / 1e6}–${to / 1e6} MHz`,
    defaultWhen: { carrierHz: [{ from, to }] },
  }));
  // No carrier lies in an empty list of intervals, so these are never picked unasked.
  const rest = others.map((id) => ({
    id,
    title: id === 'other' ? 'A band with no extra limits' : `Band ${id}`,
    defaultWhen: { carrierHz: [] },
  }));
  return { id: 'band', kind: 'setting', title: 'Operating band', choices: [...known, ...rest] };
}

export const testTolerance: Option = {
  id: 'test-tolerance',
  kind: 'setting',
  title: 'Test tolerance',
  choices: [
    { id: 'off', title: 'The minimum requirement' },
    { id: 'on', title: 'The test limits' },
  ],
};
