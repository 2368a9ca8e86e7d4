import { InputError, inTerms, KINDS, type Kind } from '@imt/core';
import { writeCsv } from '@imt/formats';
import { type PlannedSweep, planSweeps, type SweepPlan, type Verdict } from '@imt/measure';
import { summarize } from '@imt/report';
import type { Inputs } from '../files';
import { writeOutput } from '../output';
import { heading, loadLimits, loadProfile } from '../point';
import { type AnalyzerFlags, analyzerOf } from '../program/sweeps-flags';
import { bullets, print, printError, table } from '../terminal';
import { flagTerms } from '../terms';
import { type CheckFlags, checkFiles, checkOptions } from './check';
import { describePlan, SWEEP_HEADINGS, sweepCells } from './plan-text';

interface Flags extends CheckFlags, AnalyzerFlags {
  csv?: boolean;
}

const COLUMNS = [
  'startHz',
  'stopHz',
  'rbwHz',
  'points',
  'detector',
  'dwellS',
  'timeS',
  'gated',
  'noiseFloorDbmPerHz',
  'notch',
  'measures',
] as const;

const SO_FAR = { pass: 'The files pass.', fail: 'The files already fail.', incomplete: 'The files are incomplete.' };

function csvOf({ sweeps }: SweepPlan): string {
  const cell = (value: PlannedSweep[keyof PlannedSweep]) =>
    Array.isArray(value) ? value.join(' ') : typeof value === 'boolean' ? String(value) : value;
  return writeCsv([COLUMNS, ...sweeps.map((sweep) => COLUMNS.map((column) => cell(sweep[column])))]);
}

interface Planned {
  title: string;
  plan: SweepPlan;
  /** What the files give so far, where there are some. */
  verdict?: Verdict;
  /** What stands against a pass, whatever is swept. */
  problems: string[];
  /** How many sweeps a pre-scan takes, where that is far fewer. */
  fewer?: number;
}

async function planAll(inputs: Inputs, flags: Flags): Promise<Planned> {
  const { limits } = await loadLimits(inputs, flags, 'none');
  const { only = KINDS } = flags;
  const has = [...limits.requirements.map(({ kind }) => kind), ...limits.occupiedBandwidths.map(() => 'obw')];
  const lacking = (kind: Kind): boolean => kind !== 'off-power' && only.includes(kind) && !has.includes(kind);
  const gaps = limits.point.state === 'on' ? limits.notes.filter(({ unverified }) => unverified?.some(lacking)) : [];
  const [plan, short] = [flags.prescan, true].map((prescan) =>
    planSweeps(limits, { ...analyzerOf(flags), only, prescan }),
  );
  return {
    title: heading(limits),
    plan,
    fewer: short.sweeps.length < 0.7 * plan.sweeps.length ? short.sweeps.length : undefined,
    problems: gaps.map(({ text }) => `${text} A pass therefore needs --only, with the kinds that the profile has.`),
  };
}

async function planRest(inputs: Inputs, paths: string[], flags: Flags): Promise<Planned> {
  const profile = await loadProfile(inputs, flags.profile);
  const options = { ...(await checkOptions(inputs, flags)), plan: analyzerOf(flags), terms: flagTerms };
  const result = await checkFiles(inputs, paths, profile, options, flags);
  const { verdict, remarks = [], plan = { sweeps: [], timeS: 0, outOfReach: [] } } = result;
  const problems = remarks.filter(({ severity }) => severity === 'problem').map(({ message }) => message);
  return { title: summarize(result).subject, plan, verdict, problems };
}

function linesOf({ title, plan, verdict, problems, fewer }: Planned): string[] {
  const { headline, notes } = describePlan(plan);
  const rows = table([['#', ...SWEEP_HEADINGS], ...plan.sweeps.map((sweep, i) => [`${i + 1}`, ...sweepCells(sweep)])]);
  const advice = bullets([
    ...problems,
    ...notes.map((note) => inTerms(note, flagTerms)),
    ...(fewer ? [`With --prescan it takes ${fewer} sweeps, and a weak spur then takes a second round.`] : []),
  ]);
  return [
    title,
    verdict ? `${SO_FAR[verdict]} ${headline}` : headline,
    ...[rows, advice].flatMap((lines) => (lines.length ? ['', ...lines] : [])),
  ];
}

export async function run(inputs: Inputs, paths: string[], flags: Flags): Promise<void> {
  const { csv, json, output } = flags;
  if (csv && json) throw new InputError('give --csv or --json, not both');
  const planned = await (paths.length ? planRest(inputs, paths, flags) : planAll(inputs, flags));
  const { plan, verdict, problems } = planned;
  const format = csv ? 'csv' : json ? 'json' : /\.(csv|json)$/i.exec(output ?? '')?.[1].toLowerCase();
  if (format === 'csv') {
    await writeOutput(inputs, output, csvOf(plan));
    // The rows have no place for what cannot be swept.
    for (const text of [...problems, ...describePlan({ ...plan, sweeps: [] }).notes]) printError(`warning: ${text}`);
  } else if (format === 'json') {
    const data = { schemaVersion: 1, ...plan, verdict, warnings: problems };
    await writeOutput(inputs, output, `${JSON.stringify(data, null, 2)}\n`);
  } else if (output) await writeOutput(inputs, output, `${linesOf(planned).join('\n')}\n`);
  else print(...linesOf(planned));
}
