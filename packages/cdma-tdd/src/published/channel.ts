import type { Channel } from '@imt/core';

export const RRC = { bandwidthHz: 1.28e6, rollOff: 0.22 };
export const channel: Channel = { spacingHz: 1.6e6, occupiedHz: 1.22 * 1.28e6, reference: RRC };
