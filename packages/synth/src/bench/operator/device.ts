import { formatFrequency, fromDb, type Requirement, type ResolvedLimits, toDb } from '@imt/core';
import { densityOf, type Transmitter, totalMw } from '../emissions';
import { type Fault, simulateTransmitter, type TransmitterOptions } from '../transmitter';
import { trueLimit } from '../truth';
import type { Dice } from './dice';
import { hasBlocks, type Job } from './job';

/** A transmitter under test, and what is wrong with it in words. */
export interface Device {
  transmitter: Transmitter;
  story: string;
}

/** A requirement, with each table as likely as another however many rows it has. */
function drawRequirement(requirements: readonly Requirement[], dice: Dice): Requirement {
  const table = dice.pick([...new Set(requirements.map(({ tableIndex }) => tableIndex))]);
  return dice.pick(requirements.filter(({ tableIndex }) => tableIndex === table));
}

function drawPosition({ centres: { lowHz, highHz }, stepHz, filter }: Requirement, dice: Dice): number {
  if (!stepHz && lowHz < highHz) return Math.round(dice.between(lowHz, highHz));
  const centreHz = stepHz ? lowHz + stepHz * dice.whole(0, Math.round((highHz - lowHz) / stepHz)) : lowHz;
  return centreHz + (dice.chance(0.5) ? 0 : Math.round(dice.between(-0.45, 0.45) * filter.bandwidthHz));
}

/** An emission under one of the limits, which alone would have this margin. */
export function drawFault(
  { requirements, point }: ResolvedLimits,
  marginDb: number,
  dice: Dice,
  types: Fault['type'][],
): Fault {
  const requirement = drawRequirement(requirements, dice);
  const frequencyHz = drawPosition(requirement, dice);
  const type = dice.pick(types.filter((each) => each !== 'click' || requirement.power === 'peak'));
  if (type === 'harmonic') return { type, frequencyHz: dice.whole(2, 3) * point.carrierHz, marginDb };
  const widthHz = Math.min(requirement.filter.bandwidthHz * 10 ** dice.between(-0.5, 1), 8e6);
  return { type, frequencyHz, marginDb, ...(type === 'hump' && { widthHz }) };
}

/** Tones over the limit that the table's exceptions would allow: as many as it grants, fewer, or one too many. */
function drawExceptions(limits: ResolvedLimits, tooMany: boolean, dice: Dice): Fault[] {
  const rows = limits.requirements.filter(({ exceptions, stepHz, relative }) => exceptions && stepHz && !relative);
  if (rows.length === 0) return [];
  const { tableIndex, exceptions: { count } = { count: 0 } } = dice.pick(rows);
  const tones = Array.from(
    { length: tooMany ? count + 1 : dice.whole(1, count) },
    (): Fault & { frequencyHz: number } => {
      const row = dice.pick(rows.filter((each) => each.tableIndex === tableIndex));
      const { centres, stepHz = 1, exceptions } = row;
      const frequencyHz = centres.lowHz + stepHz * dice.whole(0, Math.round((centres.highHz - centres.lowHz) / stepHz));
      const limitDbm = trueLimit(limits, row, densityOf([]))(frequencyHz);
      return {
        type: 'tone',
        frequencyHz,
        powerDbm: dice.between(limitDbm + 4, (exceptions?.limitDbm ?? limitDbm) - 4),
      };
    },
  );
  // Two tones on one frequency would add as voltages, which the truth does not allow for.
  return tones.filter((tone, i) => tones.findIndex(({ frequencyHz }) => frequencyHz === tone.frequencyHz) === i);
}

/** A fault in words. */
export function describeFault({ type, frequencyHz, marginDb, powerDbm }: Fault): string {
  const level = marginDb === undefined ? `${powerDbm?.toFixed(1)} dBm` : `margin ${marginDb.toFixed(1)}`;
  return `${type} at ${formatFrequency(frequencyHz, 3)} (${level})`;
}

function drawOptions({ limits }: Job, faulty: boolean, dice: Dice, forIq: boolean): Required<TransmitterOptions> {
  const { state, station } = limits.point;
  const good = (): number => (dice.chance(0.15) ? dice.between(1, 4) : dice.between(4, 16));
  const bad = (): number => -(dice.chance(0.3) ? dice.between(1, 4) : dice.between(4, 20));
  const types: Fault['type'][] = forIq ? ['tone', 'hump'] : ['tone', 'tone', 'hump', 'click', 'click'];
  if (!forIq && state === 'on' && limits.requirements.some(({ kind }) => kind === 'spurious')) types.push('harmonic');
  const cause = faulty ? dice.pick(['regrowth', 'emission', 'emission', 'exceptions']) : undefined;
  const faults = Array.from({ length: dice.whole(0, 2) }, () => drawFault(limits, good(), dice, types));
  const excepted =
    cause === 'exceptions' || dice.chance(0.25) ? drawExceptions(limits, cause === 'exceptions', dice) : [];
  const regrown = cause === 'regrowth' && state === 'on';
  if (faulty && !regrown && !(cause === 'exceptions' && excepted.length))
    faults.push(drawFault(limits, bad(), dice, types));
  const blocks = station === 'terminal' && limits.carriers.length === 1 && hasBlocks(limits);
  const share = blocks && dice.chance(0.3) ? dice.pick([180e3 / limits.channel.reference.bandwidthHz, 0.25, 0.5]) : 1;
  const from = dice.pick([0, 0.5, 1]) * (1 - share);
  return {
    marginDb: regrown ? Math.max(bad(), -12) : good(),
    noiseDbmPerHz: dice.between(-165, -135),
    faults: [...faults, ...excepted],
    duty: limits.bursty ? dice.pick([1 / 24, 1 / 8, 0.2, 0.5]) : 1,
    allocation: [from, Math.min(1, from + share)],
  };
}

/** Whether the unwanted emissions are small beside the carrier, as they are in a transmitter that works at all. */
export function isPlausible(transmitter: Transmitter, { point }: ResolvedLimits): boolean {
  return point.state !== 'on' || totalMw(transmitter) < fromDb(point.powerDbm + 0.4);
}

/** A transmitter that meets its limits, often with emissions close under them, or a `faulty` one that does not. */
export function drawDevice(job: Job, faulty: boolean, dice: Dice, forIq: boolean): Device {
  for (let attempt = 0; ; attempt++) {
    const options = drawOptions(job, faulty, dice, forIq);
    const transmitter = simulateTransmitter(job.all, options);
    if (attempt < 20 && !isPlausible(transmitter, job.all)) continue;
    const [from, to] = options.allocation;
    const story = [
      job.point.state === 'on' && `regrowth margin ${options.marginDb.toFixed(1)}`,
      to - from < 1 && `allocation ${from.toFixed(2)}–${to.toFixed(2)}`,
      options.duty < 1 && `duty ${toDb(options.duty).toFixed(1)} dB`,
      ...options.faults.map(describeFault),
    ];
    return { transmitter, story: story.filter(Boolean).join(', ') || 'clean' };
  }
}
