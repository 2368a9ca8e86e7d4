import { parentPort } from 'node:worker_threads';
import { giveThreadsHeadStart } from './threads/head-start';

const port = parentPort;
if (!port) giveThreadsHeadStart(process.argv.slice(2));

/** The command's other threads start here too, and load only what they need. The export tells esbuild that this is a module. */
export const started = port
  ? import('./threads/worker').then(({ serve }) => serve(port))
  : import('./run-command').then(({ runCommand }) => runCommand());
