import type { Account, Status } from './accounts.js';
import type { Origin } from './commands.js';
import type { Conversation, InputEdit, Member, Message } from './conversations.js';
import type { DataEvent } from './data.js';
import type { ConnectionError } from './errors.js';
import type { Input } from './input.js';
import type { Prioritized, Registration } from './lifetime.js';
import type { Alert } from './notifications.js';
import type { PluginEntry } from './plugin-list.js';
import type { PrefChange } from './prefs.js';
import type { Request } from './requests.js';
import type { WorldNode } from './world-list.js';

type AccountEvent = { readonly account: Account };
type ConversationEvent = { readonly conversation: Conversation };
type MessageEvent = ConversationEvent & { readonly message: Message };
type MemberEvent = ConversationEvent & { readonly member: Member };
type NodeEvent = AccountEvent & { readonly node: WorldNode };
type PluginEvent = { readonly plugin: PluginEntry };
type Invitation = AccountEvent & { readonly room: string; readonly from: string };
type Nothing = Record<never, never>;

/** What has happened, by name. A plugin types its own signals by augmenting this interface. */
export interface SignalMap {
  'account-added': AccountEvent;
  /** Its settings, connection state or own name changed. */
  'account-changed': AccountEvent;
  'account-removed': AccountEvent;
  'account-enabled': AccountEvent;
  'account-disabled': AccountEvent;
  'account-status-changed': AccountEvent & { readonly previous: Status };
  'account-connecting': AccountEvent;
  'account-connected': AccountEvent;
  /** A connection, or a try at one, has ended. */
  'account-disconnected': AccountEvent & { readonly error?: ConnectionError };

  'node-added': NodeEvent;
  'node-removed': NodeEvent;
  /** Anything in the world list changed: groups, order, aliases, settings or presence. */
  'world-list-changed': Nothing;
  'buddy-signed-on': NodeEvent;
  'buddy-signed-off': NodeEvent;
  'buddy-status-changed': NodeEvent & { readonly previous: Status };

  'conversation-opened': ConversationEvent;
  'conversation-closed': ConversationEvent;
  /** Its title, members or masking changed, or it was read. Rising counts come with `message-added`. */
  'conversation-changed': ConversationEvent;
  'conversation-cleared': ConversationEvent;
  /** Somebody asks for it to be brought to the front. */
  'conversation-shown': ConversationEvent;
  'conversation-focused': ConversationEvent;
  'conversation-resized': ConversationEvent;
  /** Any message joined a conversation: received, sent or written locally. */
  'message-added': MessageEvent;
  /** A message from the network has passed the filters and triggers, and was not gagged. */
  'message-received': MessageEvent;
  'message-sent': ConversationEvent & { readonly text: string };
  'message-changed': MessageEvent;
  'prompt-changed': ConversationEvent;
  'typing-changed': ConversationEvent;
  /** The user entered a line. Its text is left out, since it may be a secret. */
  'input-entered': ConversationEvent;
  /** For frontends: somebody called `editInput`. */
  'input-edited': ConversationEvent & { readonly edit: InputEdit };

  'room-joined': ConversationEvent;
  'room-left': ConversationEvent;
  'room-invited': Invitation;
  'topic-changed': ConversationEvent;
  'member-joined': MemberEvent;
  'member-changed': MemberEvent;
  'member-left': MemberEvent;

  'data-received': DataEvent;
  'data-sent': DataEvent;
  /** The names that `hub.data.wanted` gives for a channel have changed. */
  'data-wanted': { readonly channel: string };

  'plugin-loaded': PluginEvent;
  'plugin-unloaded': PluginEvent;
  'plugin-failed': PluginEvent;
  /** Plugins were found, removed or switched in a world. */
  'plugin-list-changed': Nothing;

  'pref-changed': PrefChange;
  'request-opened': { readonly request: Request };
  'request-closed': { readonly request: Request };
  'indicators-changed': Nothing;
  alerted: Alert;
  'hub-closing': Nothing;

  /** A plugin's own signals are named `id:name`. */
  [custom: `${string}:${string}`]: object;
}

/** What is about to happen, by name. */
export interface FilterMap {
  /**
   * Before triggers, or with a priority of `-Infinity` after them. A protocol's unfinished line
   * comes too, tagged `provisional`.
   */
  'message-receiving': MessageEvent;
  /** A filter that throws drops the text. */
  'message-sending': ConversationEvent & { readonly text: string };
  /** Before commands and aliases: a language drops the lines that it runs itself. One that throws drops the line. */
  'input-running': ConversationEvent & { readonly input: Input; readonly origin: Origin };
  'invitation-receiving': Invitation;
}

/** Nothing keeps it as it is, an object replaces the parts that it names, and `drop` stops it. */
export type Verdict<Event> = Partial<Event> | 'drop' | void;

/** A handler that throws or rejects is reported under its plugin's name, and the others still run. */
export interface Signals {
  on<Name extends keyof SignalMap>(
    name: Name,
    handler: (event: SignalMap[Name]) => unknown,
    options?: Prioritized,
  ): Registration;
  /** Declares the signal `id:name`, and gives the function that raises it. */
  declare<Event extends object>(name: string): (event: Event) => void;
}

export interface Filters {
  add<Name extends keyof FilterMap>(
    name: Name,
    filter: (event: FilterMap[Name]) => Verdict<FilterMap[Name]>,
    options?: Prioritized,
  ): Registration;
}
