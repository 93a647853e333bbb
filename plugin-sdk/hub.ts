import type { Accounts } from './accounts.js';
import type { Commands } from './commands.js';
import type { Conversations } from './conversations.js';
import type { Data } from './data.js';
import type { Fields } from './fields.js';
import type { History } from './history.js';
import type { Registration } from './lifetime.js';
import type { Net } from './net.js';
import type { Indicators, Notify } from './notifications.js';
import type { Plugins } from './plugin-list.js';
import type { Prefs, PrefTree } from './prefs.js';
import type { Requests } from './requests.js';
import type { RuleMakers } from './rules/makers.js';
import type { Filters, Signals } from './signals.js';
import type { Storage } from './storage.js';
import type { WorldList } from './world-list.js';

/**
 * A plugin's own view of the hub. Whatever is made through it belongs to the plugin and ends with
 * it. Registering after that is an error.
 */
export interface Hub<P extends Fields = Fields> extends RuleMakers {
  /** Mudlark's own version, for protocols that announce their client. */
  readonly version: string;
  /** The folder that holds the user's data. */
  readonly home: string;
  /** Aborts when the plugin is unloaded. */
  readonly signal: AbortSignal;
  readonly accounts: Accounts;
  readonly worldList: WorldList;
  readonly conversations: Conversations;
  /** The plugin's own prefs. */
  readonly prefs: Prefs<P>;
  readonly prefTree: PrefTree;
  readonly requests: Requests;
  readonly notify: Notify;
  readonly indicators: Indicators;
  readonly signals: Signals;
  readonly filters: Filters;
  readonly commands: Commands;
  readonly data: Data;
  readonly net: Net;
  readonly storage: Storage;
  readonly history: History;
  readonly plugins: Plugins;

  /** Runs `cleanup` when the plugin is unloaded or the registration is disposed: for files and processes. */
  onEnd(cleanup: () => void): Registration;
  /** A view with a shorter life: disposing it ends all that was made through it. */
  child(): Hub<P> & Registration;
}
