import type { Channel } from '../channel.js';
import type { Client } from '../client.js';

/** For how long after speaking a person's comings and goings are of interest. */
const ATTENTION_SPAN = 30 * 60_000;

/** Decides whose joins, parts and changes of name are shown. */
export class JoinFilter {
  constructor(private readonly client: Client) {
    client.link.hub.timers.every(ATTENTION_SPAN, () => this.forgetQuietPeople());
  }

  shows(channel: Channel, nick: string): boolean {
    const { hub, account } = this.client.link;
    if (this.client.isSelf(nick)) return true;
    const choice = hub.prefs.get('joins', account);
    if (choice !== 'smart') return choice === 'all';
    if (channel.size <= hub.prefs.get('smallRoom', account)) return true;
    return this.isRecent(channel.lastSpoke.get(this.client.key(nick)));
  }

  /** A speaker is still of interest under a new name. */
  rename(channel: Channel, former: string, nick: string): void {
    const time = channel.lastSpoke.get(this.client.key(former));
    if (time !== undefined) channel.lastSpoke.set(this.client.key(nick), time);
  }

  private isRecent(time: number | undefined): boolean {
    return time !== undefined && this.client.link.hub.timers.now() - time < ATTENTION_SPAN;
  }

  private forgetQuietPeople(): void {
    for (const { lastSpoke } of this.client.channels.values()) {
      for (const [key, time] of lastSpoke) if (!this.isRecent(time)) lastSpoke.delete(key);
    }
  }
}
