import { statSync } from 'node:fs';
import { startThreads } from './pool';

/** For a capture. Each thread takes some 30 MiB, and the command keeps under 200. */
export const MOST_THREADS = 3;
// A file of this size is long enough to share, whatever its sample type.
const LONG_BYTES = 1 << 26;

function isLongCapture(path: string): boolean {
  if (/\.(csv|txt|dat)$/i.test(path)) return false;
  const stats = statSync(path.replace(/\.sigmf-meta$/i, '.sigmf-data'), { throwIfNoEntry: false });
  return stats !== undefined && stats.size >= LONG_BYTES;
}

/** Starts the other threads if the arguments look like a check of a long capture, so that they load while this one does. */
export function giveThreadsHeadStart([command, ...args]: string[]): void {
  try {
    if (command === 'check' && args.some(isLongCapture)) startThreads(MOST_THREADS);
  } catch {
    // The check meets the same fault, and reports it.
  }
}
