import {
  type Account,
  type FilterMap,
  parsePattern,
  type Registration,
  type Store,
} from 'mudlark/plugin-sdk';
import type { Panels } from './panels.js';
import type { ChannelsHub } from './prefs.js';

export interface Channel {
  readonly name: string;
  readonly pattern: string;
  /** Its lines also stay in the world. */
  readonly copies: boolean;
}

const KEY_PREFIX = 'channel/';

/** The user's channels, each saved with one world or, without an account, for every stream. */
export class ChannelList {
  private triggers: (ChannelsHub & Registration) | undefined;
  /** The channels that matched the line that is now in the triggers, by name. */
  private caught = { messageId: 0, channels: new Map<string, Channel>() };

  constructor(
    private readonly hub: ChannelsHub,
    private readonly panels: Panels,
  ) {
    this.watchLines();
  }

  of(account: Account | undefined): Channel[] {
    const entries = this.storeOf(account).entries<Channel>(KEY_PREFIX);
    return entries.map(([, channel]) => channel);
  }

  add(account: Account | undefined, channel: Channel): void {
    this.storeOf(account).set(KEY_PREFIX + channel.name, channel);
    this.watchLines();
  }

  /** Returns whether there was one in that very scope. */
  remove(account: Account | undefined, name: string): boolean {
    if (!this.storeOf(account).get(KEY_PREFIX + name)) return false;
    this.storeOf(account).delete(KEY_PREFIX + name);
    this.watchLines();
    this.panels.close((panel) => panel.name === name && (!account || panel.account === account));
    return true;
  }

  private storeOf(account: Account | undefined): Store {
    return account ? this.hub.storage.of(account) : this.hub.storage;
  }

  /** Triggers find the lines. A filter that comes after them takes each as it would be shown. */
  private watchLines(): void {
    this.triggers?.dispose();
    const triggers = (this.triggers = this.hub.child());
    const saved = [undefined, ...this.hub.accounts.list()].flatMap((account) =>
      this.of(account).map((channel) => ({ account, channel })),
    );
    for (const { account, channel } of saved) {
      const { regex } = parsePattern(channel.pattern);
      triggers.triggers.add(regex, ({ message }) => this.catch(message.id, channel), {
        kind: 'channel',
        name: channel.name,
        account,
        priority: Number.MIN_SAFE_INTEGER,
        bounded: true,
      });
    }
    if (saved.length === 0) return;
    triggers.filters.add('message-receiving', (event) => this.deliver(event), {
      priority: -Infinity,
    });
  }

  private catch(messageId: number, channel: Channel): void {
    if (this.caught.messageId !== messageId) this.caught = { messageId, channels: new Map() };
    this.caught.channels.set(channel.name, channel);
  }

  private deliver({ conversation, message }: FilterMap['message-receiving']): 'drop' | undefined {
    if (this.caught.messageId !== message.id) return undefined;
    const channels = [...this.caught.channels.values()];
    const isMoved = channels.some(({ copies }) => !copies);
    channels.forEach(({ name }, index) => {
      // One panel's line stands for the world's, to whoever logs or watches that.
      const tags = isMoved && index === 0 ? [...message.tags, 'moved'] : message.tags;
      this.panels.get(conversation.account, name).write(message, { ...message, tags });
    });
    return isMoved ? 'drop' : undefined;
  }
}
