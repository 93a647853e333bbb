import type { Hub, PluginEntry, PluginInfo, ProtocolInfo } from '../../plugin-sdk/index.js';
import type { Owner } from '../kernel/owner.js';

/** A manifest, and where it came from. */
export interface PluginSource {
  readonly info: PluginInfo;
  readonly path?: string;
  /** The files that it is made of. */
  readonly files?: readonly string[];
  /** The id of the loader plugin that reads it. */
  readonly loader?: string;
  /** The program that made the hub named it, so it need not be in the plugins folder. */
  readonly isGiven?: boolean;
  /** Why it could not be read. `info` then only stands in for a manifest. */
  readonly defect?: string;
}

/** One row of the plugin list. */
export class PluginRecord implements PluginEntry {
  running: { readonly owner: Owner; readonly hub: Hub } | undefined;
  /** Why it last failed to load. */
  failure: string | undefined;
  api: object | undefined;
  /** The ids of the accounts in which the user has switched it off. */
  readonly offIn = new Set<string>();
  /** Loads and unloads of one plugin take turns. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(public source: PluginSource) {}

  get id(): string {
    return this.info.id;
  }

  get info(): PluginInfo {
    return this.source.info;
  }

  get path(): string | undefined {
    return this.source.path;
  }

  get isThirdParty(): boolean {
    return this.source.path !== undefined || this.source.isGiven === true;
  }

  get error(): string | undefined {
    return this.source.defect ?? this.failure;
  }

  get state(): PluginEntry['state'] {
    if (this.running) return 'loaded';
    return this.error === undefined ? 'unloaded' : 'failed';
  }

  /** A plugin also depends on its loader. */
  get dependencies(): readonly string[] {
    const { dependencies = [] } = this.info;
    return this.source.loader ? [this.source.loader, ...dependencies] : dependencies;
  }

  inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.turn.then(work);
    this.turn = done.catch(() => undefined);
    return done;
  }
}

export function isProtocol(info: PluginInfo): info is ProtocolInfo {
  return info.type === 'protocol';
}
