import { type Conversation, UserError } from '../../../plugin-sdk/index.js';
import type { InputHistory } from '../../input-history.js';
import type { ScreenContext } from '../context.js';
import { offerFor } from './candidates.js';
import { Completion } from './completion.js';
import { LineEditor } from './line-editor.js';
import { Recall } from './recall.js';

const MOST_LEARNT_WORDS = 5000;

/** One conversation's input line: what is typed there, and the ways to recall and complete it. */
export class Draft {
  /** What `/converse` puts before each line. */
  prefix = '';
  private plain: LineEditor;
  /** In use while the server hides input, so that the unsent text waits in `plain`. */
  private secret: LineEditor | undefined;
  private readonly recall = new Recall(() => this.pastLines);
  private lastCompletion: Completion | undefined;
  /** Entered lines that may yet turn out to hold a secret, and so are not in the history. */
  private readonly running: string[] = [];
  private isEnteringByCommand = false;
  private learnt: string[] = [];

  constructor(
    private readonly screen: ScreenContext,
    private readonly history: InputHistory,
    readonly conversation: Conversation,
  ) {
    this.plain = new LineEditor(screen.kills);
  }

  get editor(): LineEditor {
    return this.conversation.inputHidden ? (this.secret ??= LineEditor.masked()) : this.plain;
  }

  /** The line for commands, even while a password is being typed in its place. */
  get commandLine(): LineEditor {
    return this.plain;
  }

  get completion(): Completion | undefined {
    return this.lastCompletion?.isUnderWay(this.editor) ? this.lastCompletion : undefined;
  }

  /** Oldest first. */
  get pastLines(): string[] {
    if (this.conversation.inputHidden) return [];
    const saved = this.history.lines(this.conversation);
    return [...saved.filter((line) => !this.running.includes(line)), ...new Set(this.running)];
  }

  /** Half a password must not be there at the next prompt. */
  forgetSecret(): void {
    if (!this.conversation.inputHidden) this.secret = undefined;
  }

  async enter(): Promise<void> {
    const { conversation, screen } = this;
    const { text, isMasked } = this.editor;
    if (conversation.inputHidden) {
      this.secret = Object.assign(LineEditor.masked(), { isMasked });
      await screen.enter(text, conversation);
      return;
    }

    const isKept = conversation.kind === 'stream' && screen.settings.get('keepInput');
    if (isKept) this.plain.selectAll();
    else this.startAfresh();
    this.running.push(text);
    const isCommand = text.startsWith('/') && !text.startsWith('//');
    const line = isCommand || !this.prefix ? text : this.prefixed(text.replace(/^\//, ''));
    const { secret } = await screen.enter(line, conversation);
    this.running.splice(this.running.indexOf(text), 1);
    if (!secret) this.remember(text);
    else if (this.plain.text === text) this.startAfresh();
  }

  /** A line that a command enters may not enter another, which could go on for ever. */
  async enterByCommand(): Promise<void> {
    if (this.isEnteringByCommand) {
      throw new UserError('A line that a command has entered cannot enter another.');
    }
    this.isEnteringByCommand = true;
    await this.enter().finally(() => (this.isEnteringByCommand = false));
  }

  prefixed(line: string): string {
    return this.prefix ? `${this.prefix} ${line}` : line;
  }

  remember(line: string): void {
    const { conversation, screen } = this;
    // The line may have been the one that removed its world, or closed the hub.
    if (conversation.isOpen && !screen.hub.signal.aborted) this.history.add(conversation, line);
  }

  recallLine(direction: 1 | -1): void {
    this.recall.step(this.editor, direction);
  }

  complete(direction: 1 | -1): void {
    const { conversation, editor, screen } = this;
    if (conversation.inputHidden) return;
    this.lastCompletion =
      this.completion ??
      new Completion(editor, offerFor(editor, conversation, screen.hub.commands, this.learnt));
    this.lastCompletion.step(direction);
  }

  /** Offers more words for completion, before those on the screen. */
  learn(words: readonly string[]): void {
    this.learnt = [...new Set([...words, ...this.learnt])].slice(0, MOST_LEARNT_WORDS);
  }

  private startAfresh(): void {
    const { delimiters } = this.plain;
    this.plain = Object.assign(new LineEditor(this.screen.kills), { delimiters });
    this.recall.reset();
  }
}
