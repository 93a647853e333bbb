import type { IrcMessage } from 'irc-framework/src/irclineparser.js';
import knownNumerics from 'irc-framework/src/commands/numerics.js';

/** Returning `pass` hands the message on to the next handler. */
export type Handler = (message: IrcMessage) => 'pass' | void;

const NUMERICS = new Map(
  Object.entries({
    ...knownNumerics,
    '263': 'RPL_TRYAGAIN',
    '403': 'ERR_NOSUCHCHANNEL',
    '416': 'ERR_TOOMANYMATCHES',
    '437': 'ERR_UNAVAILRESOURCE',
    '476': 'ERR_BADCHANMASK',
    '477': 'ERR_NEEDREGGEDNICK',
    '486': 'ERR_NONONREG',
    '716': 'ERR_TARGUMODEG',
    '903': 'RPL_SASLSUCCESS',
  }),
);

/** A numeric's name, such as `RPL_WELCOME`, or else the command as it is. */
export function nameOf({ command }: IrcMessage): string {
  return NUMERICS.get(command) ?? command;
}

/** Offers each message to the handlers of its command, in order of registration. */
export class Router {
  private readonly handlers = new Map<string, Handler[]>();

  on(names: string | readonly string[], handler: Handler): void {
    for (const name of [names].flat()) {
      this.handlers.set(name, [...(this.handlers.get(name) ?? []), handler]);
    }
  }

  /** Returns false if no handler took it. */
  route(message: IrcMessage): boolean {
    for (const handler of this.handlers.get(nameOf(message)) ?? []) {
      if (handler(message) !== 'pass') return true;
    }
    return false;
  }
}
