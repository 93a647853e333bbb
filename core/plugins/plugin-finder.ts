import { existsSync, readdirSync, readFileSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, extname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  decodeTextFile,
  type PluginInfo,
  type PluginLoader,
  type Registration,
  UserError,
} from '../../plugin-sdk/index.js';
import { Environment } from '../kernel/environment.js';
import type { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { ErrorReporter } from '../notifications/error-reporter.js';
import type { CompiledModule } from './module-compiler.js';
import type { PluginSource } from './plugin-record.js';
import { SourceLocator } from './source-locator.js';

const SCRIPT = /(?<!\.(?:d|test))\.[cm]?[jt]s$/;
const USUAL_ENTRIES = ['index.ts', 'index.js', 'index.mjs'];

/** Finds and reads the user's plugins. */
@service()
export class PluginFinder {
  readonly folder: string;
  private readonly loaders = new Map<PluginLoader, string>();

  constructor(
    @inject(Environment) environment: Environment,
    @inject(SourceLocator) private readonly locator: SourceLocator,
    @inject(ErrorReporter) private readonly errors: ErrorReporter,
  ) {
    this.folder = join(environment.home, 'plugins');
  }

  addLoader(owner: Owner, loader: PluginLoader): Registration {
    const registration = owner.own('loader', () => this.loaders.delete(loader));
    this.loaders.set(loader, owner.id);
    return registration;
  }

  /** The folders, scripts and loaders' files in the plugins folder. */
  paths(): string[] {
    if (!existsSync(this.folder)) return [];
    return readdirSync(this.folder)
      .filter((name) => !name.startsWith('.') && name !== 'node_modules')
      .sort()
      .map((name) => join(this.folder, name))
      .filter(
        (path) => isFolder(path) || (isFile(path) && (SCRIPT.test(path) || this.loaderOf(path))),
      );
  }

  async readGiven(plugin: PluginInfo | string | URL): Promise<PluginSource> {
    if (plugin instanceof URL) return this.read(resolve(fileURLToPath(plugin)));
    if (typeof plugin === 'string') return this.read(resolve(plugin));
    const { checkManifest } = await import('./manifest.js');
    return { info: checkManifest(plugin) };
  }

  /** Never rejects: what cannot be read gives a source with a defect. */
  async read(path: string): Promise<PluginSource> {
    const [loader, loaderId] = this.loaderOf(path) ?? [];
    try {
      const { checkManifest } = await import('./manifest.js');
      if (loader) {
        const info = checkManifest(await loader.describe(path));
        return { info, path, files: [path], loader: loaderId };
      }
      const { exports, files } = await this.compile(isFolder(path) ? entryOf(path) : path);
      return { info: checkManifest(exports.default ?? commonJsManifest(exports)), path, files };
    } catch (error) {
      return { ...brokenSource(path, this.errors.describe(error)), loader: loaderId };
    }
  }

  private async compile(path: string): Promise<CompiledModule> {
    const { compileModule } = await import('./module-compiler.js');
    if (!existsSync(path)) throw new UserError(`There is no file ${path}.`);
    return compileModule(realpathSync(path), this.locator);
  }

  private loaderOf(path: string): [PluginLoader, string] | undefined {
    const extension = extname(path).toLowerCase();
    return [...this.loaders].find(([loader]) => loader.extensions.includes(extension));
  }
}

/** Lists a file that gave no usable manifest under its own name. */
export function brokenSource(
  path: string,
  defect: string,
  id = basename(path, extname(path)),
): PluginSource {
  const info = {
    id,
    name: basename(path),
    version: '?',
    apiVersion: '?',
    summary: 'It cannot be read.',
  };
  return { info, path, defect };
}

function commonJsManifest(exports: Record<string, unknown>): unknown {
  return 'id' in exports ? exports : undefined;
}

export function isFolder(path: string): boolean {
  return statOf(path)?.isDirectory() ?? false;
}

/** Reading a pipe or a device might never end. */
function isFile(path: string): boolean {
  return statOf(path)?.isFile() ?? false;
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    // Such as a link that leads nowhere, or to itself.
    return undefined;
  }
}

function entryOf(folder: string): string {
  const packageFile = join(folder, 'package.json');
  const { main, exports } = existsSync(packageFile)
    ? (JSON.parse(decodeTextFile(readFileSync(packageFile))) as Record<string, unknown>)
    : { main: undefined, exports: undefined };
  const entry = [main, exportedFile(exports), ...USUAL_ENTRIES]
    .filter((name) => typeof name === 'string')
    .map((name) => resolve(folder, name))
    .find((path) => existsSync(path));
  if (entry) return entry;
  throw new UserError(`${folder} has no index.ts or index.js, and no "main" in a package.json.`);
}

/** The file that a package's `exports` gives for the package itself. */
function exportedFile(exports: unknown): unknown {
  if (typeof exports !== 'object' || exports === null) return exports;
  const conditions = exports as Record<string, unknown>;
  return exportedFile(conditions['.'] ?? conditions.import ?? conditions.default);
}
