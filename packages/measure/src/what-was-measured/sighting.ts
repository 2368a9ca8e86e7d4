import { type Band, fromDb, mergeBands, type ResolvedCarrier, type ResolvedLimits } from '@imt/core';
import { integrate } from '../spectrum/integrate';
import { isBlind, type Run, seenBand, spans } from '../spectrum/runs';
import { channelBand, hullOf, occupiedBand, overlaps } from '../spectrum/transmission';
import { findSignals, type Signal } from './signals';

/**
 * What a run shows of the carrier.
 * - `present`: modulated power in the channel.
 * - `likely`: something strong in the channel, which the run is too coarse or too narrow to tell from a tone or a floor.
 * - `absent`: it spans the channel, and there is no carrier in it.
 * - `misplaced`: the carrier sticks out of the channel, or a much stronger one lies beside it.
 * - `unseen`: it does not span the channel, or its points may have missed the carrier.
 */
export interface Sighting {
  seen: 'present' | 'likely' | 'absent' | 'misplaced' | 'unseen';
  /** What stands out in and around the channel, the strongest first. */
  signals: Signal[];
  /** Those of them that are the carriers, or the one that is misplaced. */
  carriers: Signal[];
}

// One resource block is the narrowest that a carrier gets in a wide channel.
const RESOURCE_BLOCK_HZ = 180e3;
// No oscillator leaks this much from a transmitter that is off, and no analyzer has this much noise.
const STRONG_MW = fromDb(-20);
const FAR_STRONGER = 10;

/** The least width that a carrier of these channels can have. */
export function narrowestCarrierHz(carriers: ResolvedCarrier[]): number {
  return Math.min(RESOURCE_BLOCK_HZ, ...carriers.map(({ channel }) => 0.6 * channel.spacingHz));
}

/** Whether a run would show the narrowest carrier as it shows a tone. */
export function isCoarse({ rbwHz, stepHz }: Run, carriers: ResolvedCarrier[]): boolean {
  return 2.5 * rbwHz + 2 * stepHz > narrowestCarrierHz(carriers);
}

function isIn(signal: Signal, band: Band): boolean {
  if (!signal.modulated)
    return overlaps(band, { lowHz: signal.lowHz - signal.blurHz / 2, highHz: signal.highHz + signal.blurHz / 2 });
  const sharedHz = Math.min(signal.highHz, band.highHz) - Math.max(signal.lowHz, band.lowHz);
  return sharedHz > Math.min(signal.highHz - signal.lowHz, band.highHz - band.lowHz) / 4;
}

/** Whether a signal is off centre or too wide for the block of channels that it lies in. Part of a channel is neither. */
function sticksOut(signal: Signal, carriers: ResolvedCarrier[]): boolean {
  const block = mergeBands(carriers.map(channelBand)).find((band) => overlaps(band, signal));
  const own = carriers.filter((carrier) => block && overlaps(channelBand(carrier), block));
  if (!signal.modulated || own.length === 0) return false;
  const spacingHz = Math.max(...own.map(({ channel }) => channel.spacingHz));
  const occupied = hullOf(own.map(occupiedBand));
  const [below, above] = [occupied.lowHz - signal.lowHz, signal.highHz - occupied.highHz];
  const allowedHz = signal.blurHz + 0.01 * spacingHz;
  const offCentre = Math.max(below, above) > allowedHz && Math.abs(below - above) > 0.04 * spacingHz + signal.blurHz;
  // A carrier that still reaches its far edge has not moved: a strong emission beside it has merged with it.
  const hasMoved = Math.min(below, above) < -0.02 * spacingHz || Math.max(below, above) > 0.25 * spacingHz;
  return (offCentre && hasMoved) || Math.min(below, above) > allowedHz + 0.15 * spacingHz;
}

/** Looks for the carriers in one run. `statedDbm` is their power, where the user gave it. */
export function sight(run: Run, { carriers }: ResolvedLimits, statedDbm: number | undefined): Sighting {
  const spanned = carriers.filter((carrier) => spans(run, occupiedBand(carrier)));
  if (spanned.length === 0) return { seen: 'unseen', signals: [], carriers: [] };
  const hull = hullOf(spanned.map(channelBand));
  const widthHz = hull.highHz - hull.lowHz;
  const reachHz = Math.max(2.5 * widthHz, 15 * (run.rbwHz + run.stepHz));
  const signals = findSignals(
    run,
    { lowHz: hull.lowHz - reachHz, highHz: hull.highHz + reachHz },
    narrowestCarrierHz(carriers),
  );
  const isStrong = (mw: number): boolean => mw > Math.min(STRONG_MW, fromDb((statedDbm ?? Infinity) - 3));
  const candidates = signals.filter(
    ({ modulated, powerMw }) => modulated || (isCoarse(run, carriers) && (run.scale.low === 0 || isStrong(powerMw))),
  );
  const found = spanned.map((carrier) => candidates.find((signal) => isIn(signal, occupiedBand(carrier))));
  const own = [...new Set(found.filter((signal) => signal !== undefined))];
  const misplaced = own.find((signal) => sticksOut(signal, carriers));
  if (misplaced) return { seen: 'misplaced', signals, carriers: [misplaced] };
  if (found.includes(undefined)) {
    const seen = seenBand(run, widthHz);
    const showsNoEdge = signals.length === 0 && seen.highHz - seen.lowHz < 1.2 * widthHz && run.scale.low > 0;
    const inChannelMw = showsNoEdge
      ? integrate(run, run.powersMw, { bandwidthHz: widthHz }, hull.lowHz + widthHz / 2, 'even')
      : 0;
    const missed = isBlind(run) && run.stepHz > narrowestCarrierHz(carriers);
    return { seen: isStrong(inChannelMw) ? 'likely' : missed ? 'unseen' : 'absent', signals, carriers: [] };
  }
  const beside = signals.find(
    (signal) => signal.modulated && !carriers.some((each) => isIn(signal, occupiedBand(each))),
  );
  if (beside && beside.powerMw > FAR_STRONGER * Math.max(...own.map(({ powerMw }) => powerMw)))
    return { seen: 'misplaced', signals, carriers: [beside] };
  return { seen: own.every(({ modulated }) => modulated) ? 'present' : 'likely', signals, carriers: own };
}
