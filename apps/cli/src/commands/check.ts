import { resolve } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { InputError, type Kind, type Profile } from '@imt/core';
import { readPathLoss } from '@imt/formats';
import { type CheckOptions, type CheckResult, check, parseNoiseFloor } from '@imt/measure';
import { findProfile, profiles } from '@imt/profiles';
import type { Command } from 'commander';
import type { BenchFlags } from '../bench-flags';
import type { FileFlags } from '../file-flags';
import type { Inputs } from '../files';
import type { PointFlags } from '../flags';
import { requireOutput, requirePlot } from '../output';
import { loadProfile, pointOf } from '../point';
import { measurementOptions, readChosen, recordingsOf } from '../readers';
import { EXIT, isTerminal, print, printJson, withProgress } from '../terminal';
import { flagTerms } from '../terms';
import { threads } from '../threads/captures';
import { typedFlags } from '../typed-flags';
import { labFieldsOf, type ReportFlags, writeReportAndPlot } from './check-report';
import { checkLines } from './check-text';
import { checkItem, checkLot, type Lot } from './lot';
import { refuseWithSuggestions } from './suggestions';

export interface CheckFlags extends PointFlags, FileFlags, BenchFlags, ReportFlags {
  carrier: number;
  only?: Kind[];
  powerClass?: string;
  each?: boolean;
  summary?: string;
  verbose?: boolean;
}

/** The value of --path-loss: a number of dB, or the table in the file that it names. */
export async function pathLossOf(inputs: Inputs, text: string | undefined): Promise<CheckOptions['pathLossDb']> {
  if (text === undefined) return undefined;
  const flat = /^[+-]?[\d.]+(?=\s*(db)?$)/i.exec(text);
  return flat ? Number(flat[0]) : readPathLoss(await inputs.open(text));
}

export async function checkOptions(inputs: Inputs, flags: CheckFlags): Promise<CheckOptions> {
  const { carrier, power, only, gated, duty, gating, notch, uncertainty, usableFraction, powerClass } = flags;
  return {
    ...pointOf(flags),
    ...measurementOptions(flags),
    ...(flags.noiseFloor !== undefined && parseNoiseFloor(flags.noiseFloor)),
    carrierHz: carrier,
    powerDbm: power,
    only,
    gated,
    duty,
    gating,
    notch,
    pathLossDb: await pathLossOf(inputs, flags.pathLoss),
    uncertaintyDb: uncertainty,
    usableFraction,
    powerClass,
  };
}

export async function checkFiles(
  inputs: Inputs,
  paths: string[],
  profile: Profile,
  options: CheckOptions,
  flags: CheckFlags,
): Promise<CheckResult> {
  const measurements = (await readChosen(inputs, paths, flags)).flat();
  const curves = Boolean(flags.report ?? flags.plot) || (isTerminal() && !flags.json && !flags.each);
  return withProgress((onProgress) =>
    check(measurements, profile, { ...options, onProgress, curves, threads: isMainThread ? threads : undefined }),
  );
}

/** A lot as plain data, for other threads. A built-in profile goes by its id. */
export interface LotJob {
  paths: string[];
  profile: Profile | string;
  options: CheckOptions;
  flags: CheckFlags;
}

/** A lot as any thread checks it. */
export function openLotJob(job: LotJob): Lot {
  const { paths, flags } = job;
  const profile = typeof job.profile === 'string' ? findProfile(job.profile) : job.profile;
  const options = { ...job.options, terms: flagTerms };
  const checkOne = (own: Inputs, path: string) => checkFiles(own, [path], profile, options, flags);
  return { job, run: (step) => checkItem(paths[step], checkOne, flags.summary) };
}

function validate(inputs: Inputs, { summary, each, report, plot }: CheckFlags): void {
  if (summary && !each) throw new InputError('--summary goes with --each');
  if ((report || plot) && each)
    throw new InputError(`--${report ? 'report' : 'plot'} is for one measurement: with --each, give --summary`);
  if (report) requireOutput(inputs, report, 'report');
  if (plot) requirePlot(inputs, plot);
  if (plot && report && resolve(plot) === resolve(report)) throw new InputError('--plot and --report need a name each');
}

async function suggest(inputs: Inputs, paths: string[], flags: CheckFlags, command: Command): Promise<void> {
  const profile =
    flags.profile === undefined ? undefined : { name: flags.profile, data: await loadProfile(inputs, flags.profile) };
  const files = await readChosen(inputs, flags.each ? paths.slice(0, 1) : paths, flags);
  const options = await checkOptions(inputs, flags);
  return refuseWithSuggestions({ paths, files, profile, options, given: typedFlags(command) });
}

/** `command` is the one that was typed, whose flags a suggestion repeats. */
export async function run(inputs: Inputs, given: string[], flags: CheckFlags, command?: Command): Promise<void> {
  validate(inputs, flags);
  const paths = recordingsOf(given);
  if (command && (flags.profile === undefined || flags.carrier === undefined))
    return suggest(inputs, paths, flags, command);
  const lab = await labFieldsOf(inputs, flags);
  const profile = await loadProfile(inputs, flags.profile);
  const options = await checkOptions(inputs, flags);
  if (flags.each) {
    const sent = profiles.includes(profile) ? profile.id : profile;
    return checkLot(inputs, openLotJob({ paths, profile: sent, options: { ...options, terms: undefined }, flags }));
  }

  const result = await checkFiles(inputs, paths, profile, options, flags);
  await writeReportAndPlot(inputs, result, flags, { options, lab });
  if (flags.json) printJson({ ...result, curves: undefined });
  else print(...checkLines(result, flags.verbose ?? false));
  process.exitCode = EXIT[result.verdict];
}
