import { type Account, messageOf, UserError } from 'mudlark/plugin-sdk';
import { globalsFor } from './globals.js';
import type { JsHub } from './prefs.js';
import type { RulesApi } from './rules-api.js';
import { ScriptContext } from './script-context.js';
import { runStartupScript, versionOf } from './startup-script.js';

interface Entry {
  readonly context: ScriptContext;
  /** Tells whether the start-up script is still the one that ran in it. */
  readonly version: string;
}

/** Each world's context, and the console's. One is made when it is first needed. */
export class Contexts {
  private readonly entries = new Map<Account | undefined, Entry>();

  constructor(
    private readonly hub: JsHub,
    private readonly rules: RulesApi,
  ) {
    hub.signals.on('account-connecting', ({ account }) => this.refresh(account));
    hub.signals.on('account-removed', ({ account }) => this.drop(account));
    hub.prefs.watch(() => this.refreshAll());
    this.refreshAll();
  }

  of(account: Account | undefined): ScriptContext {
    return this.entries.get(account)?.context ?? this.create(account);
  }

  drop(account: Account | undefined): void {
    this.entries.get(account)?.context.dispose();
    this.entries.delete(account);
  }

  private create(account: Account | undefined): ScriptContext {
    const hub = this.hub.child();
    const context = new ScriptContext(hub);
    Object.assign(context.globals, globalsFor({ hub, context, rules: this.rules }, account));
    const path = this.scriptOf(account);
    this.entries.set(account, { context, version: versionOf(path) });
    try {
      if (path !== '') runStartupScript(context, path);
    } catch (error) {
      throw new UserError(`The start-up script failed: ${messageOf(error)}`);
    }
    return context;
  }

  private refreshAll(): void {
    for (const account of this.hub.accounts.list()) {
      if (account.state !== 'disconnected' || this.entries.has(account)) this.refresh(account);
    }
  }

  /** Runs the world's start-up script in a new context, if that has changed or has yet to run. */
  private refresh(account: Account): void {
    const version = versionOf(this.scriptOf(account));
    if (version === (this.entries.get(account)?.version ?? '')) return;
    if (!this.hub.plugins.isEnabled('js', account)) return;
    this.drop(account);
    try {
      this.create(account);
    } catch (error) {
      this.hub.notify.error(messageOf(error), account.conversation);
    }
  }

  private scriptOf(account: Account | undefined): string {
    return account ? this.hub.prefs.get('startupScript', account) : '';
  }
}
