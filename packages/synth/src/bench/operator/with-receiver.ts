import { type Measurement, type ResolvedLimits, reachOf } from '@imt/core';
import { simulateSweep } from '../analyzer';
import { shifted, type Transmitter } from '../emissions';
import { type Receiver, record } from '../receiver';
import type { Device } from './device';
import type { Dice } from './dice';
import { channelsOf, type Job, narrowestHz, nearBand } from './job';
import { type Mistake, type Outcome, SILENCE } from './outcome';
import { planQuickLook, tightestDbmPerHz } from './procedure';
import { drawTimeline } from './timelines';

/** The mistakes that can be made with a capture, and that it and the options give a way to see. */
export const RECEIVER_MISTAKES: Mistake[] = [
  'forgotten pad',
  'transmitter off',
  'wrong carrier',
  'part left out',
  'noisy instrument',
];

/** A receiver that covers the limits, and whether it leaves nothing in doubt. */
function drawReceiver(limits: ResolvedLimits, transmitter: Transmitter, dice: Dice, mistake?: Mistake) {
  const { lowHz, highHz } = nearBand(limits);
  const flaw = mistake ? undefined : dice.pick(['off-tuned', 'roll-off', undefined, undefined, undefined]);
  const offHz = flaw === 'off-tuned' ? dice.pick([-1, 1]) * dice.between(0.55, 1.2) * narrowestHz(limits) : 0;
  const centreHz = limits.point.carrierHz + Math.round(offHz);
  const filled =
    mistake === 'part left out' ? dice.between(1.4, 1.8) : flaw === 'roll-off' ? 0.89 : dice.between(0.7, 0.85);
  const sampleRateHz = 1e3 * Math.ceil((2 * Math.max(highHz - centreHz, centreHz - lowHz)) / filled / 1e3);
  const limitDb = tightestDbmPerHz(limits, limits.requirements, transmitter);
  const receiver: Receiver = {
    centreHz,
    sampleRateHz,
    noiseDbmPerHz:
      mistake === 'noisy instrument'
        ? limitDb + dice.between(-4, 12)
        : Math.min(limitDb - dice.between(20, 30), limits.point.powerDbm - dice.between(135, 155)),
    dcDbm: flaw === 'off-tuned' || dice.chance(0.5) ? limits.point.powerDbm - dice.between(30, 60) : undefined,
    passband: flaw === 'roll-off' ? dice.between(0.72, 0.82) : 0.9,
  };
  const hidesLimit = limits.requirements
    .map(reachOf)
    .some((band) => band.lowHz - 50e3 < centreHz && centreHz < band.highHz + 50e3);
  const inDoubt = flaw === 'roll-off' || (receiver.dcDbm !== undefined && hidesLimit);
  return { receiver, flaw, inDoubt };
}

/** An IQ capture of a transmitter's masks and adjacent channels, with or without a mistake. */
export function withReceiver(job: Job, device: Device, mistake: Mistake | undefined, dice: Dice): Outcome {
  const { limits, point, profile } = job;
  const { receiver, flaw, inDoubt } = drawReceiver(limits, device.transmitter, dice, mistake);
  const own = channelsOf(limits);
  const seenAs = (transmitter: Transmitter): Transmitter => {
    if (mistake === 'transmitter off') return SILENCE;
    return mistake === 'wrong carrier'
      ? shifted(transmitter, dice.pick([-1, 1, 10]) * (own.highHz - own.lowHz), 0)
      : transmitter;
  };
  const timeline = drawTimeline(job, device, receiver, dice, mistake ? seenAs : undefined);
  const fullScaleDbm = point.powerDbm + dice.between(14, 30);
  const capture = record(timeline.stretches, receiver, { samples: timeline.samples, fullScaleDbm }, dice.random);

  const options: Outcome['options'] = {};
  const padDb = mistake === 'forgotten pad' ? dice.pick([6, 10, 20, 30]) : 0;
  // The stated power can set the scale only where there is one power to state.
  const calibrated = !timeline.even || padDb > 0 || mistake === 'noisy instrument' || dice.chance(0.6);
  if (calibrated) options.fullScaleDbm = fullScaleDbm - padDb;
  if (!calibrated || padDb || profile.ratedPower || (timeline.even && dice.chance(0.3)))
    options.powerDbm = point.powerDbm;
  if (mistake === 'noisy instrument') options.noiseFloorDbmPerHz = receiver.noiseDbmPerHz;
  if (timeline.name === 'steady' && !limits.bursty && dice.chance(0.15)) options.gating = 'off';

  const measurements: Measurement[] = [capture];
  const quickLook = !mistake && timeline.even && dice.chance(0.2) && planQuickLook(limits, dice);
  if (quickLook) {
    const noiseDbmPerHz = Math.min(
      point.powerDbm - dice.between(135, 150),
      inDoubt ? receiver.noiseDbmPerHz : Infinity,
    );
    const settings = { ...quickLook, detector: 'peak' as const, noiseDbmPerHz, seed: dice.whole(1, 2 ** 30) };
    measurements.push(simulateSweep(device.transmitter, { ...settings, file: 'quick look' }));
  }
  const unmeasured = { 'transmitter off': 'all', 'wrong carrier': 'part', 'part left out': 'part' } as const;
  return {
    measurements,
    options,
    truth: timeline.truth,
    // A light load reads well under the rated power, which cannot be told from a pad.
    proper: !mistake && !inDoubt && timeline.name !== 'short burst' && timeline.name !== 'light load',
    unmeasured: unmeasured[mistake as keyof typeof unmeasured],
    method: `IQ, ${timeline.name}`,
    story: [
      timeline.story,
      flaw,
      receiver.dcDbm !== undefined && `DC of ${receiver.dcDbm.toFixed(0)} dBm`,
      padDb > 0 && `${padDb} dB`,
      quickLook && 'a peak quick look',
    ],
  };
}
