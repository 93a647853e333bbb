import type { Conversation } from '../../../plugin-sdk/index.js';
import { InputHistory } from '../../input-history.js';
import type { ScreenContext } from '../context.js';
import { widthOf } from '../drawing/glyphs.js';
import type { Region } from '../drawing/region.js';
import { Draft } from './draft.js';
import { drawEditor, layOutEditor } from './draw-editor.js';

const MOST_ROWS = 5;
const LONGEST_LABEL = 24;

/** The line that the user types in, which shows the draft of whichever conversation has the focus. */
export class InputLine {
  private readonly drafts = new WeakMap<Conversation, Draft>();
  private readonly history: InputHistory;
  private typingIn: Conversation | undefined;

  constructor(private readonly screen: ScreenContext) {
    this.history = new InputHistory(screen.hub.storage);
    screen.hub.signals.on('conversation-changed', ({ conversation }) => {
      this.drafts.get(conversation)?.forgetSecret();
    });
  }

  get draft(): Draft {
    return this.draftOf(this.screen.frontend.focus);
  }

  draftOf(conversation: Conversation): Draft {
    const draft =
      this.drafts.get(conversation) ?? new Draft(this.screen, this.history, conversation);
    this.drafts.set(conversation, draft);
    return draft;
  }

  /** Tells the other side when the user starts and stops writing to them. */
  reportTyping(): void {
    const { conversation, editor } = this.draft;
    const isWriting = editor.text !== '' && !editor.text.startsWith('/');
    const typingIn = isWriting ? conversation : undefined;
    if (typingIn === this.typingIn) return;
    this.typingIn?.setTyping(false);
    typingIn?.setTyping(true);
    this.typingIn = typingIn;
  }

  /** It grows with its text, up to a third of the screen. */
  heightIn({ width, height }: Region): number {
    const most = Math.max(1, Math.min(MOST_ROWS, Math.floor(height / 3)));
    return layOutEditor(this.draft.editor, width - widthOf(this.label(width)), most).rows.length;
  }

  draw(region: Region): void {
    const { theme } = this.screen;
    const { conversation, editor } = this.draft;
    region.write(this.label(region.width), conversation.inputHidden ? theme.warning : theme.accent);
    drawEditor(region, editor);
  }

  private label(width: number): string {
    const { conversation, prefix } = this.draft;
    const note = conversation.inputHidden ? 'hidden' : prefix.slice(0, LONGEST_LABEL);
    const label = note ? `${note} › ` : '› ';
    return widthOf(label) * 2 < width ? label : '';
  }
}
