import type { Hub, PluginInfo } from '../plugin-sdk/index.js';
import type { Frontend, FrontendOptions } from './frontends/frontend.js';

export interface HubOptions {
  /** Where the data lives. Defaults to `MUDLARK_HOME`, or else the platform's usual place. */
  readonly home?: string;
  /** Keeps everything in memory, and saves nothing. */
  readonly ephemeral?: boolean;
  /** Starts without the user's plugins. */
  readonly safe?: boolean;
  /** More plugins, which are loaded at once: manifests, or the paths of files or folders. */
  readonly plugins?: readonly (PluginInfo | string | URL)[];
}

/** A hub, as the program that created it sees it. */
export interface RunningHub extends Hub {
  attach(options: FrontendOptions): Frontend;
  /** Connects the accounts that are set to connect at start. Call it once a frontend is there. */
  autoConnect(): void;
  /** Reports an error that nobody caught under its likeliest plugin's name, if any can be at fault. */
  reportUncaught(error: unknown): 'plugin' | 'unknown';
  /** Disconnects, unloads the plugins and saves. `/quit` does the same. */
  close(): Promise<void>;
  /** Resolves once the hub has closed, whoever closed it. */
  readonly closed: Promise<void>;
}
