import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('packages', import.meta.url));

export default defineConfig({
  // Unit tests run on the sources; the tests of the built packages start processes of their own.
  resolve: { alias: [{ find: /^@imt\/([a-z-]+)$/, replacement: `${packages}/$1/src/index.ts` }] },
  test: {
    include: ['{packages,apps}/*/test/**/*.test.ts'],
    testTimeout: 60_000,
    // By default one core is left idle, which doubles the time on a machine with two.
    maxWorkers: '100%',
    // No test mocks a module, so the files can share the loaded and optimized sources.
    isolate: false,
    // No test leaves loopback, and a bundle of certificates can double the time that each command takes to start.
    env: { NODE_EXTRA_CA_CERTS: '' },
  },
});
