// The file that Node starts. Parsing the command's parts would take longer than most commands take to run, so each is
// loaded with the bytecode that the build kept for it. A Node other than the build's parses them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

/** The Node that made the bytecode. V8 itself tells only versions apart, and not processors. */
declare const BUILT_WITH: Pick<typeof process, 'version' | 'platform' | 'arch'>;

const hasBytecode = Object.entries(BUILT_WITH).every(([key, value]) => process[key as 'version'] === value);
const loaded = new Map<string, { exports: unknown }>();

/** Each part is the text of a function of `require` and `module`. */
function loadPart(name: string): unknown {
  const known = loaded.get(name);
  if (known) return known.exports;
  const part = { exports: {} };
  loaded.set(name, part);
  const filename = join(__dirname, name);
  const cachedData = hasBytecode ? readFileSync(`${filename}.bin`) : undefined;
  new Script(readFileSync(filename, 'utf8'), { filename, cachedData }).runInThisContext()(requireAny, part);
  return part.exports;
}

const requireAny = Object.assign((id: string): unknown => (id.startsWith('./') ? loadPart(id) : require(id)), {
  main: require.main,
});

loadPart('./main.js');
