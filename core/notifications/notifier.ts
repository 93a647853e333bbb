import type { Conversation, MessageKind, Notify, TextLike } from '../../plugin-sdk/index.js';
import { ConversationList } from '../conversations/conversation-list.js';
import { printableName } from '../conversations/printable.js';
import { Clock } from '../kernel/clock.js';
import type { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { SignalBus } from '../signals/signal-bus.js';

const DEBUG_ENTRIES = 1000;
const DEBUG_ENTRY_LENGTH = 2000;

export interface DebugEntry {
  readonly time: number;
  readonly category: string;
  readonly text: string;
}

/** Notices for the user, and the debug log. */
@service()
export class Notifier {
  readonly debugLog: DebugEntry[] = [];

  constructor(
    @inject(ConversationList) private readonly conversations: ConversationList,
    @inject(SignalBus) private readonly signals: SignalBus,
    @inject(Clock) private readonly clock: Clock,
  ) {}

  show(kind: MessageKind, text: TextLike, conversation?: Conversation): void {
    (conversation?.isOpen ? conversation : this.conversations.current).write(text, { kind });
  }

  debug(category: string, text: string): void {
    this.debugLog.push({
      time: this.clock.now(),
      category,
      text: text.slice(0, DEBUG_ENTRY_LENGTH),
    });
    if (this.debugLog.length > DEBUG_ENTRIES) this.debugLog.shift();
  }

  view(owner: Owner): Notify {
    return {
      info: (text, conversation) => this.show('info', text, conversation),
      warning: (text, conversation) => this.show('warning', text, conversation),
      error: (text, conversation) => this.show('error', text, conversation),
      alert: (alert) => {
        const [title, text] = [printableName(alert.title), printableName(alert.text)];
        this.signals.emit('alerted', { ...alert, title, text });
      },
      debug: (text, category = owner.id) => this.debug(category, text),
    };
  }
}
