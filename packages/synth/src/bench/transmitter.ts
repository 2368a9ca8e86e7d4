import {
  type Channel,
  completeLimits,
  type Dbm,
  type Filter,
  fromDb,
  InputError,
  type Limits,
  type ResolvedLimits,
  toDb,
} from '@imt/core';
import { densityOf, type NoiseBand, type Transmitter } from './emissions';
import { noiseUnder } from './regrowth';
import { areaTo, marginAgainst } from './truth';

/** An unwanted emission. Give its level as `powerDbm` or as `marginDb`. */
export interface Fault {
  /** A `hump` is noise-like. A `harmonic` is a hump at a multiple of the carrier, and that many times as wide. */
  type: 'tone' | 'hump' | 'harmonic' | 'click';
  /** Its centre, in Hz. A harmonic lies at the multiple of the carrier that is nearest to this. */
  frequencyHz: number;
  /** The width of a hump or a click, in Hz; 1 MHz and 20 MHz by default. */
  widthHz?: number;
  /** Its whole power; for a click, its peak in 1 MHz. */
  powerDbm?: Dbm;
  /** The margin that it would have alone, in dB. Negative is over the limit. Where nothing limits it, it is left out. */
  marginDb?: number;
}

/** How a simulated transmitter is built. */
export interface TransmitterOptions {
  /** The margin of its regrowth, in dB; 10 by default. Negative makes the regrowth a fault. */
  marginDb?: number;
  /** Its broadband noise in dBm/Hz, −150 by default. It is filtered to stay further under the limits than the regrowth. */
  noiseDbmPerHz?: number;
  faults?: readonly Fault[];
  /** The share of the time for which it is on; by default a quarter where the limits are for bursts, and else 1. */
  duty?: number;
  /** The part of each carrier's width that is in use, from 0 at its lower edge to 1 at its upper; all by default. */
  allocation?: [from: number, to: number];
}

/** A raised-cosine spectrum that fills a channel, and gives the dBc reference that the channel expects. */
function shapeOf(channel: Channel, { requirements }: ResolvedLimits): Required<Filter> {
  const { spacingHz, occupiedHz, reference, referenceLossDb = 0 } = channel;
  // Where a table measures through the filter that is matched to the carrier, that is the carrier's shape.
  for (const { bandwidthHz, rollOff } of requirements.map(({ filter }) => filter))
    if (rollOff && Math.round(bandwidthHz * (1 + rollOff)) === occupiedHz) return { bandwidthHz, rollOff };
  const outerHz = occupiedHz ?? 0.98 * spacingHz;
  const bandwidthHz = Math.min(reference.bandwidthHz * fromDb(referenceLossDb), outerHz / 1.01);
  return { bandwidthHz, rollOff: Math.min(outerHz / bandwidthHz - 1, referenceLossDb ? 0.5 : 0.22) };
}

function carrierBands(centreHz: number, whole: Required<Filter>, powerDbm: Dbm, [from, to] = [0, 1]): NoiseBand[] {
  const shape = { ...whole, bandwidthHz: whole.bandwidthHz * (to - from) };
  const middleHz = centreHz + ((from + to - 1) / 2) * whole.bandwidthHz;
  const steps = shape.rollOff > 0.05 ? 16 : 2;
  const slope = Array.from(
    { length: steps + 1 },
    (_, i) => (shape.bandwidthHz / 2) * (1 + shape.rollOff * ((2 * i) / steps - 1)),
  );
  const offsetsHz = [...slope.map((hz) => -hz).reverse(), ...slope];
  return offsetsHz.slice(1).map((highHz, i) => ({
    lowHz: middleHz + offsetsHz[i],
    highHz: middleHz + highHz,
    powerDbm: powerDbm + toDb((areaTo(shape, highHz) - areaTo(shape, offsetsHz[i])) / shape.bandwidthHz),
  }));
}

function emissionOf({ type, frequencyHz, widthHz }: Fault, powerDbm: Dbm, limits: ResolvedLimits): Transmitter {
  const { point, channel } = limits;
  const order = Math.max(2, Math.round(frequencyHz / point.carrierHz));
  const centreHz = type === 'harmonic' ? order * point.carrierHz : frequencyHz;
  const usualHz = { tone: 0, hump: 1e6, harmonic: order * shapeOf(channel, limits).bandwidthHz, click: 20e6 }[type];
  const band = { lowHz: centreHz - (widthHz ?? usualHz) / 2, highHz: centreHz + (widthHz ?? usualHz) / 2 };
  return {
    noise: type === 'hump' || type === 'harmonic' ? [{ ...band, powerDbm }] : [],
    tones: type === 'tone' ? [{ frequencyHz, powerDbm }] : [],
    clicks: type === 'click' ? [{ ...band, peakDbm: powerDbm }] : [],
    duty: 1,
  };
}

function validate({ duty = 1, allocation: [from, to] = [0, 1], faults = [] }: TransmitterOptions): void {
  if (!(duty > 0 && duty <= 1)) throw new InputError('{{duty}} must be above 0 and at most 1', { option: 'duty' });
  if (!(from >= 0 && from < to && to <= 1))
    throw new InputError('{{allocation}} must be two rising shares from 0 to 1', { option: 'allocation' });
  for (const { frequencyHz, widthHz = 1, powerDbm, marginDb } of faults)
    if (!(frequencyHz > 0 && widthHz > 0 && Number.isFinite(powerDbm ?? marginDb)))
      throw new InputError('each of {{faults}} needs a frequency and a width above 0 Hz, and a power or a margin', {
        option: 'faults',
      });
}

/**
 * A synthetic transmitter for a profile at an operating point: its carriers, regrowth
 * at a chosen margin, broadband noise and any faults. In a state other than `on` it has no carrier and no regrowth.
 */
export function simulateTransmitter(given: Limits, options: TransmitterOptions = {}): Transmitter {
  const limits = completeLimits(given);
  validate(options);
  const { marginDb = 10, noiseDbmPerHz = -150, faults = [], duty = limits.bursty ? 0.25 : 1, allocation } = options;
  const active = limits.point.state === 'on' ? limits.carriers : [];
  const carriers = active.map(({ centreHz, channel, powerDbm = limits.point.powerDbm }) =>
    carrierBands(centreHz, shapeOf(channel, limits), powerDbm, allocation),
  );
  const occupied = active.map(({ centreHz, channel }) => {
    const { bandwidthHz, rollOff } = shapeOf(channel, limits);
    const halfHz = (bandwidthHz * (1 + rollOff)) / 2;
    return { lowHz: centreHz - halfHz, highHz: centreHz + halfHz };
  });
  const reference = densityOf(carriers.flat());
  const marginOf = (part: Transmitter): number => marginAgainst(part, limits, reference).marginDb;

  const { skirts, floor } = noiseUnder(limits, reference, occupied);
  // Where no limit lies near the carrier, the skirts stay at an ordinary level.
  const gainDb = Math.min(15, marginOf({ noise: skirts, tones: [], clicks: [], duty })) - marginDb;
  const parts = faults.flatMap((fault) => {
    const powerDbm = fault.powerDbm ?? marginOf(emissionOf(fault, 0, limits)) - (fault.marginDb ?? 0);
    return fault.powerDbm !== undefined || powerDbm < limits.point.powerDbm + 40
      ? emissionOf(fault, powerDbm, limits)
      : [];
  });
  return {
    noise: [
      ...carriers.flat(),
      ...skirts.map((band) => ({ ...band, powerDbm: band.powerDbm + gainDb })),
      ...floor(noiseDbmPerHz, Math.max(marginDb, 0) + 15),
      ...parts.flatMap(({ noise }) => noise),
    ],
    tones: parts.flatMap(({ tones }) => tones),
    clicks: parts.flatMap(({ clicks }) => clicks),
    duty,
  };
}
