import { constants } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { type Band, formatBand, InputError, inTerms, type Profile, type Remark, resolveLimits } from '@imt/core';
import { type Notch, type RunOptions, runSweeps, simulateAnalyzer } from '@imt/instruments';
import { pathLossAt } from '@imt/measure';
import type { LabFields } from '@imt/report';
import { simulateTransmitter } from '@imt/synth';
import type { Inputs } from '../files';
import { requireOutput } from '../output';
import { loadLimits } from '../point';
import { type AnalyzerFlags, analyzerOf, type DIALECTS, parseAddress } from '../program/sweeps-flags';
import { labelled, print, printError, withProgress } from '../terminal';
import { flagTerms } from '../terms';
import { type CheckFlags, run as checkAndReport, pathLossOf } from './check';
import { labFieldsOf } from './check-report';
import { RunFolder } from './sweep-folder';
import { interruptible } from './sweep-interrupt';
import { overTcp } from './sweep-socket';

const NOT_TRIED =
  'The drivers follow the manuals, and were not tried on hardware: watch the first run, and check its levels.';

interface SweepFlags extends CheckFlags, AnalyzerFlags {
  attenuation?: number;
  dcCoupling?: boolean;
  timeout?: number;
  notchLoss?: string;
  dryRun?: boolean;
  analyzer?: (typeof DIALECTS)[number];
}

type Job = Omit<RunOptions, 'connect'>;

/** Waits for Enter. The end of the input, or Ctrl-C, is a no. */
async function askForNotch(bands: Band[], signal: AbortSignal): Promise<boolean> {
  const listed = bands.map((band) => formatBand(band, 3)).join(', ');
  printError(
    `\nSwitch the transmitter off, fit the notch or filter, and switch it on again. The loss in --notch-loss must hold at ${listed}.\nPress Enter to go on, or type skip.`,
  );
  const lines = createInterface({ input: process.stdin, terminal: false, signal });
  const { value } = await lines[Symbol.asyncIterator]().next();
  lines.close();
  signal.throwIfAborted();
  return value !== undefined && !/^\s*[sn]/i.test(value);
}

/** The run of a clean simulated bench has the very commands that a real one gets, until something comes near a limit. */
async function dryRun(profile: Profile, job: Job, { analyzer = 'keysight' }: SweepFlags): Promise<void> {
  const { pathLossDb: loss = 0, point } = job;
  const pathLossDb = pathLossAt(loss)(point.carrierHz);
  const limits = resolveLimits(profile, point);
  const transmitter = simulateTransmitter(limits, { marginDb: 20 });
  const { connect } = simulateAnalyzer(limits, { analyzer, transmitter, pathLossDb });
  const lines: string[] = [];
  const nothing = async (): Promise<void> => {};
  const log = (line: string): unknown => line.startsWith('> ') && lines.push(line.slice(2));
  await runSweeps(profile, { ...job, connect, store: { saveSweep: nothing, saveState: nothing, log } });
  print(
    `# The commands for ${analyzer === 'rs' ? 'an R&S FSW or FSV' : 'a Keysight X-Series'} analyzer. No connection was opened.`,
    '# They assume a DC-coupled input with 10 dB of attenuation, and a clean transmitter. Other replies lead to more.',
    `# ${NOT_TRIED}`,
    ...lines,
  );
}

function keptIn({ files }: RunFolder, output: string): string {
  return `${files.length === 1 ? '1 sweep is' : `${files.length} sweeps are`} kept in ${output}`;
}

/** The lab's fields, with the analyzer where they name none. The report of a simulated run always says that it is one. */
function labOf({ instrument, isSynthetic }: RunFolder, lab: LabFields): LabFields {
  const remarks = [isSynthetic && 'SYNTHETIC: the analyzer and the transmitter were simulated.', lab.remarks]
    .filter(Boolean)
    .join('\n');
  return { ...(instrument && { instrument }), ...lab, ...(remarks && { remarks }) };
}

/** An error of the run, with the analyzer's address and what to do next. */
function explained(error: unknown, host: string, kept: string | undefined): unknown {
  if (!(error instanceof InputError) || error.code === 'folder-in-use') return error;
  const next =
    error.code === 'unknown-instrument'
      ? '. `imt plan` lists the sweeps to take by hand'
      : kept && `. ${kept}, and the same command resumes the run`;
  const isAnalyzers = ['instrument', 'unknown-instrument', 'link-lost', 'unreachable'].includes(error.code);
  return new InputError(error.template + (next ?? ''), {
    ...error,
    file: error.file ?? (isAnalyzers ? host : undefined),
  });
}

export async function run(inputs: Inputs, host: string | undefined, flags: SweepFlags): Promise<void> {
  const { output, only, timeout: timeoutS = 10, power } = flags;
  if (power === undefined)
    throw new InputError(
      'give the carrier power with --power, as in --power 24dBm: it sets the attenuation that protects the analyzer',
    );
  const { profile, point } = await loadLimits(inputs, flags, 'none');
  const job: Job = {
    ...analyzerOf(flags),
    point: { ...point, powerDbm: power },
    only,
    timeoutS,
    pathLossDb: await pathLossOf(inputs, flags.pathLoss),
    attenuationDb: flags.attenuation,
    dcCoupling: flags.dcCoupling,
  };
  const notchLossDb = await pathLossOf(inputs, flags.notchLoss);
  if (flags.dryRun) return dryRun(profile, job, flags);
  if (host === undefined)
    throw new InputError("give the analyzer's name or IP address. `imt simulate` stands in for one");
  if (output === undefined) throw new InputError('give --output FOLDER, where the sweeps are saved');
  if (flags.report) requireOutput(inputs, flags.report, 'report');
  const { report = join(output, 'report.html') } = flags;
  const lab = await labFieldsOf(inputs, { ...flags, report });
  const connect = overTcp(parseAddress(host), timeoutS);
  const store = await RunFolder.open(output, { profile: profile.id, point, pathLossDb: job.pathLossDb });

  printError(NOT_TRIED);
  if (store.sweeps.length) printError(`Resuming: ${keptIn(store, output)}. The transmitter must be the same as then.`);
  const remarks: Remark[] = [];
  const said = (): string[] => remarks.map(({ template }) => inTerms(template, flagTerms));
  const outcome = await interruptible((signal) => {
    const notch: Notch | undefined =
      notchLossDb === undefined ? undefined : { lossDb: notchLossDb, fit: (bands) => askForNotch(bands, signal) };
    const onRemark = (remark: Remark): unknown => remarks.push(remark);
    return withProgress((onProgress) =>
      runSweeps(profile, { ...job, connect, store, notch, signal, onProgress, onRemark }),
    );
  }).catch((error: unknown) => {
    for (const text of said()) printError(text);
    throw explained(error, host, store.files.length ? keptIn(store, output) : undefined);
  });
  if (typeof outcome === 'string') {
    for (const text of [...said(), `${keptIn(store, output)}, and the same command resumes the run.`]) printError(text);
    process.exitCode = 128 + constants.signals[outcome];
    return;
  }

  // The verdict comes from the saved files, so it is the one that `imt check` gives for them.
  const lines = labelled('Run', [...said(), `${keptIn(store, output)}, with the transcript. The report is ${report}.`]);
  if (store.files.length === 0) throw new InputError(`nothing was swept. ${said().join(' ')}`);
  await checkAndReport(inputs, store.files, {
    ...flags,
    ...labOf(store, lab),
    lab: undefined,
    pathLoss: undefined,
    report,
  });
  // Only now, so that a run which ends without its report can still be resumed.
  if (outcome.verdict !== 'incomplete') store.finish();
  if (flags.json) printError(lines.join('\n'));
  else print(...lines);
}
