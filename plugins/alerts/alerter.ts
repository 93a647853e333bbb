import type { Conversation } from 'mudlark/plugin-sdk';
import type { AlertsHub } from './prefs.js';

/** A desktop notice shows no more than a few lines. */
const LONGEST_TEXT = 300;

/** Raises alerts in the way that the user likes, except where they are muted or too frequent. */
export class Alerter {
  private readonly lastAlertAt = new WeakMap<Conversation, number>();

  constructor(private readonly hub: AlertsHub) {}

  raise(conversation: Conversation, title: string, text: string): void {
    const { prefs, timers, notify } = this.hub;
    const { account } = conversation;
    const sinceLast = timers.now() - (this.lastAlertAt.get(conversation) ?? -Infinity);
    if (sinceLast < prefs.get('pause', account) * 1000 || this.isMuted(conversation)) return;

    const bell = prefs.get('bell', account);
    const desktop = prefs.get('desktop', account);
    if (!bell && !desktop) return;
    this.lastAlertAt.set(conversation, timers.now());
    notify.alert({ title, text: text.slice(0, LONGEST_TEXT), conversation, bell, desktop });
  }

  isMuted({ id }: Conversation): boolean {
    return this.hub.storage.get(`muted/${id}`) === true;
  }

  setMuted({ id }: Conversation, isMuted: boolean): void {
    if (isMuted) this.hub.storage.set(`muted/${id}`, true);
    else this.hub.storage.delete(`muted/${id}`);
  }
}
