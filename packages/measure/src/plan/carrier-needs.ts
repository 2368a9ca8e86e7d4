import type { Band, ResolvedLimits } from '@imt/core';
import { around } from './bands';
import { rbwAtMost } from './layout';
import type { Analyzer, Need } from './types';

/** Independent readings in the reference filter, which then scatters by 0.14 dB. */
const READINGS = 1000;

/** What it takes to integrate a band that holds the carrier, to the accuracy of a filter of `resolvesHz`. */
function channelNeed(
  band: Band,
  parts: Need['parts'],
  rbwHz: number,
  resolvesHz: number,
  limits: ResolvedLimits,
): Need {
  return {
    ...band,
    parts,
    detector: 'rms',
    gated: limits.bursty,
    notch: false,
    rbwHz,
    exactRbw: false,
    stepHz: rbwHz,
    resolvesHz,
    wholeHz: band.highHz - band.lowHz,
    readingsPerHz: READINGS / resolvesHz,
    secondsPerHz: limits.measurementPeriodS / resolvesHz,
    noiseFloorDbmPerHz: Infinity,
  };
}

/** What it takes to measure each carrier's power and the dBc reference, with enough beside it to see it stand out. */
export function carrierNeeds(limits: ResolvedLimits, analyzer: Analyzer): Need[] {
  if (limits.point.state !== 'on') return [];
  return limits.carriers.map(({ centreHz, channel }) => {
    const band = around(centreHz, Math.max(channel.spacingHz, channel.powerBandwidthHz ?? 0));
    const referenceHz = channel.reference.bandwidthHz;
    const rbwHz = rbwAtMost(Math.min(channel.spacingHz / 20, referenceHz), analyzer);
    return channelNeed(band, [{ ...around(centreHz, 0), measures: 'carrier' }], rbwHz, referenceHz, limits);
  });
}

/** What it takes to find the width that holds 99% of the power, to about a hundredth. */
export function occupiedBandwidthNeeds(limits: ResolvedLimits, analyzer: Analyzer): Need[] {
  return limits.occupiedBandwidths.map(({ span, carrierHz, maxHz }) => {
    const parts = (['carrier', 'obw'] as const).map((measures) => ({ ...around(carrierHz, 0), measures }));
    // The span must fit in one sweep.
    const leastHz = (span.highHz - span.lowHz) / (analyzer.maxPoints - 1);
    const fitsHz = analyzer.rbwStepsHz.find((hz) => hz >= leastHz) ?? 0;
    return channelNeed(span, parts, Math.max(rbwAtMost(maxHz / 100, analyzer), fitsHz), maxHz, limits);
  });
}
