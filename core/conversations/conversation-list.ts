import {
  type Account,
  type Conversation,
  type Conversations,
  type Input,
  type Origin,
  type Outcome,
  type PanelOptions,
  pref,
  type Prefs,
  type Size,
  UserError,
} from '../../plugin-sdk/index.js';
import { Clock } from '../kernel/clock.js';
import { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { Unwinder } from '../kernel/unwinder.js';
import { PrefStore } from '../prefs/pref-store.js';
import { SignalBus } from '../signals/signal-bus.js';
import { HubConversation } from './conversation.js';
import { HubPanel } from './panel.js';

const PREFS = {
  scrollback: pref.int({
    label: 'Messages held in memory',
    help: 'For each conversation. Older ones are read back from the history.',
    default: 5000,
    min: 100,
    max: 1_000_000,
  }),
  echo: pref.bool({ label: 'Show the commands sent to a MUD', default: true }),
};

type Runner = (conversation: Conversation, line: string | Input, origin: Origin) => Outcome;

/** The open conversations, and what they have in common. */
@service()
export class ConversationList {
  readonly prefs: Prefs<typeof PREFS>;
  readonly console: HubConversation;
  current: HubConversation;
  scrollbackLimit: number;
  /** The size of a conversation that no pane has shown yet. */
  defaultSize: Size = { columns: 80, rows: 24 };
  /** Set when the hub is assembled, since running a line needs nearly every other service. */
  run!: Runner;
  /** The line that a frontend is running at this moment, if any. */
  entering: { secret: boolean } | undefined;

  private readonly open = new Map<string, HubConversation>();
  private lastMessageId = 0;

  constructor(
    @inject(SignalBus) readonly signals: SignalBus,
    @inject(Clock) readonly clock: Clock,
    @inject(Unwinder) readonly unwinder: Unwinder,
    @inject(PrefStore) prefs: PrefStore,
    @inject(Owner) core: Owner,
  ) {
    this.prefs = prefs.declare(core, '/core/conversations', PREFS);
    this.scrollbackLimit = this.prefs.get('scrollback');
    this.prefs.watch(() => (this.scrollbackLimit = this.prefs.get('scrollback')));

    this.console = this.current = new HubConversation(this, 'console', 'panel', 'console', {
      send(_console, line) {
        if (line === '') return;
        throw new UserError('The console is no world. Try /connect HOST PORT, or /help.');
      },
    });
    this.add(this.console);
  }

  nextMessageId(): number {
    return ++this.lastMessageId;
  }

  add(conversation: HubConversation): void {
    this.open.set(conversation.id, conversation);
    this.signals.emit('conversation-opened', { conversation });
  }

  remove(conversation: HubConversation): void {
    if (!conversation.isOpen) return;
    conversation.isOpen = false;
    this.open.delete(conversation.id);
    if (this.current === conversation) this.current = this.console;
    this.signals.emit('conversation-closed', { conversation });
  }

  all(account?: Account): HubConversation[] {
    const all = [...this.open.values()];
    return account ? all.filter((conversation) => conversation.account === account) : all;
  }

  whileEntering(line: { secret: boolean } | undefined, run: () => Outcome): Outcome {
    const outer = this.entering;
    this.entering = line;
    return this.unwinder.ensure(run, () => (this.entering = outer));
  }

  /** Keeps the line that is being entered out of the input history. */
  concealInput(): void {
    if (this.entering) this.entering.secret = true;
  }

  view(owner: Owner): Conversations {
    const current = (): Conversation => this.current;
    return {
      console: this.console,
      get current() {
        return current();
      },
      list: (account) => this.all(account),
      find: (name, account) => this.open.get(name) ?? this.findByName(name, account),
      panel: (options) => this.panel(owner, options),
    };
  }

  private findByName(name: string, account: Account | undefined): HubConversation | undefined {
    const wanted = name.toLowerCase();
    const matches = this.all().filter((conversation) => {
      const qualified = `${conversation.account?.name}/${conversation.name}`;
      const names = [conversation.name, conversation.title, qualified];
      return names.some((candidate) => candidate.toLowerCase() === wanted);
    });
    return matches.find((conversation) => conversation.account === account) ?? matches[0];
  }

  private panel(owner: Owner, options: PanelOptions): HubPanel {
    const opener = owner.identity.frontend ?? owner.id;
    const id = [options.account?.id, 'panel', opener, options.name].filter(Boolean).join('/');
    const existing = this.open.get(id);
    if (existing instanceof HubPanel) return existing;
    const panel = new HubPanel(this, id, owner, options);
    this.add(panel);
    return panel;
  }
}
