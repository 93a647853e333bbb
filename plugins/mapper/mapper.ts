import type { Account, DataEvent } from 'mudlark/plugin-sdk';
import type { MapperHub } from './prefs.js';
import { WorldMap } from './world-map.js';

/** Holds the map of each world that has one, and tells it what happens there. */
export class Mapper {
  private readonly maps = new Map<Account | undefined, WorldMap>();

  constructor(private readonly hub: MapperHub) {
    const { maps } = this;
    hub.signals.on('message-sent', ({ conversation, text }) => {
      maps.get(conversation.account)?.noteSent(text);
    });
    hub.signals.on('conversation-resized', ({ conversation }) => {
      maps.get(conversation.account)?.panel.redraw();
    });
    hub.signals.on('account-disconnected', ({ account }) => {
      maps.get(account)?.disconnect('the connection closed');
    });
    hub.signals.on('account-removed', ({ account }) => this.close(account));
    hub.signals.on('plugin-list-changed', () => {
      for (const account of maps.keys()) {
        if (!hub.plugins.isEnabled('mapper', account)) this.close(account);
      }
    });
    hub.prefs.watch(() => {
      for (const map of maps.values()) map.panel.redraw();
    });
    hub.onEnd(() => [...maps.keys()].forEach((account) => this.close(account)));
  }

  of(account: Account): WorldMap {
    const map = this.maps.get(account) ?? new WorldMap(this.hub, account);
    this.maps.set(account, map);
    return map;
  }

  has(account: Account): boolean {
    return this.maps.has(account);
  }

  hear(event: DataEvent): void {
    if (event.account.state !== 'disconnected') this.of(event.account).hear(event);
  }

  private close(account: Account | undefined): void {
    const map = this.maps.get(account);
    map?.disconnect('the mapper was switched off');
    map?.panel.dispose();
    this.maps.delete(account);
  }
}
