import { emitKeypressEvents, type Key } from 'node:readline';
import { deferred } from '../deferred.js';
import { printable } from '../standard-streams.js';
import type { Opening, Terminal } from '../terminal.js';
import type { Addressee, Dialogue } from './dialogue.js';
import { NO_DRAFT } from './draft-view.js';
import { LineEditor } from './line-editor.js';
import type { LineSource } from './line-source.js';
import { hint } from './wording.js';

/** Input from a keyboard, key by key. */
export class KeyboardInput implements LineSource {
  private dialogue: Dialogue | undefined;
  /** The line for the hub, which is kept while a password or an answer is typed. */
  private main: LineEditor | undefined;
  private aside: { readonly addressee: Addressee; readonly editor: LineEditor } | undefined;
  private previousKey = '';
  private readonly ended = deferred();
  private readonly onKeypress = (text: string | undefined, key: Key): void => this.press(text, key);

  constructor(
    private readonly terminal: Terminal,
    private readonly opening: Opening,
  ) {}

  read(dialogue: Dialogue): Promise<void> {
    const { input } = this.terminal;
    this.dialogue = dialogue;
    this.terminal.setRawMode(true);
    emitKeypressEvents(input);
    input.on('keypress', this.onKeypress);
    input.once('end', () => this.ended.resolve());
    return this.ended.promise;
  }

  isTyping(): boolean {
    return this.dialogue !== undefined && this.editorFor(this.dialogue).draft.text !== '';
  }

  /** A secret is not shown at all, as at a shell's password prompt. */
  onChange(): void {
    const { dialogue } = this;
    if (!dialogue) return;
    const { text, cursor } = this.editorFor(dialogue).draft;
    dialogue.printer.showDraft(dialogue.isMasked ? NO_DRAFT : { text, cursor });
  }

  dispose(): void {
    this.dialogue = undefined;
    this.terminal.input.off('keypress', this.onKeypress);
    this.terminal.setRawMode(false);
  }

  private editorFor(dialogue: Dialogue): LineEditor {
    const { addressee } = dialogue;
    if (addressee === 'hub') {
      this.aside = undefined;
      return (this.main ??= new LineEditor(dialogue));
    }
    if (this.aside?.addressee !== addressee) {
      this.aside = { addressee, editor: new LineEditor(dialogue) };
    }
    return this.aside.editor;
  }

  private press(text: string | undefined, key: Key): void {
    const { dialogue, previousKey } = this;
    if (!dialogue) return;
    const editor = this.editorFor(dialogue);
    const name = `${key.ctrl ? 'ctrl-' : ''}${key.meta ? 'alt-' : ''}${key.name ?? ''}`;
    this.previousKey = name;

    if (name === 'return' || name === 'enter') {
      // Node calls CR `return` and LF `enter`. Pasted together, they end one line.
      if (name === 'return' || previousKey !== 'return') this.submit(dialogue, editor);
    } else if (name === 'ctrl-c') {
      this.interrupt(dialogue, editor, previousKey === 'ctrl-c');
    } else if (name === 'ctrl-d' && editor.draft.text === '') {
      this.endInput(dialogue);
    } else if (name === 'ctrl-z') {
      void this.suspend(dialogue);
    } else if (text && name !== 'tab' && !key.meta && printable(text) === text) {
      editor.type(text);
    } else {
      editor.press(name);
    }
    dialogue.questions.askNext();
    this.onChange();
  }

  private submit(dialogue: Dialogue, editor: LineEditor): void {
    const line = editor.take();
    dialogue.printer.keepDraft();
    dialogue.takeTyped(line);
  }

  /** Ctrl-C gives up the smallest thing there is to give up. */
  private interrupt(dialogue: Dialogue, editor: LineEditor, isRepeated: boolean): void {
    const { questions, printer, frontend } = dialogue;
    const isConnected = frontend.hub.accounts.list().some(({ state }) => state === 'connected');
    if (editor.take() !== '') {
      this.previousKey = '';
    } else if (questions.form) {
      this.previousKey = '';
      questions.cancel();
    } else if (isRepeated || this.terminal.isAttached || !isConnected) {
      this.opening.leave();
    } else {
      printer.line(hint('Press Ctrl-C again to disconnect and quit.'));
    }
  }

  private endInput({ printer, frontend }: Dialogue): void {
    const isConnected = frontend.hub.accounts.list().some(({ state }) => state === 'connected');
    if (isConnected && !this.terminal.isAttached) {
      printer.line(hint('Input has ended. Mudlark stays until its connections close, or Ctrl-C.'));
    }
    this.dispose();
    this.ended.resolve();
  }

  private async suspend({ printer, questions }: Dialogue): Promise<void> {
    printer.keepDraft();
    printer.flush();
    await this.terminal.suspend();
    questions.prompt();
  }
}
