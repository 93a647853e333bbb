import version from 'virtual:version';
import type { Hub } from '../plugin-sdk/index.js';
import { AccountList } from './accounts/account-list.js';
import { CommandRegistry } from './commands/command-registry.js';
import { ConversationList } from './conversations/conversation-list.js';
import { HistoryStore } from './history/history-store.js';
import { Environment } from './kernel/environment.js';
import type { Owner } from './kernel/owner.js';
import { inject, service } from './kernel/service.js';
import { Network } from './net/network.js';
import { IndicatorBoard } from './notifications/indicator-board.js';
import { Notifier } from './notifications/notifier.js';
import { PluginViews } from './plugins/plugin-views.js';
import { PrefStore } from './prefs/pref-store.js';
import { prefTreeView } from './prefs/pref-tree.js';
import { RequestQueue } from './requests/request-queue.js';
import { RuleEngine } from './rules/rule-engine.js';
import { DataExchange } from './signals/data-exchange.js';
import { SignalBus } from './signals/signal-bus.js';
import { KeyValue } from './storage/key-value.js';
import { HubWorldList } from './world-list/world-list.js';

/** Puts each service's view together into the `hub` that an owner sees. */
@service()
export class HubViews {
  constructor(
    @inject(Environment) private readonly environment: Environment,
    @inject(AccountList) private readonly accounts: AccountList,
    @inject(HubWorldList) private readonly worldList: HubWorldList,
    @inject(ConversationList) private readonly conversations: ConversationList,
    @inject(PrefStore) private readonly prefs: PrefStore,
    @inject(RequestQueue) private readonly requests: RequestQueue,
    @inject(Notifier) private readonly notifier: Notifier,
    @inject(IndicatorBoard) private readonly indicators: IndicatorBoard,
    @inject(SignalBus) private readonly signals: SignalBus,
    @inject(CommandRegistry) private readonly commands: CommandRegistry,
    @inject(DataExchange) private readonly data: DataExchange,
    @inject(RuleEngine) private readonly rules: RuleEngine,
    @inject(Network) private readonly net: Network,
    @inject(KeyValue) private readonly storage: KeyValue,
    @inject(HistoryStore) private readonly history: HistoryStore,
    @inject(PluginViews) private readonly plugins: PluginViews,
  ) {}

  view(owner: Owner): Hub {
    const plugins = this.plugins.view(owner);
    const requests = this.requests.view(owner);
    return {
      ...this.rules.view(owner),
      version,
      home: this.environment.home,
      signal: owner.signal,
      accounts: this.accounts.view(owner),
      worldList: this.worldList,
      conversations: this.conversations.view(owner),
      prefs: this.prefs.view(owner, `/plugins/${owner.id}`),
      prefTree: prefTreeView(this.prefs, owner, { requests, plugins }),
      requests,
      notify: this.notifier.view(owner),
      indicators: this.indicators.view(owner),
      signals: this.signals.signalsView(owner),
      filters: this.signals.filtersView(owner),
      commands: this.commands.view(owner),
      data: this.data.view(owner),
      net: this.net.view(owner),
      storage: this.storage.view(owner),
      history: this.history.view(owner),
      plugins,
      onEnd: (cleanup) => owner.own('clean-up', cleanup),
      child: () => {
        const child = owner.child();
        return { ...this.view(child), dispose: () => child.dispose() };
      },
    };
  }
}
