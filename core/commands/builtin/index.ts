import { AccountList } from '../../accounts/account-list.js';
import { inject, service } from '../../kernel/service.js';
import { ErrorReporter } from '../../notifications/error-reporter.js';
import { Notifier } from '../../notifications/notifier.js';
import { PluginCatalog } from '../../plugins/plugin-catalog.js';
import { PluginFinder } from '../../plugins/plugin-finder.js';
import { PluginManager } from '../../plugins/plugin-manager.js';
import { PluginWatcher } from '../../plugins/plugin-watcher.js';
import type { RunningHub } from '../../running-hub.js';
import { CommandRegistry } from '../command-registry.js';
import { addAccountCommands } from './accounts.js';
import { addConnectionCommands } from './connections.js';
import { addConversationCommands } from './conversations.js';
import { addDebugCommand } from './debug.js';
import { addHelpCommand } from './help.js';
import { addPluginFileCommands } from './plugin-files.js';
import { addPluginCommands } from './plugins.js';
import { addPrefCommands } from './prefs.js';
import { addWorldCommands } from './worlds.js';

/** The core's own commands. Most are written against the same view that a plugin has. */
@service()
export class BuiltinCommands {
  constructor(
    @inject(CommandRegistry) private readonly registry: CommandRegistry,
    @inject(AccountList) private readonly accounts: AccountList,
    @inject(Notifier) private readonly notifier: Notifier,
    @inject(PluginCatalog) private readonly catalog: PluginCatalog,
    @inject(PluginManager) private readonly manager: PluginManager,
    @inject(ErrorReporter) private readonly errors: ErrorReporter,
    @inject(PluginFinder) private readonly finder: PluginFinder,
    @inject(PluginWatcher) private readonly watcher: PluginWatcher,
  ) {}

  addTo(hub: RunningHub): void {
    const { catalog, manager, errors } = this;
    addConnectionCommands(hub, this.accounts);
    addAccountCommands(hub);
    addWorldCommands(hub);
    addConversationCommands(hub);
    addPrefCommands(hub);
    addPluginCommands(hub, { catalog, manager, errors });
    addPluginFileCommands(hub, { catalog, manager, finder: this.finder, watcher: this.watcher });
    addHelpCommand(hub, this.registry);
    addDebugCommand(hub, this.notifier);
  }
}
