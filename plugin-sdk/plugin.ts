import type { Account } from './accounts.js';
import type { Fields, ValuesOf } from './fields.js';
import type { Hub } from './hub.js';
import type { Outcome } from './lifetime.js';
import type { Link } from './link.js';
import type { Session } from './session.js';

export type PluginType = 'standard' | 'protocol' | 'loader';

export interface PluginAction<P extends Fields = Fields> {
  readonly label: string;
  run(hub: Hub<P>): unknown;
}

/** A plugin's manifest. */
export interface PluginInfo<P extends Fields = Fields> {
  /** Lower-case letters, digits, `-` and `_`. */
  readonly id: string;
  readonly name: string;
  readonly version: string;
  /** The `major.minor` of the SDK that it was written for. It loads in that and later minors. */
  readonly apiVersion: string;
  /** Defaults to `standard`. */
  readonly type?: PluginType;
  readonly category?: string;
  /** One line, for the plugin list. */
  readonly summary: string;
  readonly description?: string;
  readonly authors?: readonly string[];
  readonly homepage?: string;
  /** The ids of plugins to load before it. */
  readonly dependencies?: readonly string[];
  /** The kind of frontend that it needs, such as `screen`. */
  readonly ui?: string;
  /** Keeps it out of the plugin list. */
  readonly invisible?: boolean;
  /** Higher loads first. It is also the default priority of its handlers and rules. */
  readonly priority?: number;
  /** Loads it until the user says otherwise. Defaults to true for protocols alone. */
  readonly enabledByDefault?: boolean;
  readonly prefs?: P;
  readonly actions?: readonly PluginAction<NoInfer<P>>[];

  /** Throw to fail, with the reason. */
  load?(hub: Hub<P>): Outcome;
  /** Rarely needed: all that was made through `hub` ends anyway. Throw to refuse, unless shutting down. */
  unload?(hub: Hub<P>, context: { readonly shuttingDown: boolean }): Outcome;
  /** Called when the user switches it back on in one world. Throw to refuse. */
  enableInWorld?(hub: Hub<P>, account: Account): Outcome;
  /** Called, in place of suspending its rules and handlers, when switched off in one world. Throw to refuse. */
  disableInWorld?(hub: Hub<P>, account: Account): Outcome;
}

export interface ProtocolInfo<
  Options extends Fields = Fields,
  P extends Fields = Fields,
> extends PluginInfo<P> {
  /** The URL schemes that it opens, such as `irc` and `ircs`. */
  readonly schemes: readonly string[];
  /** Its first scheme also opens an address with none: `/connect HOST PORT`. */
  readonly opensBareAddress?: boolean;
  /** What an account needs. The account editor follows from this. */
  readonly options: Options;
  /** Whether the world's own conversation is a stream, as on a MUD (the default), or only notices. */
  readonly style?: 'stream' | 'chat';

  /**
   * Connects and logs in. Throw a `ConnectionError` to say why that failed. Lines that the user
   * enters meanwhile wait for the session.
   */
  connect(link: Link<Options, P>): Session | Promise<Session>;
  /**
   * Reads what is special in a URL. The options `host`, `port`, `user` and `password`, and any
   * that the query names, are filled in without this.
   */
  fromUrl?(url: URL): { options?: Partial<ValuesOf<Options>>; room?: string; name?: string };
  /** The key by which names are compared. `naming` is what `link.setNaming` was last given. */
  normalize?(name: string, naming: string | undefined): string;
  /** A room's full name from what the user wrote, such as `#lobby` from `lobby`. */
  roomName?(written: string, account: Account): string;
  /** If text for `recipient` holds a password, returns it with that masked, to show and log. */
  conceal?(text: string, recipient: string): string | undefined;
}

/** Declares a plugin. Make it the default export of a file in the home's `plugins/` folder. */
export function definePlugin<P extends Fields = Record<never, never>>(
  info: PluginInfo<P>,
): PluginInfo<P> {
  return info;
}

/** Declares a protocol plugin. */
export function defineProtocol<Options extends Fields, P extends Fields = Record<never, never>>(
  info: ProtocolInfo<Options, P>,
): ProtocolInfo<Options, P> {
  return { type: 'protocol', ...info };
}
