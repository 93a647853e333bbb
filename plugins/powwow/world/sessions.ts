import { type Account, Input, messageOf, UserError } from 'mudlark/plugin-sdk';
import { excerpt } from '../language/errors.js';
import { LARGEST_TEXT, MOST_SESSIONS } from '../language/limits.js';
import { runLine } from '../runtime/interpreter.js';
import { readLines, startShell } from '../system/shell.js';
import type { World } from './world.js';

/** Somewhere to send text: one of the hub's worlds, or a spawned program. */
export interface Session {
  readonly id: string;
  readonly account?: Account;
  describe(): string;
  send(text: string, echo: boolean): void;
  sendRaw(text: string): void;
  close(): void;
}

export const MAIN = 'main';
/** An account must have a host. This one (RFC 6761) stands in until `#host` names the real one. */
export const NO_HOST = 'none.invalid';

/** The sessions that share one world's definitions. */
export class Sessions {
  readonly main: Session;
  /** The program that takes typed lines in the main session's place, after `##id`. */
  diverted: Session | undefined;
  private readonly opened = new Map<string, Session>();

  constructor(private readonly world: World) {
    this.main = this.sessionFor(MAIN, world.account);
  }

  list(): Session[] {
    return [this.main, ...this.opened.values()];
  }

  of(account: Account | undefined): Session | undefined {
    if (account === this.world.account) return this.main;
    return account && this.list().find((session) => session.account === account);
  }

  /** An id of its own, or else the name of any world. */
  find(id: string): Session | undefined {
    const own = id === MAIN ? this.main : this.opened.get(id);
    const account = own ? undefined : this.world.hub.accounts.find(id);
    return own ?? (account && (this.of(account) ?? this.sessionFor(id, account)));
  }

  get(id: string): Session {
    const session = this.find(id);
    if (session) return session;
    throw new UserError(
      `There is no session or world "${excerpt(id)}". #connect lists the sessions.`,
    );
  }

  /** Adds a world that lasts until the hub closes. */
  addWorld(id: string, address: { host: string; port: number }): Account {
    this.checkRoom(id);
    const { hub } = this.world;
    const account = hub.accounts.add({
      protocol: 'telnet',
      name: id,
      options: address,
      temporary: true,
    });
    this.opened.set(id, this.sessionFor(id, account));
    this.world.attach(account);
    return account;
  }

  forget(account: Account): void {
    this.opened.delete(this.of(account)?.id ?? '');
  }

  /** Starts a program whose output runs as if it were typed. */
  spawn(id: string, command: Input): void {
    this.checkRoom(id);
    const { world } = this;
    const report = (text: string): void =>
      void world.conversation.write(`##${id}: ${text}`, { kind: 'error' });
    const options = { folder: world.folder, signal: world.hub.signal, onError: report };
    const { child, closed, kill } = startShell(command, options);
    const sendRaw = (text: string): void => {
      if (child.stdin.writableLength < LARGEST_TEXT) child.stdin.write(text);
      else throw new UserError(`##${id} has 16 MiB of unread input, so it was sent no more.`);
    };
    const session: Session = {
      id,
      describe: () => `program  ${command.text}`,
      send: (text) => sendRaw(`${text}\n`),
      sendRaw,
      close: kill,
    };
    this.opened.set(id, session);
    readLines(child.stdout, (line) =>
      world.start({}, (context) => runLine(Input.from(line), context)),
    );
    void closed
      .catch((error) => report(messageOf(error)))
      .then(() => {
        this.opened.delete(id);
        if (this.diverted === session) this.diverted = undefined;
        if (!world.hub.signal.aborted) world.conversation.write(`##${id} has ended.`);
      });
  }

  private checkRoom(id: string): void {
    if (this.find(id)) throw new UserError(`The name ${id} is in use. Choose another.`);
    if (this.opened.size + 1 >= MOST_SESSIONS) {
      throw new UserError(`A world has at most ${MOST_SESSIONS} sessions.`);
    }
  }

  private sessionFor(id: string, account: Account): Session {
    return {
      id,
      account,
      describe: () =>
        `${account.state}  ${account.options.host ?? account.name} ${account.options.port ?? ''}`,
      send: (text, echo) => account.conversation.send(text, { echo }),
      sendRaw: (text) => {
        if (this.world.hub.data.send(account, 'raw', '', text)) return;
        throw new UserError(`${account.name} is not a connected MUD, so nothing was sent.`);
      },
      close: () => void account.disconnect(),
    };
  }
}
