import { realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { fileError, type Inputs } from './files';

type Content = string | AsyncIterable<Uint8Array>;

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Writes files whole or not at all: each goes under another name until all are complete, and Ctrl-C removes those. */
export async function writeFiles(inputs: Inputs, files: [path: string, content: Content][]): Promise<void> {
  const moves: [from: string, to: string][] = [];
  const cleanUp = (): void => {
    for (const [from] of moves) rmSync(from, { force: true });
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, interrupt);
  try {
    for (const [path, content] of files) {
      try {
        inputs.protect(path);
        const stats = statSync(path, { throwIfNoEntry: false });
        const target = stats?.isFile() ? realpathSync(path) : path;
        // A device or a pipe cannot be replaced, only written to.
        if (stats && !stats.isFile()) await writeFile(path, content);
        else {
          moves.push([`${target}.${process.pid}.part`, target]);
          await writeFile(moves[moves.length - 1][0], content);
        }
      } catch (error) {
        throw fileError(path, error);
      }
    }
    for (const [from, to] of moves) renameSync(from, to);
  } finally {
    cleanUp();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}

/** Writes text to a file, or to standard output where none is named. */
export async function writeOutput(inputs: Inputs, path: string | undefined, text: string): Promise<void> {
  if (path === undefined || path === '-') process.stdout.write(text);
  else await writeFiles(inputs, [[path, text]]);
}
