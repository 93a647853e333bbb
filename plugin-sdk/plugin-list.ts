import type { Account } from './accounts.js';
import type { Registration } from './lifetime.js';
import type { PluginInfo, ProtocolInfo } from './plugin.js';

export interface PluginEntry {
  readonly info: PluginInfo;
  readonly state: 'loaded' | 'unloaded' | 'failed';
  /** Why it failed. */
  readonly error: string | undefined;
  /** The file or folder that it came from. Bundled plugins have none. */
  readonly path: string | undefined;
}

/** Makes files in another language appear in the plugin list. */
export interface PluginLoader {
  /** With the dot, such as `.lua`. */
  readonly extensions: readonly string[];
  /** Makes a manifest without running the file. Its `load` runs the file. */
  describe(path: string): PluginInfo | Promise<PluginInfo>;
}

export interface Plugins {
  /** Every plugin found, invisible and broken ones included, by name. */
  list(): PluginEntry[];
  find(id: string): PluginEntry | undefined;
  /** The protocols that are loaded. */
  protocols(): ProtocolInfo[];
  /** Loads it, after its dependencies, and remembers that. With an account, resumes it there. */
  enable(id: string, account?: Account): Promise<void>;
  /** Unloads it, after its dependants, and remembers that. With an account, suspends it there. */
  disable(id: string, account?: Account): Promise<void>;
  /** Whether it is loaded, and not switched off in the account. */
  isEnabled(id: string, account?: Account): boolean;
  /** Reads it again from its file. If that fails, the running version stays. */
  reload(id: string): Promise<void>;
  runAction(id: string, label: string): Promise<void>;
  /** Offers an API to the plugins that depend on this one. */
  provide(api: object): Registration;
  /** The API of one of this plugin's dependencies. */
  api<Api extends object>(id: string): Api;
  addLoader(loader: PluginLoader): Registration;
}
