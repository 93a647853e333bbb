import type { Conversation, WorldGroup, WorldNode } from '../../../plugin-sdk/index.js';
import type { ScreenContext } from '../context.js';

/** A line of the world list. */
export type Entry =
  | { readonly group: WorldGroup; readonly members: readonly Conversation[] }
  | { readonly node?: WorldNode; readonly conversation?: Conversation; readonly isFolded: boolean };

/** The conversations that the user switches between, in the order of the world list. */
export class Tabs {
  /** The conversation whose panes are on show. The focus may be in any of them. */
  current: Conversation;
  private outline: { entries: Entry[]; tabs: Conversation[] } | undefined;
  private isChangingPane = false;

  constructor(private readonly screen: ScreenContext) {
    this.current = screen.hub.conversations.console;
    this.onFocus(screen.frontend.focus);
    for (const signal of ['world-list-changed', 'conversation-opened'] as const) {
      screen.hub.signals.on(signal, () => (this.outline = undefined));
    }
    screen.hub.signals.on('conversation-closed', () => {
      this.outline = undefined;
      if (!this.current.isOpen) this.current = screen.frontend.focus;
    });
  }

  get all(): readonly Conversation[] {
    return (this.outline ??= this.makeOutline()).tabs;
  }

  get entries(): readonly Entry[] {
    return (this.outline ??= this.makeOutline()).entries;
  }

  /** The tab that a command is about: the one in front if it was given in any pane with the focus. */
  tabOf(conversation: Conversation): Conversation {
    return conversation === this.screen.frontend.focus ? this.current : conversation;
  }

  /** A panel that has a place beside its world is no tab: the focus goes into its pane. */
  onFocus(conversation: Conversation): void {
    if (this.isChangingPane) return;
    if (!conversation.placement) this.current = conversation;
    else this.current = conversation.account?.conversation ?? this.current;
  }

  show(conversation: Conversation | undefined): void {
    if (!conversation) return;
    this.screen.frontend.setFocus(conversation);
    this.onFocus(conversation);
  }

  /** Sends typing to a conversation that is on show in this tab. */
  focusPane(conversation: Conversation): void {
    this.isChangingPane = true;
    this.screen.frontend.setFocus(conversation);
    this.isChangingPane = false;
  }

  step(direction: 1 | -1): void {
    this.show(this.all.at((this.all.indexOf(this.current) + direction) % this.all.length));
  }

  /** Mentions come first. */
  showUnread(): void {
    const index = this.all.indexOf(this.current);
    const others = [...this.all.slice(index + 1), ...this.all.slice(0, index)];
    this.show(others.find((tab) => tab.mentions > 0) ?? others.find((tab) => tab.unread > 0));
  }

  private makeOutline(): { entries: Entry[]; tabs: Conversation[] } {
    const { conversations, worldList } = this.screen.hub;
    const listed = new Set(worldList.nodes().map((node) => node.conversation));
    const unlisted = conversations.list().filter((one) => !listed.has(one) && !one.placement);
    const ofAccount = (node?: WorldNode): Conversation[] =>
      unlisted.filter(({ account }) => account === node?.account);

    const entries: Entry[] = ofAccount().map((conversation) => ({ conversation, isFolded: false }));
    for (const group of worldList.groups()) {
      const isFolded = group.folded;
      const lines = group.nodes.flatMap((node) => [
        { node, conversation: node.conversation, isFolded },
        ...(node.kind === 'world' ? ofAccount(node) : []).map((conversation) => ({
          conversation,
          isFolded,
        })),
      ]);
      entries.push({ group, members: lines.flatMap((line) => line.conversation ?? []) }, ...lines);
    }
    const tabs = entries.flatMap((entry) => ('group' in entry ? [] : (entry.conversation ?? [])));
    return { entries, tabs };
  }
}
