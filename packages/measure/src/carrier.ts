import {
  type Filter,
  filterReachHz,
  formatFrequency,
  formatLevel,
  fromDb,
  type Limits,
  lowerBound,
  toDb,
} from '@imt/core';
import { Bounds, compareRbw } from './levels/bounds';
import { integrate } from './levels/integrate';
import { occupiedBand } from './levels/leakage';
import { type Run, seenBand } from './levels/runs';
import { readsMean } from './spectrum';

/** Bounds on a power in mW, in the units of the run that it was read from. */
export interface PowerBounds {
  low: number;
  high: number;
}

/** The filter in which total carrier power is measured. */
export function powerFilter({ channel }: Limits): Filter {
  return { bandwidthHz: channel.powerBandwidthHz ?? channel.spacingHz };
}

function spans(run: Run, centreHz: number, filter: Filter): boolean {
  const { lowHz, highHz } = seenBand(run, filter.bandwidthHz);
  const reachHz = filterReachHz(filter) - 1;
  return lowHz <= centreHz - reachHz && centreHz + reachHz <= highHz;
}

/** Whether a run spans the band that the carrier fills. */
export function spansCarrier(run: Run, limits: Limits): boolean {
  const { lowHz, highHz } = occupiedBand(limits);
  return (
    run.iq?.view !== 'peak' &&
    run.iq?.view !== 'weaker' &&
    spans(run, limits.point.carrierHz, { bandwidthHz: highHz - lowHz })
  );
}

/** The mean power through a filter on the carrier, where a run can give it. */
export function powerOnCarrier(run: Run, filter: Filter, carrierHz: number): PowerBounds | undefined {
  if (!readsMean(run) || !spans(run, carrierHz, filter)) return undefined;
  // A carrier is no tone between points, so it is read as a raster position is.
  const bounds = new Bounds(
    { ...run, lowPowersMw: run.powersMw, leaks: [] },
    { filter, stepHz: run.sparse ? undefined : 1 },
    { lowHz: carrierHz, highHz: carrierHz },
  );
  bounds.moveTo(Float64Array.of(carrierHz), 0);
  const exact = !run.sparse && compareRbw(run, filter.bandwidthHz) === 'equal';
  const high = exact ? bounds.low * fromDb(run.readsLowDb) : bounds.high;
  return bounds.low > 0 && high < Infinity ? { low: bounds.low, high } : undefined;
}

/** The total carrier power in mW, where a run resolves the channel well enough to give it. */
export function totalPowerMw(run: Run, limits: Limits): number | undefined {
  const filter = powerFilter(limits);
  const resolves = Math.max(run.rbwHz, run.stepHz) <= filter.bandwidthHz / 3 && (!run.sparse || run.detector === 'rms');
  if (!resolves || !readsMean(run) || !spansCarrier(run, limits)) return undefined;
  return integrate(run, run.powersMw, filter, limits.point.carrierHz, 'even') || undefined;
}

/** The frequencies below which given shares of the power within `reachHz` of `centreHz` lie. */
function quantilesHz(
  { frequenciesHz, powersMw, edgesHz }: Run,
  centreHz: number,
  reachHz: number,
  shares: number[],
): number[] {
  const start = lowerBound(frequenciesHz, centreHz - reachHz);
  const end = lowerBound(frequenciesHz, centreHz + reachHz);
  const powerOf = (i: number): number => powersMw[i] * (edgesHz[i + 1] - edgesHz[i]);
  let total = 0;
  for (let i = start; i < end; i++) total += powerOf(i);
  return shares.map((share) => {
    let i = start;
    let rest = share * total;
    while (i < end - 1 && rest > powerOf(i)) rest -= powerOf(i++);
    return edgesHz[i] + rest / powersMw[i];
  });
}

/** The band that holds 99% of the power out to 250% of the channel spacing, where the run is fine and wide enough. */
export function occupiedBandwidthHz(run: Run, { channel, point }: Limits): number | undefined {
  const fine = Math.max(run.rbwHz, run.stepHz) <= channel.spacingHz / 5;
  if (!fine || !spans(run, point.carrierHz, { bandwidthHz: 1.5 * channel.spacingHz })) return undefined;
  const [lowHz, highHz] = quantilesHz(run, point.carrierHz, 2.5 * channel.spacingHz, [0.005, 0.995]);
  return highHz - lowHz;
}

/** The median of at most about a thousand evenly spread values. */
function median(values: Float64Array): number {
  const stride = Math.ceil(values.length / 1001);
  const sample = new Float64Array(Math.ceil(values.length / stride)).map((_, i) => values[i * stride]);
  return sample.sort()[sample.length >> 1];
}

/** The mean reading over the channel, and the median reading beside it where the run reaches that far. */
function contrast(run: Run, { channel, point }: Limits): { inside: number; beside: number | undefined } {
  const { frequenciesHz, powersMw } = run;
  const between = (fromHz: number, toHz: number): Float64Array =>
    powersMw.subarray(
      lowerBound(frequenciesHz, point.carrierHz + fromHz),
      lowerBound(frequenciesHz, point.carrierHz + toHz),
    );
  const halfHz = Math.max(channel.spacingHz, run.stepHz) / 2;
  const clearHz = halfHz + 2 * Math.max(run.rbwHz, run.stepHz);
  const onChannel = between(-halfHz, halfHz + 1);
  const medians = [between(-clearHz - 4 * halfHz, -clearHz), between(clearHz, clearHz + 4 * halfHz)]
    .filter((side) => side.length > 2)
    .map(median);
  return {
    inside: onChannel.reduce((sum, mw) => sum + mw, 0) / onChannel.length,
    beside: medians.length ? Math.min(...medians) : undefined,
  };
}

/** Whether a run that spans the channel shows a carrier in it. */
export function showsCarrier(run: Run, limits: Limits): boolean {
  const { inside, beside = 0 } = contrast(run, limits);
  return inside > 2 * beside;
}

/** What is amiss with the carrier in a run that spans its channel, if anything is. */
export function carrierWarning(run: Run, limits: Limits): string | undefined {
  const { channel, point } = limits;
  const carrier = formatFrequency(point.carrierHz);
  if (run.sparse && run.stepHz > channel.spacingHz / 2 && run.detector !== 'peak' && run.detector !== 'rms')
    return undefined;
  if (point.state !== 'on') {
    const { inside, beside = Infinity } = contrast(run, limits);
    const strong = run.scale.low > 0 && toDb(inside * Math.max(1, channel.spacingHz / run.noiseBandwidthHz)) > -20;
    return strong || inside > 100 * beside
      ? `${run.file}: there is a carrier at ${carrier}, though the state is ${point.state}.`
      : undefined;
  }
  if (!showsCarrier(run, limits))
    return `${run.file}: no carrier stands out at ${carrier}. Check --carrier, unless a notch filter hides it.`;
  const [middleHz] = quantilesHz(run, point.carrierHz, 5 * channel.spacingHz + run.stepHz, [0.5]);
  const offsetHz = Math.abs(middleHz - point.carrierHz);
  if (offsetHz <= channel.spacingHz / 10 + Math.max(run.stepHz, run.rbwHz / 2)) return undefined;
  return `${run.file}: the carrier seems to be near ${formatFrequency(middleHz, 2)}, not at ${carrier}. Check --carrier.`;
}

/** A warning where the measured total power is over 1 dB from the stated one. */
export function powerWarning(run: Run, measuredDbm: number, statedDbm: number): string | undefined {
  if (Math.abs(measuredDbm - statedDbm) <= 1) return undefined;
  const cause =
    run.scale.high > 1 && measuredDbm < statedDbm
      ? 'A mean over bursts reads low: see --gated and --duty.'
      : 'Check --power and --path-loss.';
  return `The measured carrier power, ${formatLevel(measuredDbm)}, differs from --power, ${formatLevel(statedDbm)}. ${cause}`;
}
