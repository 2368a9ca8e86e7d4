// Bundles the command with everything that it needs, so that the tarball installs alone.
//
// Node would take longer to load it all than `imt limit` takes to run, so it is split where it is imported on demand.
// esbuild splits only modules, so each part is then converted to the function that `src/launch.ts` calls.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { build, transform } from 'esbuild';
import { packageVersions } from '../../.scripts/versions.mjs';

const target = { platform: 'node', target: 'node20', minify: true };
const { outputFiles } = await build({
  ...target,
  entryPoints: ['src/main.ts'],
  outdir: 'dist',
  write: false,
  bundle: true,
  splitting: true,
  format: 'esm',
});

// Exports would be getters, which slow the inner loops. None of them ever changes, so their values will do.
const asFunction = {
  format: 'cjs',
  supported: { 'dynamic-import': false },
  banner: "(function(require,module){'use strict';",
  footer: 'module.exports={...module.exports};})',
};

/** The bytecode of every function in some code. By default V8 compiles none until it is called. */
function bytecodeOf(code) {
  setFlagsFromString('--no-lazy');
  const script = new Script(code);
  setFlagsFromString('--lazy');
  return script.createCachedData();
}

const define = { PACKAGE_VERSIONS: JSON.stringify(packageVersions()) };

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
for (const { path, text } of outputFiles) {
  const { code } = await transform(text, { ...target, ...asFunction, define });
  writeFileSync(path, code);
  writeFileSync(`${path}.bin`, bytecodeOf(code));
}
const { version, platform, arch } = process;
await build({
  ...target,
  entryPoints: ['src/launch.ts'],
  define: { BUILT_WITH: JSON.stringify({ version, platform, arch }) },
  outfile: 'dist/imt.js',
  bundle: true,
  format: 'cjs',
  banner: { js: '#!/usr/bin/env node' },
});
