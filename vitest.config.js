import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';
import { root, virtualModules } from './scripts/virtual-modules.js';

const MOCKING = ['test/core/secrets/secret-store.test.ts'];

const serveVirtualModules = {
  name: 'virtual-modules',
  resolveId: (id) => (id in virtualModules ? `\0${id}` : undefined),
  load: (id) => virtualModules[id.slice(1)]?.(),
};

export default defineConfig({
  plugins: [serveVirtualModules],
  resolve: {
    alias: [
      { find: 'mudlark/plugin-sdk', replacement: join(root, 'plugin-sdk/index.ts') },
      { find: 'mudlark/testing', replacement: join(root, 'core/testing/index.ts') },
      { find: /^mudlark$/, replacement: join(root, 'core/index.ts') },
    ],
  },
  test: {
    // Tests mostly wait for sockets and programs, so more of them than there are cores can run.
    maxWorkers: Math.min(availableParallelism() + 1, 8),
    projects: [
      // Hubs share nothing, so files may share their loaded modules, unless they mock one.
      {
        extends: true,
        test: { name: 'shared', include: ['test/**/*.test.ts'], exclude: MOCKING, isolate: false },
      },
      { extends: true, test: { name: 'isolated', include: MOCKING } },
    ],
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 30_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 15_000, interval: 10 }, requireAssertions: true },
  },
});
