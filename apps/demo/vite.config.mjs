import { defineConfig } from 'vite';
import { packageVersions } from '../../.scripts/versions.mjs';

export default defineConfig({
  // Relative addresses let the built site work from any sub-path.
  base: './',
  define: { PACKAGE_VERSIONS: JSON.stringify(packageVersions()) },
  worker: { format: 'es' },
});
