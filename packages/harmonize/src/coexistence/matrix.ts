import { assertProfile, type Dbm, type Filter, InputError, type Profile, type ResolvedLimits, toDb } from '@imt/core';
import { tidy } from '../limits/curves';
import type { Naming } from '../limits/names';
import { assumptionsOf, type ComparisonPoint, identityOf, onOwnCarriers } from '../limits/transmitters';
import { movesOut } from './guard-band';
import { acirDb, coexistence } from './victim';

/** What is assumed of every receiver, since limits on emissions say nothing of receivers. */
export interface ReceiverModel {
  /** The adjacent-channel selectivity, in dB; 33 by default. It is taken as the same at any guard band. */
  acsDb: number;
  /** In dB; 9 by default. */
  noiseFigureDb: number;
  /** The interference that is tolerated, in dB over the receiver's own noise; −6 by default, which costs it 1 dB. */
  interferenceToNoiseDb: number;
  /** The gap between the edges of the two channels, in Hz; 0 by default. */
  guardHz: number;
  /** The leakage into the receiver's filter that a guard band must reach, in dBm; −20 by default. */
  targetDbm: Dbm;
}

/** One interface transmitting beside another's channel, on the side where that is worse. */
export interface Neighbours {
  transmitter: string;
  victim: string;
  /** From the carrier to the middle of the victim's channel, in Hz. */
  offsetHz: number;
  /** The most noise that the transmitter's limits let into the victim's filter, in dBm. With no bound, it and the next four are null. */
  leakageDbm: Dbm | null;
  /** The carrier power over that leakage, in dB. */
  aclrDb: number | null;
  acirDb: number | null;
  /** The least loss between the two antenna connectors at which the interference is tolerated, in dB. */
  couplingLossDb: number | null;
  /** The distance that gives that loss in free space between isotropic antennas, in metres. */
  distanceM: number | null;
  /** The narrowest gap between the channels' edges that brings the noise down to the target on both sides, in Hz and at most 100 Hz too wide; null if none does. */
  guardBandHz: number | null;
  /** The gap from which every wider one does so too, up to 100 MHz; null if there is none. It is wider where the limits leave a gap or rise again. */
  safeGuardBandHz: number | null;
  /** The strongest single tone that the limits let into the victim's filter at `guardBandHz`, in dBm; null where no figure is known. */
  toneAtGuardDbm: Dbm | null;
}

/** Each interface as the neighbour of each, itself included. */
export interface CoexistenceMatrix {
  powerDbm: Dbm;
  receiver: ReceiverModel;
  /** Each with the filter that stands in for its receiver's. */
  interfaces: (Naming & { id: string; carrierHz: number; filter: Filter })[];
  pairs: Neighbours[];
  assumptions: string[];
}

const THERMAL_DBM_PER_HZ = toDb(1.380649e-23 * 290 * 1e3);
const GUARD_RESOLUTION_HZ = 100;
const LIGHT_M_PER_S = 299_792_458;

/** The filter in which a profile measures its first adjacent channel, or else its carrier's power. */
function receiverFilter({ requirements, channel, point }: ResolvedLimits): Filter {
  const first = requirements.find(
    ({ kind, centres }) =>
      kind === 'aclr' && Math.abs(Math.abs(centres.lowHz - point.carrierHz) - channel.spacingHz) < 1,
  );
  return first?.filter ?? (channel.referenceLossDb ? { bandwidthHz: channel.spacingHz } : channel.reference);
}

function neighbours(limits: ResolvedLimits, victim: ResolvedLimits, receiver: ReceiverModel): Neighbours {
  const { carrierHz, powerDbm } = limits.point;
  const filter = receiverFilter(victim);
  const touchingHz = (limits.channel.spacingHz + victim.channel.spacingHz) / 2;
  const offsetHz = touchingHz + receiver.guardHz;
  const onBothSides = (hz: number, figure: (centreHz: number) => number | null | undefined): number =>
    Math.max(...[-hz, hz].map((each) => figure(carrierHz + each) ?? Infinity));
  const leakageDbm = onBothSides(offsetHz, (centreHz) => coexistence(limits, { ...filter, centreHz }).worstDbm);
  const touching = [-touchingHz, touchingHz].map((hz) => ({ ...filter, centreHz: carrierHz + hz }));
  const moves = movesOut(limits, touching, receiver.targetDbm, GUARD_RESOLUTION_HZ);
  const guardBandHz = moves.narrowestHz();
  const toneDbm =
    guardBandHz === null
      ? NaN
      : onBothSides(touchingHz + guardBandHz, (centreHz) => coexistence(limits, { ...filter, centreHz }).toneDbm);
  const acir = acirDb(powerDbm - leakageDbm, receiver.acsDb);
  const toleratedDbm =
    THERMAL_DBM_PER_HZ + toDb(filter.bandwidthHz) + receiver.noiseFigureDb + receiver.interferenceToNoiseDb;
  const lossDb = powerDbm - acir - toleratedDbm;
  const known = (value: number): number | null => (Number.isFinite(value) ? tidy(value) : null);
  return {
    transmitter: limits.profile.id,
    victim: victim.profile.id,
    offsetHz,
    leakageDbm: known(leakageDbm),
    aclrDb: known(powerDbm - leakageDbm),
    acirDb: known(acir),
    couplingLossDb: known(lossDb),
    distanceM: known((10 ** (lossDb / 20) * LIGHT_M_PER_S) / (4 * Math.PI * carrierHz)),
    guardBandHz,
    safeGuardBandHz: guardBandHz === null ? null : moves.safeHz(),
    toneAtGuardDbm: known(toneDbm),
  };
}

/** The worst that each interface may do to each in the next channel. The victim is put beside the transmitter's own carrier. */
export function coexistenceMatrix(
  profiles: readonly Profile[],
  options: ComparisonPoint & Partial<ReceiverModel> = {},
): CoexistenceMatrix {
  profiles.forEach(assertProfile);
  const { acsDb = 33, noiseFigureDb = 9, interferenceToNoiseDb = -6, guardHz = 0, targetDbm = -20, ...given } = options;
  const receiver = { acsDb, noiseFigureDb, interferenceToNoiseDb, guardHz, targetDbm };
  for (const [option, value] of Object.entries(receiver)) {
    const mayBeNegative = option === 'interferenceToNoiseDb' || option === 'targetDbm';
    if (!Number.isFinite(value) || (value < 0 && !mayBeNegative))
      throw new InputError(`{{${option}}} must be a number${mayBeNegative ? '' : ', 0 or more'}`, { option });
  }
  const transmitters = onOwnCarriers(profiles, given);
  return {
    powerDbm: transmitters[0].point.powerDbm,
    receiver,
    interfaces: transmitters.map((each) => ({ ...identityOf(each), filter: receiverFilter(each.limits) })),
    pairs: transmitters.flatMap(({ limits }) =>
      transmitters.map((victim) => neighbours(limits, victim.limits, receiver)),
    ),
    assumptions: assumptionsOf(transmitters, given.carrierHz),
  };
}
