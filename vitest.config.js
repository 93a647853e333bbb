import { join } from 'node:path';
import { defineConfig } from 'vitest/config';
import { root, virtualModules } from './scripts/virtual-modules.js';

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
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 30_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 15_000, interval: 10 }, requireAssertions: true },
  },
});
