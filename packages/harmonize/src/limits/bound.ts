import {
  type Band,
  type Filter,
  filterGain,
  filterReachHz,
  fromDb,
  limitDbmAt,
  type Piece,
  type Requirement,
  type ResolvedLimits,
  subtractBands,
} from '@imt/core';
import { powerThrough } from './integrate';

/** A filter at one frequency, in Hz. */
export interface PlacedFilter extends Filter {
  centreHz: number;
}

/** An adjacent-channel limit: the most power, in mW, that may pass one filter. */
export interface ChannelLimit extends PlacedFilter {
  milliwatts: number;
  requirement: Requirement;
}

// Enough for the ratio of two RRC skirts to be even within a cell, to 0.01 dB in the sum.
const CELLS = 96;

export function reachOfFilter(filter: PlacedFilter): Band {
  return { lowHz: filter.centreHz - filterReachHz(filter), highHz: filter.centreHz + filterReachHz(filter) };
}

/** Every position of a filter that does not slide; none for one that does. */
export function positionsOf({ centres: { lowHz, highHz }, stepHz }: Requirement): number[] {
  if (lowHz === highHz) return [lowHz];
  return stepHz ? Array.from({ length: Math.round((highHz - lowHz) / stepHz) + 1 }, (_, i) => lowHz + i * stepHz) : [];
}

export function channelLimitsOf({ requirements }: ResolvedLimits): ChannelLimit[] {
  return requirements
    .filter(({ kind }) => kind === 'aclr')
    .flatMap((requirement) =>
      positionsOf(requirement).map((centreHz) => ({
        ...requirement.filter,
        centreHz,
        milliwatts: fromDb(limitDbmAt(requirement, centreHz)),
        requirement,
      })),
    );
}

/** The limits whose filters overlap another filter. */
export function overlapping(limits: ChannelLimit[], filter: PlacedFilter): ChannelLimit[] {
  return limits.filter(
    (each) => Math.abs(each.centreHz - filter.centreHz) < filterReachHz(each) + filterReachHz(filter),
  );
}

/** A slice of the filter: the most that the density puts through it, and how much of that each channel filter sees. */
interface Cell {
  milliwatts: number;
  seen: number[];
}

function cellsOf(density: readonly Piece[], channels: ChannelLimit[], filter: PlacedFilter): Cell[] {
  const band = reachOfFilter(filter);
  const near = density.filter(({ lowHz, highHz }) => lowHz < band.highHz && band.lowHz < highHz);
  const gaps = subtractBands(band, near);
  const even = Array.from({ length: CELLS + 1 }, (_, i) => band.lowHz + ((band.highHz - band.lowHz) * i) / CELLS);
  const corners = [...gaps, ...channels.map(reachOfFilter)].flatMap(({ lowHz, highHz }) => [lowHz, highHz]);
  const cuts = [...new Set([...even, ...corners.filter((hz) => band.lowHz < hz && hz < band.highHz)])].sort(
    (a, b) => a - b,
  );
  return cuts.slice(1).flatMap((highHz, i) => {
    const lowHz = cuts[i];
    const middleHz = (lowHz + highHz) / 2;
    const gain = filterGain(filter, middleHz - filter.centreHz);
    if (gain === 0) return [];
    const isOpen = gaps.some((gap) => gap.lowHz < middleHz && middleHz < gap.highHz);
    return {
      milliwatts: isOpen ? Infinity : powerThrough(near, filter, filter.centreHz, { lowHz, highHz }),
      seen: channels.map((channel) => filterGain(channel, middleHz - channel.centreHz) / gain),
    };
  });
}

/**
 * The most power, in mW, that noise can put through a filter while it keeps under a density and within every
 * adjacent-channel limit; infinite where they leave part of the filter open.
 *
 * This is a linear programme, solved through its dual: each channel limit gets a price, the limit is paid at that
 * price, and the density pays for whatever share of a cell the prices leave uncovered. Any prices give a true bound.
 * Setting each in turn gives the least one where the channel filters do not overlap each other.
 */
export function mostPowerThrough(density: readonly Piece[], limits: ChannelLimit[], filter: PlacedFilter): number {
  const channels = overlapping(limits, filter).sort((a, b) => a.milliwatts - b.milliwatts);
  if (channels.length === 0)
    return subtractBands(reachOfFilter(filter), density).length
      ? Infinity
      : powerThrough(density, filter, filter.centreHz);
  const cells = cellsOf(density, channels, filter);
  const prices = channels.map(() => 0);
  const uncovered = ({ seen }: Cell): number => seen.reduce((rest, share, k) => rest - share * prices[k], 1);
  for (const [k, channel] of channels.entries()) {
    // The worst emission spends a channel's allowance where the filter gains most by it.
    const offers = cells
      .filter((cell) => cell.seen[k] > 0 && uncovered(cell) > 1e-9)
      .map((cell) => ({ price: uncovered(cell) / cell.seen[k], cost: cell.milliwatts * cell.seen[k] }))
      .sort((a, b) => b.price - a.price);
    let spent = 0;
    for (const { price, cost } of offers) {
      spent += cost;
      if (spent < channel.milliwatts) continue;
      prices[k] = price;
      break;
    }
  }
  const paid = channels.reduce((sum, { milliwatts }, k) => sum + milliwatts * prices[k], 0);
  return cells.reduce((sum, cell) => (uncovered(cell) > 1e-9 ? sum + cell.milliwatts * uncovered(cell) : sum), paid);
}
