import { readFile } from 'node:fs/promises';
import { createRequire, type SourceMapPayload } from 'node:module';
import { dirname, extname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import { build, type BuildFailure, type Loader, type Plugin } from 'esbuild';
import * as sdk from '../../plugin-sdk/index.js';
import type { SourceLocator } from './source-locator.js';
import { stoppedIfStuck } from './time-limit.js';

const SDK = 'mudlark/plugin-sdk';
const PARAMETERS = ['module', 'exports', 'require', '__filename', '__dirname', '__exit'];

export interface CompiledModule {
  readonly exports: Record<string, unknown>;
  /** The entry and the files that it imports. */
  readonly files: readonly string[];
}

/** esbuild reads only UTF-8, and people also save UTF-16 and Latin-1. */
const readAnyEncoding: Plugin = {
  name: 'any-encoding',
  setup(bundler) {
    bundler.onLoad({ filter: /\.[cm]?[jt]s$/ }, async ({ path }) => ({
      contents: sdk.decodeTextFile(await readFile(path)),
      loader: extname(path).slice(-2) as Loader,
    }));
  },
};

/**
 * Bundles a file with its own imports and runs it, with this hub's SDK wherever the file is. It
 * runs as CommonJS, since Node never frees an ES module and so would leak one with each reload.
 */
export async function compileModule(path: string, locator: SourceLocator): Promise<CompiledModule> {
  const folder = dirname(path);
  const { outputFiles, metafile } = await build({
    absWorkingDir: folder,
    entryPoints: [path],
    outfile: resolve(folder, 'compiled.js'),
    write: false,
    bundle: true,
    metafile: true,
    sourcemap: 'external',
    sourcesContent: false,
    format: 'cjs',
    platform: 'node',
    target: 'node20',
    supported: { 'dynamic-import': false },
    packages: 'external',
    external: [SDK],
    define: {
      'import.meta.url': JSON.stringify(pathToFileURL(path).href),
      'process.exit': '__exit',
    },
    plugins: [readAnyEncoding],
    logLevel: 'silent',
  }).catch((failure: BuildFailure) => {
    throw explain(failure, folder);
  });

  const [map = '', code = ''] = outputFiles.map((file) => file.text);
  const filename = locator.register(path, () => withFullPaths(JSON.parse(map), folder));
  const requireNearby = createRequire(path);
  const require = (name: string): unknown => (name === SDK ? sdk : requireNearby(name));
  const module = { exports: {} };
  const run = compileFunction(code, PARAMETERS, { filename });
  stoppedIfStuck('Reading it', () =>
    run(module, module.exports, require, path, folder, refuseExit),
  );
  const files = Object.keys(metafile.inputs).map((file) => resolve(folder, file));
  return { exports: module.exports, files };
}

/** Every plugin's file is run at each start, so one that exits would lock the user out. */
function refuseExit(): never {
  throw new Error('process.exit() would end every connection. Throw an error, or run /quit.');
}

function withFullPaths(map: SourceMapPayload, folder: string): SourceMapPayload {
  return { ...map, sources: map.sources.map((file) => resolve(folder, decodeURI(file))) };
}

function explain(failure: BuildFailure, folder: string): Error {
  const [first] = failure.errors ?? [];
  if (!first) return failure;
  const { text, location } = first;
  const place = location ? ` (${resolve(folder, location.file)}:${location.line})` : '';
  const isEarlyAwait = text.startsWith('Top-level await');
  const problem = isEarlyAwait ? 'await works only inside a function. Move it into load().' : text;
  return new sdk.UserError(problem + place);
}
