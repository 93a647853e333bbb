// Bundles the program, the three entry points and each `*.worker.ts` into dist/.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { root, virtualModules } from './virtual-modules.js';

// These load at every start, and one file loads faster than many. The rest load on first use.
const BUNDLED_PACKAGES = [
  'tsyringe',
  'reflect-metadata',
  'eventemitter3',
  'valibot',
  'fastest-levenshtein',
  'get-east-asian-width',
];

const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const packages = Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies });

const workers = readdirSync(join(root, 'core'), { recursive: true })
  .filter((file) => file.endsWith('.worker.ts'))
  .map((file) => [basename(file, '.ts'), join('core', file)]);

const serveVirtualModules = {
  name: 'virtual-modules',
  setup(bundler) {
    bundler.onResolve({ filter: /^virtual:/ }, ({ path }) => ({ path, namespace: 'virtual' }));
    bundler.onLoad({ filter: /./, namespace: 'virtual' }, ({ path }) => ({
      contents: virtualModules[path](),
      resolveDir: root,
    }));
  },
};

rmSync(join(root, 'dist'), { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: {
    mudlark: 'ui-cli/main.ts',
    index: 'core/index.ts',
    'plugin-sdk': 'plugin-sdk/index.ts',
    testing: 'core/testing/index.ts',
    ...Object.fromEntries(workers),
  },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external: packages.filter((name) => !BUNDLED_PACKAGES.includes(name)),
  plugins: [serveVirtualModules],
  logLevel: 'warning',
});
