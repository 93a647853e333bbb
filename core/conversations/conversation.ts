import {
  type Account,
  type Conversation,
  type ConversationKind,
  type Input,
  type InputEdit,
  type Member,
  type Message,
  type MessageDetails,
  type MessageKind,
  type Origin,
  type Outcome,
  type Placement,
  type SendOptions,
  type Size,
  type StyledText,
  type TextLike,
  UserError,
} from '../../plugin-sdk/index.js';
import type { ConversationList } from './conversation-list.js';
import { printableName, printableText } from './printable.js';
import { MessageBuffer } from './scrollback.js';

/** What stands behind a conversation: an account, a plugin's panel, or nothing but the console. */
export interface Route {
  readonly account?: Account;
  readonly placement?: Placement;
  send(conversation: HubConversation, line: string, options: SendOptions): void;
  /** Absent where the conversation cannot be closed. */
  close?(conversation: HubConversation): void;
  aliasOf?(conversation: HubConversation): string | undefined;
}

const NO_TAGS: readonly string[] = Object.freeze([]);
const SPOKEN: readonly MessageKind[] = ['text', 'action', 'notice'];
const DEEPEST_FEEDING = 100;
const MOST_HELD_BACK = 100_000;

export class HubConversation implements Conversation {
  readonly messages = new MessageBuffer();
  readonly members = new Map<string, Member>();
  name: string;
  isOpen = true;
  joined = false;
  isJoining = false;
  inputHidden = false;
  unread = 0;
  mentions = 0;
  topic: StyledText | undefined;
  typing: readonly string[] = [];
  paneSize: Size | undefined;
  /** How many frontends show it now. */
  watchers = 0;

  private lastPrompt: Message | undefined;
  private unfinished: Message | undefined;
  /** How many received lines are in the filters: more than one when a trigger feeds in text. */
  private feeding = 0;
  /** What those filters add meanwhile, which belongs after the line that caused it. */
  private heldBack: { message: Message; isReceived: boolean }[] = [];

  constructor(
    private readonly list: ConversationList,
    readonly id: string,
    readonly kind: ConversationKind,
    name: string,
    private readonly route: Route,
  ) {
    this.name = printableName(name);
  }

  get account(): Account | undefined {
    return this.route.account;
  }

  get placement(): Placement | undefined {
    return this.route.placement;
  }

  get title(): string {
    return this.route.aliasOf?.(this) ?? this.name;
  }

  get prompt(): Message | undefined {
    return this.unfinished ?? this.lastPrompt;
  }

  get size(): Size {
    return this.paneSize ?? this.list.defaultSize;
  }

  send(text: string, options: SendOptions = {}): void {
    for (const line of text.split(/\r\n|[\r\n]/)) this.route.send(this, line, options);
  }

  run(line: string | Input, origin: Origin = {}): Outcome {
    return this.list.run(this, line, origin);
  }

  write(text: TextLike, details?: MessageDetails): Message {
    const message = this.compose(text, 'info', details);
    this.place(message, false);
    return message;
  }

  receive(text: TextLike, details?: MessageDetails): void {
    const composed = this.compose(text, 'text', details);
    this.afterFilters(composed, (message) => {
      if (message) this.place(message, true);
      if (composed.kind === 'prompt') this.showPrompt(message, undefined);
    });
  }

  /** Shows a line that has not ended in place of the prompt, or with no text, takes it away. */
  preview(text: TextLike | undefined): void {
    if (text === undefined) return this.endPreview();
    const composed = this.compose(text, 'prompt', { tags: ['provisional'] });
    this.afterFilters(composed, (message) => this.showPrompt(this.lastPrompt, message));
  }

  endPreview(): void {
    if (this.unfinished) this.showPrompt(this.lastPrompt, undefined);
  }

  amend(id: number, change: { text?: TextLike; addTags?: readonly string[] }): void {
    const amended = (former: Message): Message => {
      const { text, spans } = printableText(change.text ?? former);
      const tags = [...new Set([...former.tags, ...(change.addTags ?? [])])];
      return { ...former, text, spans, tags };
    };
    const held = this.heldBack.findLast(({ message }) => message.id === id);
    if (held) held.message = amended(held.message);
    const message = held ? undefined : this.messages.replace(id, amended);
    if (message) this.list.signals.emit('message-changed', { conversation: this, message });
  }

  setTyping(typing: boolean): void {
    if (this.kind !== 'direct' && this.kind !== 'room') return;
    this.account?.session?.setTyping?.(this, typing);
  }

  editInput(edit: InputEdit): void {
    this.list.signals.emit('input-edited', { conversation: this, edit });
  }

  show(): void {
    if (this.isOpen) this.announce('conversation-shown');
  }

  clear(): void {
    this.messages.clear();
    this.announce('conversation-cleared');
  }

  close(): void {
    if (this.isOpen) this.route.close?.(this);
  }

  markRead(): void {
    if (this.unread === 0) return;
    this.unread = this.mentions = 0;
    this.announce('conversation-changed');
  }

  /** Drops what was only true while connected. */
  resetConnectionState(): void {
    this.showPrompt(undefined, undefined);
    this.inputHidden = this.isJoining = false;
    this.typing = [];
    this.members.clear();
    this.announce('conversation-changed');
    if (!this.joined) return;
    this.joined = false;
    this.announce('room-left');
  }

  announce(
    signal:
      | `conversation-${'changed' | 'cleared' | 'shown' | 'resized'}`
      | `${'prompt' | 'typing' | 'topic'}-changed`
      | `room-${'joined' | 'left'}`,
  ): void {
    this.list.signals.emit(signal, { conversation: this });
  }

  private compose(content: TextLike, kind: MessageKind, details?: MessageDetails): Message {
    const { text, spans } = printableText(content);
    return {
      id: this.list.nextMessageId(),
      time: details?.time ?? this.list.clock.now(),
      kind: details?.kind ?? kind,
      from: details?.from && printableName(details.from),
      text,
      spans,
      tags: details?.tags ?? NO_TAGS,
      ref: details?.ref,
    };
  }

  private afterFilters(message: Message, finish: (passed: Message | undefined) => void): void {
    if (this.feeding >= DEEPEST_FEEDING || this.heldBack.length >= MOST_HELD_BACK) {
      throw new UserError('Received text keeps feeding in more text, so this line was refused.');
    }
    const depth = this.feeding++;
    const filterAndFinish = (): void => {
      const event = { conversation: this, message };
      const passed = this.list.signals.filter('message-receiving', event)?.message;
      this.feeding = depth;
      // A filter's replacement is as little to be trusted as the network's text.
      finish(passed && passed !== message ? { ...passed, ...printableText(passed) } : passed);
    };
    this.list.unwinder.ensure(filterAndFinish, () => {
      this.feeding = depth;
      if (depth > 0 || this.heldBack.length === 0) return;
      for (const held of this.heldBack.splice(0)) this.place(held.message, held.isReceived);
    });
  }

  private place(message: Message, isReceived: boolean): void {
    if (this.feeding > 0) {
      this.heldBack.push({ message, isReceived });
      return;
    }
    this.messages.add(message, this.list.scrollbackLimit);
    if (this.watchers === 0) this.countUnread(message);
    const event = { conversation: this, message };
    this.list.signals.emit('message-added', event);
    if (isReceived) this.list.signals.emit('message-received', event);
  }

  private countUnread({ kind, tags }: Message): void {
    if (!SPOKEN.includes(kind) || tags.includes('own') || tags.includes('drawn')) return;
    this.unread++;
    if (this.kind === 'direct' || tags.includes('mention')) this.mentions++;
  }

  private showPrompt(lastPrompt: Message | undefined, unfinished: Message | undefined): void {
    const before = this.prompt;
    this.lastPrompt = lastPrompt;
    this.unfinished = unfinished;
    if (this.prompt !== before) this.announce('prompt-changed');
  }
}
