import {
  type Band,
  bandAround,
  type Filter,
  type Requirement,
  type ResolvedCarrier,
  type ResolvedLimits,
} from '@imt/core';

/** A filter at a fixed frequency. */
export interface PlacedFilter {
  centreHz: number;
  filter: Filter;
}

/** What is expected of the transmitter, as far as turning an input into spectra depends on it. */
export interface Transmission {
  /** The frequency at which a capture with no stated centre is taken to lie. */
  centreHz: number;
  /** From the lowest channel's lower edge to the highest one's upper edge. */
  band: Band;
  /** The narrowest channel's spacing. */
  spacingHz: number;
  /** The narrowest filter in which a carrier is measured. */
  referenceHz: number;
  isOn: boolean;
  bursty: boolean;
  isTerminal?: boolean;
  periodS: number;
  requirements: Requirement[];
}

/** The smallest band that holds all of some bands. */
export function hullOf(bands: readonly Band[]): Band {
  return {
    lowHz: Math.min(...bands.map(({ lowHz }) => lowHz)),
    highHz: Math.max(...bands.map(({ highHz }) => highHz)),
  };
}

export function overlaps(a: Band, b: Band): boolean {
  return a.lowHz < b.highHz && a.highHz > b.lowHz;
}

/** A carrier's channel. */
export function channelBand({ centreHz, channel }: ResolvedCarrier): Band {
  return bandAround(centreHz, channel.spacingHz);
}

/** The band that a modulated carrier fills. */
export function occupiedBand({ centreHz, channel }: ResolvedCarrier): Band {
  return bandAround(centreHz, channel.occupiedHz ?? channel.spacingHz);
}

export function transmissionOf({
  carriers,
  point,
  bursty,
  measurementPeriodS,
  requirements,
}: ResolvedLimits): Transmission {
  const band = hullOf(carriers.map(channelBand));
  return {
    centreHz: (band.lowHz + band.highHz) / 2,
    band,
    spacingHz: Math.min(...carriers.map(({ channel }) => channel.spacingHz)),
    referenceHz: Math.min(...carriers.map(({ channel }) => channel.reference.bandwidthHz)),
    isOn: point.state === 'on',
    bursty,
    isTerminal: point.station === 'terminal',
    periodS: measurementPeriodS,
    requirements,
  };
}
