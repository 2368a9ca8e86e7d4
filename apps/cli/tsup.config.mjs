import { defineConfig } from 'tsup';
import { packageVersions } from '../../scripts/versions.mjs';

// One file with everything in it, so that the tarball installs alone. Each command's code still runs only when called.
export default defineConfig({
  entry: { imt: 'src/main.ts' },
  format: 'esm',
  target: 'node20',
  noExternal: [/.*/],
  splitting: false,
  minify: true,
  clean: true,
  silent: true,
  define: { PACKAGE_VERSIONS: JSON.stringify(packageVersions()) },
  // commander is CommonJS, and needs a `require` for Node's own modules.
  banner: {
    js: "#!/usr/bin/env node\nimport { createRequire as makeRequire } from 'node:module';\nconst require = makeRequire(import.meta.url);",
  },
});
