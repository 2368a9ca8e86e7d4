import { defineConfig } from 'tsup';
import { packageVersions } from '../../.scripts/versions.mjs';

// One file with everything in it, so that the tarball installs alone. Each command's code still runs only when called.
export default defineConfig({
  entry: { imt: 'src/main.ts' },
  // Node starts a CommonJS file sooner than a module.
  format: 'cjs',
  target: 'node20',
  noExternal: [/.*/],
  splitting: false,
  minify: true,
  clean: true,
  silent: true,
  define: { PACKAGE_VERSIONS: JSON.stringify(packageVersions()) },
  banner: { js: '#!/usr/bin/env node' },
});
