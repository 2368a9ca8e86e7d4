import { setFlagsFromString } from 'node:v8';

// Later versions of V8 wait longer of themselves, and complain of a flag that they do not know.
const HAS_FLAG = process.versions.v8.startsWith('11.3.');
const USUAL_BYTES_PER_TICK = 150;

/**
 * Has V8 wait longer before it optimizes a long function, or as long as usual. It optimizes on another core, and while
 * every core is busy with a capture that costs more than it saves: about a tenth of the time of the whole check.
 */
export function holdBackCompiler(isHeld: boolean): void {
  if (HAS_FLAG) setFlagsFromString(`--bytecode-size-allowance-per-tick=${isHeld ? 5 : USUAL_BYTES_PER_TICK}`);
}
