import type { Client } from './client.js';

/** What a server takes in one MODE command when its ISUPPORT does not say. */
const DEFAULT_MODES_PER_LINE = 3;

/** A channel operator's tools. */
export class Moderation {
  constructor(private readonly client: Client) {}

  /** Applies one change, such as `+o`, to each target, in as few lines as the server allows. */
  setMode(room: string, [sign, letter = '']: string, targets: readonly string[]): void {
    const allowed = Number(this.client.network.options.MODES);
    const perLine = allowed >= 1 ? allowed : DEFAULT_MODES_PER_LINE;
    for (let start = 0; start < targets.length; start += perLine) {
      const some = targets.slice(start, start + perLine);
      this.client.send(['MODE', room, `${sign}${letter.repeat(some.length)}`, ...some]);
    }
  }

  kick(room: string, nick: string, reason?: string): void {
    this.client.send(['KICK', room, nick], reason);
  }

  /** A mask stays as it is. A nick becomes its host if that is known, as a nick is soon changed. */
  banMask(room: string, who: string): string {
    if (/[!@:$]/.test(who)) return who;
    const host = this.client.channel(room)?.find(who)?.host;
    return host ? `*!*@${host}` : `${who}!*@*`;
  }
}
