import { isDeepStrictEqual } from 'node:util';
import type { Size } from '../../plugin-sdk/index.js';
import { AccountList } from '../accounts/account-list.js';
import type { HubConversation } from '../conversations/conversation.js';
import { ConversationList } from '../conversations/conversation-list.js';
import { HubViews } from '../hub-views.js';
import { BackPressure } from '../kernel/back-pressure.js';
import { Clock } from '../kernel/clock.js';
import { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { ErrorReporter } from '../notifications/error-reporter.js';
import { PluginManager } from '../plugins/plugin-manager.js';
import { PrefStore } from '../prefs/pref-store.js';
import { SecretStore } from '../secrets/secret-store.js';
import { SignalBus } from '../signals/signal-bus.js';
import { AttachedFrontend } from './attached-frontend.js';
import type { Frontend, FrontendOptions } from './frontend.js';

/** Attaches frontends, and holds what they share. */
@service()
export class FrontendList {
  /** Set when the hub starts to close. No more lines run then. */
  isClosed = false;
  private attachments = 0;

  constructor(
    @inject(ConversationList) readonly conversations: ConversationList,
    @inject(SignalBus) readonly signals: SignalBus,
    @inject(PrefStore) readonly prefs: PrefStore,
    @inject(ErrorReporter) readonly errors: ErrorReporter,
    @inject(BackPressure) readonly backPressure: BackPressure,
    @inject(SecretStore) readonly secrets: SecretStore,
    @inject(Clock) readonly clock: Clock,
    @inject(AccountList) private readonly accounts: AccountList,
    @inject(PluginManager) private readonly plugins: PluginManager,
    @inject(HubViews) private readonly views: HubViews,
    @inject(Owner) private readonly core: Owner,
  ) {}

  attach(options: FrontendOptions): Frontend {
    const name = `The ${options.kind} frontend`;
    const owner = this.core.child({
      ...this.core.identity,
      id: 'frontend',
      frontend: `${options.kind}-${++this.attachments}`,
      name,
      report: (error, conversation) => this.errors.report('frontend', name, error, conversation),
    });
    const frontend = new AttachedFrontend(this, owner, this.views.view(owner), options);
    this.plugins.frontendAttached(options.kind);
    return frontend;
  }

  /** Without a conversation, sets the size of all that no pane has shown. */
  resize({ columns, rows }: Size, conversation: HubConversation | undefined): void {
    const affected = conversation ? [conversation] : this.conversations.all();
    const before = affected.map((each) => each.size);
    if (conversation) conversation.paneSize = { columns, rows };
    else this.conversations.defaultSize = { columns, rows };

    for (const [index, each] of affected.entries()) {
      if (isDeepStrictEqual(each.size, before[index])) continue;
      each.announce('conversation-resized');
      const world = each.account && this.accounts.find(each.account.id);
      if (world?.conversation !== each) continue;
      world.connector.connection?.tell((session) => session.resize?.(each.size));
    }
  }
}
