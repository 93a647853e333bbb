import type { Hub, ProtocolInfo } from '../../plugin-sdk/index.js';
import type { Owner } from '../kernel/owner.js';
import { service } from '../kernel/service.js';

export interface LoadedProtocol {
  readonly info: ProtocolInfo;
  readonly owner: Owner;
  /** The plugin's view of the hub, for a shorter lifetime. */
  hubFor(owner: Owner): Hub;
}

/** The protocols that are loaded now. */
@service()
export class ProtocolRegistry {
  private readonly loaded = new Map<string, LoadedProtocol>();

  add(protocol: LoadedProtocol): void {
    protocol.owner.own('protocol', () => this.loaded.delete(protocol.info.id));
    this.loaded.set(protocol.info.id, protocol);
  }

  find(id: string): LoadedProtocol | undefined {
    return this.loaded.get(id);
  }

  list(): ProtocolInfo[] {
    return [...this.loaded.values()].map(({ info }) => info);
  }
}
