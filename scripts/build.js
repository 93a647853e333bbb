// Bundles the program, the three entry points and each `*.worker.ts` into dist/.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { root, virtualModules } from './virtual-modules.js';

// These load at every start, and one file loads faster than many. The rest load on first use.
const BUNDLED_PACKAGES = [
  '@eslint-community/regexpp',
  'color-name',
  'eventemitter3',
  'fastest-levenshtein',
  'get-east-asian-width',
  'reflect-metadata',
  'tsyringe',
  'valibot',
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

/** Its JavaScript is bundled like the others, which is why its version is pinned. Its binary is not. */
const bundleSqlite = {
  name: 'sqlite',
  setup(bundler) {
    bundler.onResolve({ filter: /^bindings$/ }, ({ path }) => ({ path, namespace: 'sqlite' }));
    bundler.onResolve({ filter: /\.node$/ }, () => ({ external: true }));
    bundler.onLoad({ filter: /./, namespace: 'sqlite' }, () => ({
      contents:
        "module.exports = () => require('better-sqlite3/build/Release/better_sqlite3.node');",
    }));
  },
};

const common = {
  absWorkingDir: root,
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: packages.filter((name) => !BUNDLED_PACKAGES.includes(name)),
  plugins: [serveVirtualModules],
  logLevel: 'warning',
};

const modules = {
  ...common,
  entryPoints: {
    index: 'core/index.ts',
    'plugin-sdk': 'plugin-sdk/index.ts',
    testing: 'core/testing/index.ts',
    ...Object.fromEntries(workers),
  },
  outdir: 'dist',
  format: 'esm',
  splitting: true,
};

/** One function in one script, since V8's code cache serves only scripts. The launcher calls it. */
const program = {
  ...common,
  entryPoints: ['ui-cli/main.ts'],
  outfile: 'dist/program.cjs',
  format: 'cjs',
  external: common.external.filter((name) => name !== 'better-sqlite3'),
  plugins: [...common.plugins, bundleSqlite],
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'programUrl' },
  banner: { js: '(function (require, programUrl) {' },
  footer: { js: '})' },
};

/** esbuild escapes what is not ASCII in strings, but not in regexes and comments. */
function escapeToAscii(path) {
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(path, readFileSync(path, 'utf8').replace(/[^\0-\x7f]/g, escape));
}

/** The program works without the cache, so a failure here is no failure of the build. */
async function warmUp() {
  const options = { stdio: ['pipe', 'ignore', 'ignore'], timeout: 20_000, killSignal: 'SIGKILL' };
  await once(spawn(process.execPath, [join(root, 'scripts/warm-up.js')], options), 'exit');
}

rmSync(join(root, 'dist'), { recursive: true, force: true });
await Promise.all([build(modules), build(program)]);
escapeToAscii(join(root, program.outfile));
copyFileSync(join(root, 'scripts/launcher.cjs'), join(root, 'dist/mudlark.cjs'));
await warmUp();
