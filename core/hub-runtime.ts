import bundledPlugins from 'virtual:bundled-plugins';
import type { PluginInfo } from '../plugin-sdk/index.js';
import { AccountList } from './accounts/account-list.js';
import { BuiltinCommands } from './commands/builtin/index.js';
import { ConversationList } from './conversations/conversation-list.js';
import { FrontendList } from './frontends/frontend-list.js';
import { HistoryStore } from './history/history-store.js';
import { HubViews } from './hub-views.js';
import { InputRunner } from './input/input-runner.js';
import { Owner } from './kernel/owner.js';
import { inject, service } from './kernel/service.js';
import { PluginCatalog } from './plugins/plugin-catalog.js';
import { PluginManager } from './plugins/plugin-manager.js';
import { PluginRunner } from './plugins/plugin-runner.js';
import { UncaughtErrors } from './plugins/uncaught-errors.js';
import { PrefStore } from './prefs/pref-store.js';
import type { HubOptions, RunningHub } from './running-hub.js';
import { SecretStore } from './secrets/secret-store.js';
import { SignalBus } from './signals/signal-bus.js';
import { KeyValue } from './storage/key-value.js';

/** Starts and stops the services, in order. */
@service()
export class HubRuntime {
  private closing: Promise<void> | undefined;

  constructor(
    @inject(Owner) private readonly core: Owner,
    @inject(KeyValue) private readonly storage: KeyValue,
    @inject(SignalBus) private readonly signals: SignalBus,
    @inject(ConversationList) conversations: ConversationList,
    @inject(AccountList) private readonly accounts: AccountList,
    @inject(HistoryStore) private readonly history: HistoryStore,
    @inject(PluginCatalog) private readonly catalog: PluginCatalog,
    @inject(PluginManager) private readonly plugins: PluginManager,
    @inject(UncaughtErrors) private readonly uncaught: UncaughtErrors,
    @inject(HubViews) private readonly views: HubViews,
    @inject(FrontendList) private readonly frontends: FrontendList,
    @inject(BuiltinCommands) private readonly commands: BuiltinCommands,
    @inject(InputRunner) input: InputRunner,
    @inject(PluginRunner) runner: PluginRunner,
    @inject(PrefStore) prefs: PrefStore,
    @inject(SecretStore) private readonly secrets: SecretStore,
  ) {
    // The three places where a lower service calls up into a higher one.
    conversations.run = (conversation, line, origin) => input.run(conversation, line, origin);
    runner.viewFor = (owner) => views.view(owner);
    prefs.keepSecretsIn(secrets);
  }

  async start(options: HubOptions, afterClose: () => void): Promise<RunningHub> {
    let markClosed: () => void;
    const closed = new Promise<void>((resolve) => (markClosed = resolve));
    const hub: RunningHub = {
      ...this.views.view(this.core),
      attach: (frontend) => this.frontends.attach(frontend),
      autoConnect: () => this.autoConnect(),
      reportUncaught: (error) => this.uncaught.report(error),
      close: () => (this.closing ??= this.stop().finally(afterClose).finally(markClosed)),
      closed,
    };

    if (this.storage.problem) hub.notify.error(this.storage.problem);
    this.storage.onResumed = (text) => hub.notify.info(text);
    this.commands.addTo(hub);
    this.accounts.restore();
    this.history.start();
    this.catalog.isSafeMode = options.safe ?? false;
    try {
      await this.plugins.start(bundledPlugins as PluginInfo[], options.plugins ?? []);
    } catch (error) {
      await hub.close();
      throw error;
    }
    return hub;
  }

  private async stop(): Promise<void> {
    this.frontends.isClosed = true;
    // A handler of the signal may call `close` again, which must find this call under way.
    await Promise.resolve();
    this.signals.emit('hub-closing', {});
    await Promise.all(this.accounts.all().map((account) => account.disconnect()));
    await this.plugins.stop();
    await Promise.all([this.history.close(), this.secrets.close()]);
    this.core.dispose();
    // Temporary accounts go with their owners, in steps that wait for nothing else.
    await new Promise(setImmediate);
    this.storage.close();
  }

  private autoConnect(): void {
    for (const account of this.accounts.all()) {
      if (!account.autoConnect || !account.enabled) continue;
      this.core.guard(() => account.connect(), account.conversation);
    }
  }
}
