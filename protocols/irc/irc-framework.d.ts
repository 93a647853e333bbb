// The parts of irc-framework that this plugin uses. It ships no types.

declare module 'irc-framework/src/irclineparser.js' {
  export interface IrcMessage {
    readonly tags: Readonly<Record<string, string | undefined>>;
    /** The source as written. Of a server, `nick` is empty and `hostname` is its name. */
    readonly prefix: string;
    readonly nick: string;
    readonly ident: string;
    readonly hostname: string;
    /** In upper case. */
    readonly command: string;
    readonly params: readonly string[];
  }

  export default function parseLine(line: string): IrcMessage;
}

declare module 'irc-framework/src/commands/numerics.js' {
  const namesByNumber: Readonly<Record<string, string>>;
  export default namesByNumber;
}

declare module 'irc-framework/src/networkinfo.js' {
  export interface Prefix {
    readonly mode: string;
    readonly symbol: string;
  }

  export default class NetworkInfo {
    /** The ISUPPORT tokens. */
    readonly options: {
      CASEMAPPING: string;
      /** Highest rank first. */
      PREFIX: readonly Prefix[];
      CHANMODES?: readonly string[];
      MONITOR?: string;
      CHATHISTORY?: string;
      MODES?: string;
    };
    readonly cap: { enabled: string[]; isEnabled(capability: string): boolean };
    isChannelName(name: string): boolean;
    /** Takes the name of a client tag without its `+`. */
    supportsTag(tag: string): boolean;
    /** Reads a target such as `@#room`. */
    extractTargetGroup(target: string): { target: string; target_group: string } | null;
  }
}

declare module 'irc-framework/src/commands/handler.js' {
  import type { EventEmitter } from 'eventemitter3';
  import type { IrcMessage } from 'irc-framework/src/irclineparser.js';
  import type NetworkInfo from 'irc-framework/src/networkinfo.js';

  export interface ListedUser {
    readonly nick: string;
    readonly hostname: string;
    readonly modes: readonly string[];
  }

  export interface Whois {
    readonly nick: string;
    readonly error?: string;
    readonly ident?: string;
    readonly hostname?: string;
    readonly real_name?: string;
    readonly account?: string;
    readonly away?: string;
    readonly channels?: string;
    readonly server?: string;
    readonly server_info?: string;
    readonly operator?: string;
    readonly bot?: string;
    readonly secure?: boolean;
    readonly certfp?: string;
    readonly actual_ip?: string;
    readonly modes?: string;
    /** In seconds. */
    readonly idle?: string;
    /** In seconds since 1970. */
    readonly logon?: string;
    readonly special?: readonly string[];
  }

  export interface ModeChange {
    /** Such as `+o`. */
    readonly mode: string;
    readonly param?: string | null;
  }

  interface Events {
    userlist: [{ channel: string; users: readonly ListedUser[] }];
    whois: [Whois];
  }

  export default class CommandHandler {
    constructor(client: {
      connection: { write(line: string): void };
      network: NetworkInfo;
      caseLower(name: string): string;
    });
    on: EventEmitter<Events>['on'];
    dispatch(message: IrcMessage): void;
    parseModeList(modes: string, params: readonly string[]): ModeChange[];
  }
}
