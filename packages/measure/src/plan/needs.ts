import {
  type Band,
  filterReachHz,
  limitDbmAt,
  limitLine,
  type Requirement,
  type ResolvedLimits,
  reachOf,
  toDb,
} from '@imt/core';
import { carrierGapHz, cutNearZero, nearBands, overlap, partition, withMargin } from './bands';
import { layOut, rbwAtMost } from './layout';
import type { Analyzer, Need, OpenRequirement } from './types';

/** How far under a limit the bench's noise must lie, in dB. A peak detector reads noise up to 12 dB high. */
export const HEADROOM_DB = { rms: 6, peak: 15 };
/** With the carrier at a safe level on its mixer, a good analyzer's noise in 1 Hz is about this far under it, in dB. */
const DYNAMIC_RANGE_DB = 145;
/** The peak detector is not chosen where it would need a floor under this, in dBm/Hz. */
const LOWEST_PEAK_FLOOR = -135;
/** Independent readings of noise in one measurement bandwidth. They scatter by 0.43, 0.22, 0.14 and 0.07 dB. */
const READINGS = { far: 100, near: 400, close: 1000, again: 4000 };
/** Two frames of 10 ms, so that an ungated sweep meets a whole burst in every RBW. */
const BURST_WAIT_S = 0.02;
/** A Gaussian filter is over 100 dB down at this many RBWs from its centre. */
const SKIRT_RBWS = 3;
/** An open band of up to this many measurement bandwidths is worth a narrower RBW. */
const CLOSE_LOOK_WIDTHS = 50;
/** A band of up to this many measurement bandwidths is not worth a pre-scan. */
const PRESCAN_WIDTHS = 200;
/** A second look takes in this many RBWs on each side, against which an emission stands out. */
const BESIDE_RBWS = 30;
/** Beside a floor that is in doubt it takes in this share of the frequency, so that a hump shows its ends. */
const BESIDE_FLOOR = 0.05;
/** No closer look has more RBWs than this to a measurement bandwidth, since its time grows with them. */
const MOST_RBWS = 100;
/** With its points further apart than this many RBWs, the peak detector cannot tell a tone from a hump of noise. */
const PLAIN_TONE_RBWS = 1.98;

function lowestLimitDbm(requirement: Requirement, centres: Band): number {
  const corners = limitLine(requirement)
    .map(({ frequencyHz }) => frequencyHz)
    .filter((hz) => hz > centres.lowHz && hz < centres.highHz);
  return Math.min(...[centres.lowHz, centres.highHz, ...corners].map((hz) => limitDbmAt(requirement, hz)));
}

/** Some of a requirement's filter centres, and what is known of them. */
interface Stretch {
  requirement: Requirement;
  centres: Band;
  near: boolean;
  /** Where an input shows it and did not settle it: what the next sweep must better. */
  seen?: Pick<OpenRequirement, 'rbwHz' | 'noiseFloorDbmPerHz' | 'floorInDoubt'>;
}

/** The widest RBW that resolves a mean limit, and keeps the carrier and the response at 0 Hz out of its skirts. */
function meanRbwHz({ requirement: { filter, kind }, centres }: Stretch, gapHz: number, limits: ResolvedLimits): number {
  const { bandwidthHz } = filter;
  let widestHz = bandwidthHz;
  // Beside the carrier the spectrum is steep, and a Gaussian as wide as a wide filter would read it high.
  if (filter.rollOff || kind === 'aclr') widestHz /= 10;
  else if (kind === 'mask' && bandwidthHz > 100e3) widestHz /= 3;
  // A filter that touches the carrier has no gap to keep, and the carrier's own edge is no sharper than this.
  const finestHz = Math.min(bandwidthHz / 3, limits.channel.spacingHz / 50);
  return Math.min(widestHz, Math.max(gapHz / SKIRT_RBWS, finestHz), centres.lowHz / (2 * SKIRT_RBWS));
}

function usualFloorDbmPerHz({ requirement, centres }: Stretch, detector: Need['detector']): number {
  return lowestLimitDbm(requirement, centres) - toDb(requirement.filter.bandwidthHz) - HEADROOM_DB[detector];
}

/** What any sweep of a stretch must meet, with one detector and one RBW. */
function baseNeed(stretch: Stretch, band: Band, detector: Need['detector'], rbwHz: number, limits: ResolvedLimits) {
  const { requirement, seen } = stretch;
  const { filter, kind } = requirement;
  const { state, powerDbm } = limits.point;
  const noiseFloorDbmPerHz = Math.min(usualFloorDbmPerHz(stretch, detector), seen?.noiseFloorDbmPerHz ?? Infinity);
  const floorInDoubt = seen?.floorInDoubt;
  const besideHz = Math.max(BESIDE_RBWS * rbwHz, floorInDoubt && kind === 'spurious' ? BESIDE_FLOOR * band.highHz : 0);
  return {
    ...(seen ? withMargin(band, besideHz, limits) : band),
    parts: [{ ...band, measures: kind, floorInDoubt }],
    detector,
    rbwHz,
    noiseFloorDbmPerHz,
    notch: kind === 'spurious' && state === 'on' && noiseFloorDbmPerHz < powerDbm - DYNAMIC_RANGE_DB,
    // Beside the filter, a tone needs some points on each side to show as one.
    wholeHz: detector === 'peak' ? 2 * filterReachHz(filter) + 20 * rbwHz : 2 * filterReachHz(filter),
  };
}

/** The widest bucket. Those at the ends overhang by half, which must stay clear of the carrier and of 0 Hz. */
function bucketHz(band: Band, rbwHz: number, limits: ResolvedLimits): number {
  return Math.max(Math.min(carrierGapHz(band, limits), band.lowHz) / 2, rbwHz);
}

function peakLimitNeed(stretch: Stretch, band: Band, limits: ResolvedLimits, analyzer: Analyzer): Need {
  const { peakRbwHz, filter } = stretch.requirement;
  const rbwHz = analyzer.rbwStepsHz.find((each) => each >= 0.9 * (peakRbwHz ?? filter.bandwidthHz)) ?? Infinity;
  const dense = stretch.near || stretch.seen !== undefined || peakRbwHz !== undefined;
  return {
    ...baseNeed(stretch, band, 'peak', rbwHz, limits),
    // A gate would hide the switching transients, which a limit on peak power is there to catch.
    gated: false,
    exactRbw: true,
    stepHz: dense ? rbwHz / 2 : bucketHz(band, rbwHz, limits),
    resolvesHz: 0,
    readingsPerHz: 0,
    secondsPerHz: (limits.bursty ? BURST_WAIT_S : limits.measurementPeriodS) / rbwHz,
  };
}

function meanLimitNeed(stretch: Stretch, band: Band, limits: ResolvedLimits, analyzer: Analyzer): Need {
  const { requirement, centres, near, seen } = stretch;
  const { bandwidthHz, rollOff } = requirement.filter;
  // A narrower RBW shows no more of a floor.
  const close = seen && !seen.floorInDoubt && centres.highHz - centres.lowHz <= CLOSE_LOOK_WIDTHS * bandwidthHz;
  const askedHz = Math.max(seen?.rbwHz ?? Infinity, bandwidthHz / MOST_RBWS);
  const widestHz = Math.min(meanRbwHz(stretch, carrierGapHz(band, limits), limits), askedHz);
  const rbwHz = rbwAtMost(close ? Math.min(widestHz, bandwidthHz / 10) : widestHz, analyzer);
  const mean = { gated: limits.bursty, exactRbw: false, secondsPerHz: limits.measurementPeriodS / bandwidthHz };
  const base = baseNeed(stretch, band, 'rms', rbwHz, limits);
  // A floor under the usual one is asked for only where a sweep with the usual settings has left it open.
  const again = base.noiseFloorDbmPerHz < usualFloorDbmPerHz(stretch, 'rms') - 1;
  const rms: Need = {
    ...base,
    ...mean,
    stepHz: rbwHz,
    resolvesHz: bandwidthHz,
    readingsPerHz: READINGS[again && close ? 'again' : again || close ? 'close' : near ? 'near' : 'far'] / bandwidthHz,
  };
  const peak: Need = {
    ...baseNeed(stretch, band, 'peak', rbwHz, limits),
    ...mean,
    stepHz: Math.min(bucketHz(band, rbwHz, limits), analyzer.prescan ? Infinity : PLAIN_TONE_RBWS * rbwHz),
    resolvesHz: 0,
    readingsPerHz: 0,
  };
  const peakCanSettle =
    !near && !seen && !rollOff && rbwHz <= 1.1 * bandwidthHz && peak.noiseFloorDbmPerHz >= LOWEST_PEAK_FLOOR;
  const isWide = analyzer.prescan
    ? band.highHz - band.lowHz > PRESCAN_WIDTHS * bandwidthHz
    : layOut(rms, analyzer).count > 2;
  return peakCanSettle && isWide ? peak : rms;
}

function needOf(stretch: Stretch, limits: ResolvedLimits, analyzer: Analyzer): Need {
  const { requirement, centres } = stretch;
  const { span, power } = requirement;
  const band = overlap(reachOf({ ...requirement, centres: { ...requirement.centres, ...centres } }), span) ?? span;
  return (power === 'peak' ? peakLimitNeed : meanLimitNeed)(stretch, band, limits, analyzer);
}

/** What a requirement asks of the sweeps: all of it, or the part that is `left`. */
export function requirementNeeds(
  requirement: Requirement,
  left: OpenRequirement | undefined,
  limits: ResolvedLimits,
  analyzer: Analyzer,
): Need[] {
  const unseen = left?.unseen ?? [{ lowHz: 0, highHz: Infinity }];
  const near = nearBands(limits);
  return (left?.open ?? [requirement.centres])
    .flatMap((band) => overlap(band, requirement.centres) ?? [])
    .flatMap(cutNearZero)
    .flatMap((band) => partition(band, unseen))
    .flatMap(({ band, inside: isUnseen }) =>
      partition(band, near).map(({ band: centres, inside }) =>
        needOf({ requirement, centres, near: inside, seen: isUnseen ? undefined : left }, limits, analyzer),
      ),
    );
}
