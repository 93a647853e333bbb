import type {
  Conversation,
  Message,
  MessageKind,
  Size,
  TextLink,
} from '../../../plugin-sdk/index.js';
import type { ScreenContext } from '../context.js';
import type { Point } from '../drawing/canvas.js';
import type { Region } from '../drawing/region.js';
import { drawViewport } from '../scrollback/draw-viewport.js';
import { Excerpt } from '../scrollback/excerpt.js';
import { TIMESTAMP_WIDTH } from '../scrollback/message-style.js';
import { type Shape, Viewport } from '../scrollback/viewport.js';

/** Which of a conversation's messages a pane shows, and under which name it keeps its place. */
export interface View {
  readonly conversation: Conversation;
  readonly key: string;
  readonly only?: readonly MessageKind[];
  readonly except?: readonly MessageKind[];
}

/** Draws conversations in panes, and keeps the scroll position of each. */
export class ConversationPanes {
  private readonly viewports = new WeakMap<Conversation, Map<string, Viewport>>();

  constructor(private readonly screen: ScreenContext) {
    screen.hub.signals.on('conversation-cleared', ({ conversation }) => {
      // A panel is cleared each time that its picture is drawn anew, and keeps its place.
      for (const viewport of this.viewports.get(conversation)?.values() ?? []) viewport.follow();
      if (conversation.kind !== 'panel') this.viewports.delete(conversation);
    });
  }

  /** The room that a pane has for the server's own text. */
  textSize({ width, height }: Region, conversation?: Conversation): Size {
    const margin = this.hasTimestamps(conversation) ? TIMESTAMP_WIDTH : 0;
    return { columns: Math.max(1, width - margin), rows: Math.max(1, height) };
  }

  viewportOf(view: View, region: Region): Viewport {
    const { conversation, key, only } = view;
    const byKey = this.viewports.get(conversation) ?? new Map<string, Viewport>();
    this.viewports.set(conversation, byKey);
    const shape = this.shapeOf(view, region);
    const { history } = this.screen.hub;
    const viewport =
      byKey.get(key) ??
      (only
        ? new Viewport(new Excerpt(conversation.messages, only), shape)
        : new Viewport(conversation.messages, shape, (count, before) =>
            history.earlier(conversation, count, before),
          ));
    byKey.set(key, viewport);
    viewport.reshape(shape);
    return viewport;
  }

  /** Leaves in `region` the rows that stayed empty. */
  draw(region: Region, view: View, viewport: Viewport, onClick: () => void): void {
    const { screen } = this;
    const { conversation, only } = view;
    const linkAt = (point: Point): TextLink | undefined => region.canvas.styleAt(point).link;
    region.onMouse({
      scroll: (rows) => screen.attempt(() => viewport.scroll(rows)),
      describe(point) {
        const link = linkAt(point);
        return link && ('send' in link ? `Click to send: ${link.send}` : link.url);
      },
      click(point) {
        const link = linkAt(point);
        if (link && 'send' in link) conversation.send(link.send);
        else onClick();
      },
    });
    drawViewport(region, viewport, only ? undefined : conversation.prompt, screen.theme);
  }

  private shapeOf({ conversation, except = [] }: View, { width, height }: Region): Shape {
    const { settings, theme } = this.screen;
    const { messages, prompt } = conversation;
    const last = messages.at(messages.end - 1);
    // The prompt is held below the other messages, so it is not also shown as the last of them.
    const held = last?.id === prompt?.id ? last : undefined;
    return {
      height,
      splits: settings.get('split'),
      isShown: (message: Message) => message !== held && !except.includes(message.kind),
      format: {
        theme,
        width,
        indent: settings.get('indent'),
        hasTimestamps: this.hasTimestamps(conversation),
        isChat: isChat(conversation),
      },
    };
  }

  private hasTimestamps(conversation?: Conversation): boolean {
    const when = this.screen.settings.get('timestamps', conversation?.account);
    return when === 'chats' ? isChat(conversation) : when === 'always';
  }
}

function isChat(conversation?: Conversation): boolean {
  return conversation?.kind === 'room' || conversation?.kind === 'direct';
}
