import type { Frontend } from '../../core/index.js';
import {
  joinText,
  sliceText,
  type Alert,
  type Conversation,
  type Message,
  type StyledText,
} from '../../plugin-sdk/index.js';
import type { Printer } from './printer.js';
import { hasNote, labelled, wordAlert, wordMessage } from './wording.js';

/** Too short to notice, and long enough that a line cut between two packets is printed whole. */
const UNFINISHED_LINE_DELAY_MS = 20;
/** Typed lines that were never echoed, such as commands, are forgotten past this many. */
const MOST_AWAITED_ECHOES = 100;

/** The start of a line that is on the screen before its end has come. */
interface Preview {
  readonly conversation: Conversation;
  readonly text: string;
  /** The printer's revision just after it. */
  readonly revision: number;
}

/** Prints every conversation's messages once, labelled unless they are in the focus. */
export class Transcript {
  private preview: Preview | undefined;
  private previewTimer: NodeJS.Timeout | undefined;
  private promptRevision: number | undefined;
  private latest: Message | undefined;
  private readonly typedLines: string[] = [];

  constructor(
    private readonly frontend: Frontend,
    private readonly printer: Printer,
  ) {
    const { hub } = frontend;
    hub.signals.on('message-added', ({ conversation, message }) => this.add(conversation, message));
    hub.signals.on('message-changed', ({ conversation, message }) => {
      if (hasNote(message)) printer.line(this.word(conversation, message));
    });
    hub.signals.on('prompt-changed', ({ conversation }) => {
      if (conversation === frontend.focus) this.previewSoon();
    });
    hub.signals.on('alerted', (alert) => this.alert(alert));
    hub.onEnd(() => clearTimeout(this.previewTimer));
  }

  /** The user has typed this on the screen, so its echo would say it twice. */
  noteTyped(line: string): void {
    if (this.typedLines.push(line) > MOST_AWAITED_ECHOES) this.typedLines.shift();
  }

  /** Prints the latest messages, drawings included, whether or not they have been printed before. */
  replay(conversation: Conversation, count: number): void {
    for (const message of conversation.messages.recent(count)) {
      // A drawing is padded to fill its pane, and here it has none.
      if (message.tags.includes('drawn') && message.text.trim() === '') continue;
      this.printer.line(this.word(conversation, message));
    }
  }

  previewSoon(): void {
    this.previewTimer ??= setTimeout(() => {
      this.previewTimer = undefined;
      this.showPreview();
    }, UNFINISHED_LINE_DELAY_MS);
  }

  private add(conversation: Conversation, message: Message): void {
    const { printer } = this;
    const isFocus = conversation === this.frontend.focus;
    // A capture panel repeats the line that has just been printed.
    const isCopy = !isFocus && conversation.kind === 'panel' && message.text === this.latest?.text;
    if (isCopy || message.tags.includes('drawn') || this.wasTyped(message)) return;
    if (conversation.kind !== 'panel') this.latest = message;
    const text = this.word(conversation, message);
    if (message.kind === 'echo' && isFocus) {
      this.addEcho(text);
    } else if (message.kind === 'prompt' && isFocus) {
      printer.append(this.unseenPart(conversation, text) ?? '');
      this.promptRevision = printer.revision;
    } else if (message.kind === 'text' || message.kind === 'prompt') {
      const unseen = this.unseenPart(conversation, text);
      if (unseen) printer.finish(unseen);
    } else {
      printer.line(text);
    }
  }

  /** An alert about the line that was just printed needs only its bell. */
  private alert(alert: Alert): void {
    const isAboutLatest = this.latest?.text && alert.text.includes(this.latest.text);
    if (!isAboutLatest) this.printer.line(wordAlert(alert));
    if (alert.bell) this.printer.ringBell();
  }

  /** A command follows its prompt, as if it had been typed there. */
  private addEcho(text: StyledText): void {
    const { printer, preview } = this;
    const followsPreview = preview?.revision === printer.revision;
    if (printer.isMidLine && (followsPreview || this.promptRevision === printer.revision)) {
      printer.finish(text);
      if (followsPreview) this.preview = { ...preview, revision: printer.revision };
    } else {
      printer.line(joinText(['> ', text]));
    }
  }

  private showPreview(): void {
    const { focus } = this.frontend;
    const { prompt } = focus;
    if (!prompt?.tags.includes('provisional')) {
      // It was gagged, or it has ended already.
      if (this.preview?.conversation === focus) this.preview = undefined;
      return;
    }
    if (this.preview?.conversation === focus && this.preview.text === prompt.text) return;
    this.printer.append(this.unseenPart(focus, prompt) ?? '');
    this.preview = { conversation: focus, text: prompt.text, revision: this.printer.revision };
  }

  /**
   * What is left to print of a line, with the printer made ready for it: the rest after its
   * preview, or else all of it on a fresh line. Nothing if the preview has said it all.
   */
  private unseenPart(conversation: Conversation, text: StyledText): StyledText | undefined {
    const { preview, printer } = this;
    if (preview?.conversation === conversation) {
      this.preview = undefined;
      const isLast = preview.revision === printer.revision;
      if (text.text === preview.text && !(isLast && printer.isMidLine)) return undefined;
      if (isLast && text.text.startsWith(preview.text)) return sliceText(text, preview.text.length);
    }
    printer.endLine();
    return text;
  }

  private wasTyped(message: Message): boolean {
    const isOwn = message.kind === 'echo' || message.tags.includes('own');
    if (!isOwn || hasNote(message)) return false;
    const index = this.typedLines.indexOf(message.text);
    this.typedLines.splice(0, index + 1);
    return index !== -1;
  }

  private word(conversation: Conversation, message: Message): StyledText {
    const text = wordMessage(message);
    const { focus, hub } = this.frontend;
    const needsLabel = conversation !== focus && conversation !== hub.conversations.console;
    return needsLabel ? labelled(conversation, text) : text;
  }
}
