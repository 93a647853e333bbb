import {
  type Account,
  parsePattern,
  type Registration,
  type SignalMap,
  type Store,
  type TriggerMatch,
} from 'mudlark/plugin-sdk';
import type { Alerter } from './alerter.js';
import type { AlertsHub } from './prefs.js';

const KEY_PREFIX = 'pattern/';

/** The patterns that alert, each saved with one world or, without an account, for all. */
export class Patterns {
  private triggers: (AlertsHub & Registration) | undefined;
  /** The last match. Its alert waits until the line is shown, since it may yet be gagged. */
  private pending: { name: string; match: TriggerMatch } | undefined;

  constructor(
    private readonly hub: AlertsHub,
    private readonly alerter: Alerter,
  ) {
    this.watchLines();
  }

  of(account: Account | undefined): { name: string; pattern: string }[] {
    const entries = this.storeOf(account).entries<string>(KEY_PREFIX);
    return entries.map(([key, pattern]) => ({ name: key.slice(KEY_PREFIX.length), pattern }));
  }

  add(account: Account | undefined, name: string, pattern: string): void {
    this.storeOf(account).set(KEY_PREFIX + name, pattern);
    this.watchLines();
  }

  /** Returns whether there was one in that very scope. */
  remove(account: Account | undefined, name: string): boolean {
    if (this.storeOf(account).get(KEY_PREFIX + name) === undefined) return false;
    this.storeOf(account).delete(KEY_PREFIX + name);
    this.watchLines();
    return true;
  }

  private storeOf(account: Account | undefined): Store {
    return account ? this.hub.storage.of(account) : this.hub.storage;
  }

  private watchLines(): void {
    this.triggers?.dispose();
    const view = (this.triggers = this.hub.child());
    let listener: Registration | undefined;
    for (const account of [undefined, ...this.hub.accounts.list()]) {
      for (const { name, pattern } of this.of(account)) {
        const hold = (match: TriggerMatch): void => void (this.pending = { name, match });
        const options = { kind: 'alert', name, account, everywhere: true, bounded: true };
        view.triggers.add(parsePattern(pattern).regex, hold, options);
        listener ??= view.signals.on('message-added', (event) => this.onShown(event));
      }
    }
  }

  private onShown({ conversation, message }: SignalMap['message-added']): void {
    if (!this.pending) return;
    const { name, match } = this.pending;
    const wasMovedToPanel = message.tags.includes('moved') && message.text === match.message.text;
    if (message.id !== match.message.id && !wasMovedToPanel) return;
    this.pending = undefined;
    if (this.alerter.isMuted(conversation)) return;
    this.alerter.raise(match.conversation, `${name} in ${match.conversation.title}`, message.text);
  }
}
