import { readFileSync, statSync } from 'node:fs';
import { createRequire, SourceMap } from 'node:module';
import { basename, dirname, resolve } from 'node:path';
import { types } from 'node:util';
import type { BuildFailure } from 'esbuild';
import { decodeTextFile, UserError } from 'mudlark/plugin-sdk';
import type { ScriptContext } from './script-context.js';

/** What stack traces call the compiled code. */
const COMPILED = 'start-up-script';

/** Differs whenever the file does. Without a script it is empty. */
export function versionOf(path: string): string {
  return path && `${path} ${statSync(path, { throwIfNoEntry: false })?.mtimeMs}`;
}

/** Runs the file so that its top-level names and its exports become the context's globals. */
export function runStartupScript(context: ScriptContext, path: string): void {
  const { code, map } = compile(path);
  const module = { exports: {} };
  Object.assign(context.globals, { module, exports: module.exports, require: createRequire(path) });
  context.locate = (error) => locate(error, map, dirname(path));
  context.evaluate(`${code}\nObject.assign(globalThis, module.exports), undefined`, COMPILED);
}

/** Synchronous, so that the script's triggers are in place before the first line arrives. */
function compile(path: string): { code: string; map: SourceMap } {
  const folder = dirname(path);
  const contents = decodeTextFile(readFileSync(path));
  const esbuild = createRequire(import.meta.url)('esbuild') as typeof import('esbuild');
  try {
    const loader = /\.[cm]?ts$/.test(path) ? 'ts' : 'js';
    const { outputFiles } = esbuild.buildSync({
      stdin: { contents, loader, resolveDir: folder, sourcefile: basename(path) },
      absWorkingDir: folder,
      outfile: resolve(folder, COMPILED),
      write: false,
      bundle: true,
      treeShaking: false,
      sourcemap: 'external',
      format: 'cjs',
      platform: 'node',
      packages: 'external',
      logLevel: 'silent',
    });
    const [map = '', code = ''] = outputFiles.map(({ text }) => text);
    return { code, map: new SourceMap(JSON.parse(map)) };
  } catch (error) {
    const [first] = (error as BuildFailure).errors ?? [];
    if (!first?.location) throw error;
    const { file, line } = first.location;
    throw new UserError(`${first.text} (${resolve(folder, file)}:${line})`);
  }
}

function locate(error: unknown, map: SourceMap, folder: string): string | undefined {
  const stack = types.isNativeError(error) ? error.stack : undefined;
  const [, line, column] = new RegExp(`${COMPILED}:(\\d+):(\\d+)`).exec(stack ?? '') ?? [];
  if (line === undefined) return undefined;
  const entry = map.findEntry(Number(line) - 1, Number(column) - 1);
  if (!('originalSource' in entry)) return undefined;
  return `${resolve(folder, decodeURI(entry.originalSource))}:${entry.originalLine + 1}`;
}
