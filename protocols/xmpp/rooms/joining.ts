import { type Element, xml } from '@xmpp/client';
import { UserError } from 'mudlark/plugin-sdk';
import { BACKLOG } from '../archive.js';
import type { Context } from '../context.js';
import { NS } from '../namespaces.js';
import { presenceStanza } from '../presence.js';
import { stanzaFault } from '../stream/errors.js';
import type { RoomState } from './room.js';

const JOIN_TIMEOUT = 60_000;

/** XEP-0045 section 7.2. */
const REFUSALS = new Map([
  ['conflict', 'the nick is taken'],
  ['not-authorized', 'it needs the right password'],
  ['forbidden', 'you are banned from it'],
  ['registration-required', 'it is for members only; ask for an invitation'],
  ['service-unavailable', 'it is full, or is no room'],
  ['item-not-found', 'it does not exist, or is not open yet'],
  ['not-allowed', 'it does not exist, and you may not create it'],
  ['remote-server-not-found', 'its server cannot be found; check the address'],
]);

/** The way into a room: knocks, and asks the user for another nick or a password until it opens. */
export class Joining {
  private answer: ((refusal: Element | Error | undefined) => void) | undefined;

  /** `signal` aborts when the user no longer wants the room. */
  constructor(
    private readonly context: Context,
    private readonly room: RoomState,
    private readonly signal: AbortSignal,
  ) {
    signal.addEventListener('abort', () => this.answer?.(this.failure('the join was given up')));
  }

  async run(): Promise<void> {
    for (;;) {
      const refusal = await this.knock();
      if (refusal === undefined) return;
      if (refusal instanceof Error) throw refusal;
      const { condition, description } = stanzaFault(refusal);
      if (!(await this.mend(condition))) throw this.failure(REFUSALS.get(condition) ?? description);
    }
  }

  /** The room has sent the user's own presence, or else this error. */
  answered(refusal?: Element): void {
    this.answer?.(refusal);
  }

  private knock(): Promise<Element | Error | undefined> {
    const { link, stream } = this.context;
    const { address, nick, password, hasArchive } = this.room;
    if (this.signal.aborted) return Promise.resolve(this.failure('the join was given up'));
    return new Promise((resolve) => {
      const timer = link.hub.timers.after(JOIN_TIMEOUT, () =>
        resolve(this.failure('it did not answer')),
      );
      this.answer = (refusal) => {
        timer.dispose();
        resolve(refusal);
      };
      const request = xml(
        'x',
        { xmlns: NS.muc },
        xml('history', { maxstanzas: String(hasArchive ? 0 : BACKLOG) }),
        password && xml('password', {}, password),
      );
      stream.send(presenceStanza(link.account.status, `${address}/${nick}`, request));
    });
  }

  /** Says whether there is something new to try. */
  private async mend(condition: string): Promise<boolean> {
    const { room, signal } = this;
    const { hub, account } = this.context.link;
    if (condition === 'conflict') {
      const title = `The nick ${room.nick} is taken in ${room.address}. Choose another.`;
      const nick = await hub.requests.input({ title, default: `${room.nick}_`, account, signal });
      if (nick) room.nick = nick;
      return Boolean(nick);
    }
    if (condition === 'not-authorized') {
      const title = `The password of ${room.address}`;
      room.password = await hub.requests.input({ title, masked: true, account, signal });
      return Boolean(room.password);
    }
    return false;
  }

  private failure(cause: string): UserError {
    return new UserError(`Could not join ${this.room.address}: ${cause}.`);
  }
}
