import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@imt/core';
import { writeTrace } from '@imt/formats';
import type { RunStore, TakenSweep, UserState } from '@imt/instruments';
import { fileError, Inputs } from '../files';
import { readInput } from '../readers';

const RECORD = 'run.json';
const TRANSCRIPT = 'transcript.txt';

/** What a run must know to go on, beside the sweeps themselves. */
interface RunRecord {
  schemaVersion: 1;
  /** The profile and its operating point, as the flags gave them. */
  subject: object;
  /** True once the run has given a pass or a fail. */
  finished: boolean;
  /** True where its sweeps came from the simulator. */
  synthetic?: boolean;
  sweeps: Record<string, Omit<TakenSweep, 'trace'>>;
  unrestored?: UserState;
}

function isSimulated(identity: string): boolean {
  return identity.includes(',SIMULATED,');
}

function isRecord(value: Partial<RunRecord> | null): value is RunRecord {
  const { schemaVersion, sweeps, unrestored } = value ?? {};
  return (
    schemaVersion === 1 &&
    sweeps instanceof Object &&
    Object.values(sweeps).every((sweep) => sweep?.asked && sweep.setup && Array.isArray(sweep.notes)) &&
    (!unrestored || (Array.isArray(unrestored.settings) && Array.isArray(unrestored.transducers)))
  );
}

/** The folder of one run: a CSV for each sweep, the transcript, and the record that lets a broken run resume. */
export class RunFolder implements RunStore {
  readonly sweeps: TakenSweep[] = [];
  /** The analyzer's identity, once it has given a sweep. */
  instrument: string | undefined;
  private record: RunRecord;

  private constructor(
    private readonly path: string,
    subject: object,
  ) {
    this.record = { schemaVersion: 1, subject, finished: false, sweeps: {} };
  }

  /** Opens a new folder, or one that holds an unfinished run on the same subject. Nothing is written yet. */
  static async open(path: string, subject: object): Promise<RunFolder> {
    const folder = new RunFolder(path, subject);
    try {
      if (existsSync(path)) await folder.resume();
    } catch (error) {
      throw error instanceof InputError ? error : fileError(path, error);
    }
    return folder;
  }

  /** Deletes the sweeps of an earlier simulated run, so that the next one starts afresh. Any other run is left. */
  static discardSimulated(path: string): void {
    const folder = new RunFolder(path, {});
    try {
      const { synthetic, sweeps } = folder.readRecord();
      if (!synthetic) return;
      for (const name of [...folder.names().filter((each) => Object.hasOwn(sweeps, each)), TRANSCRIPT, RECORD])
        rmSync(join(path, name), { force: true });
    } catch (error) {
      throw error instanceof InputError ? error : fileError(path, error);
    }
  }

  get unrestored(): UserState | undefined {
    return this.record.unrestored;
  }

  get isSynthetic(): boolean {
    return this.record.synthetic ?? false;
  }

  /** The paths of the sweeps, in the order that a shell gives them. */
  get files(): string[] {
    return existsSync(this.path) ? this.names().map((name) => join(this.path, name)) : [];
  }

  async saveSweep({ trace, ...facts }: TakenSweep, identity: string): Promise<void> {
    const { setup, notMeasured, notes } = facts;
    this.instrument = identity.split(',').join(', ');
    const description = `Swept by imt on ${identity}${isSimulated(identity) ? ', so this trace is synthetic' : ''}`;
    const comments = [`Attenuation: ${setup.attenuationDb} dB`, `Sweep time: ${setup.timeS} s`, ...notes];
    // The record goes first, so that the folder never holds a sweep that it does not know.
    const sweeps = { ...this.record.sweeps, [trace.file]: facts };
    this.update({ sweeps, finished: false, synthetic: isSimulated(identity) });
    this.write(trace.file, writeTrace(trace, description, { notMeasured, comments }));
  }

  async saveState(unrestored?: UserState): Promise<void> {
    if (unrestored && this.sweeps.length > 0 && isSimulated(unrestored.identity) !== this.record.synthetic)
      throw this.refuse('simulated and measured sweeps would be mixed in it');
    this.update({ unrestored });
  }

  finish(): void {
    this.update({ finished: true });
  }

  log(line: string): void {
    this.inFolder(TRANSCRIPT, (path) => appendFileSync(path, `${new Date().toISOString()} ${line}\n`));
  }

  private names(): string[] {
    return readdirSync(this.path)
      .filter((name) => /\.csv$/i.test(name))
      .sort();
  }

  private refuse(why: string): InputError {
    return new InputError(`${why}: give another folder`, { file: this.path, code: 'folder-in-use' });
  }

  private readRecord(): RunRecord {
    const file = join(this.path, RECORD);
    if (!existsSync(file)) return this.record;
    try {
      const record = JSON.parse(readFileSync(file, 'utf8'));
      if (isRecord(record)) return record;
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
    throw this.refuse(`its ${RECORD} is damaged, or is not that of a run`);
  }

  private async resume(): Promise<void> {
    const [record, names] = [this.readRecord(), this.names()];
    const stranger = names.find((name) => !Object.hasOwn(record.sweeps, name));
    if (stranger) throw this.refuse(`it holds ${stranger}, which is no sweep of this run`);
    if (names.length > 0 && JSON.stringify(record.subject) !== JSON.stringify(this.record.subject))
      throw this.refuse('it holds a run with another profile or operating point');
    // The next transmitter on the bench must not get this one's verdict.
    if (record.finished && !record.unrestored && names.length === Object.keys(record.sweeps).length)
      throw this.refuse('it holds a finished run, which `imt check` can judge again');
    const sweeps = Object.fromEntries(names.map((name) => [name, record.sweeps[name]]));
    this.record = { ...this.record, sweeps, synthetic: record.synthetic, unrestored: record.unrestored };
    for (const [file, facts] of Object.entries(sweeps)) {
      const inputs = new Inputs();
      const [trace] = (await readInput(inputs, join(this.path, file), {}).finally(() => inputs.close())).measurements;
      if (trace.type !== 'trace' || trace.levels.length !== facts.setup.points)
        throw new InputError('this is not the whole sweep that was saved: delete it, and it is taken again', {
          file: join(this.path, file),
        });
      this.sweeps.push({ ...facts, trace: { ...trace, file } });
    }
  }

  private update(change: Partial<RunRecord>): void {
    this.record = { ...this.record, ...change };
    this.write(RECORD, `${JSON.stringify(this.record, null, 2)}\n`);
  }

  /** Whole or not at all. It is synchronous, so that Ctrl-C can wait for it and then put the analyzer back. */
  private write(name: string, text: string): void {
    this.inFolder(name, (path) => {
      writeFileSync(`${path}.part`, text);
      renameSync(`${path}.part`, path);
    });
  }

  private inFolder(name: string, act: (path: string) => void): void {
    try {
      mkdirSync(this.path, { recursive: true });
      act(join(this.path, name));
    } catch (error) {
      throw fileError(join(this.path, name), error);
    }
  }
}
