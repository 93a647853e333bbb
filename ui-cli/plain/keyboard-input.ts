import { UserError, type InputEdit, type Registration } from '../../plugin-sdk/index.js';
import { deferred } from '../deferred.js';
import { meaningOf } from '../screen/keymap.js';
import type { InputEvent, KeyEvent } from '../screen/tty/input-decoder.js';
import { readInput } from '../screen/tty/keyboard.js';
import type { Opening, Terminal } from '../terminal.js';
import type { Addressee, Dialogue } from './dialogue.js';
import { Draft } from './draft.js';
import { NO_DRAFT } from './draft-view.js';
import type { LineSource } from './line-source.js';
import { hint } from './wording.js';

/** Input from a keyboard, with the same keys and bindings as the full screen. */
export class KeyboardInput implements LineSource {
  private reading: Registration | undefined;
  /** The line for the hub, which is kept while a password or an answer is typed. */
  private main: Draft | undefined;
  /** That password or answer. It is dropped with its undo steps once it is entered or unwanted. */
  private aside: { readonly addressee: Addressee; readonly draft: Draft } | undefined;
  private previousSequence = '';
  private hasWarnedOfQuitting = false;
  private readonly ended = deferred();

  constructor(
    private readonly dialogue: Dialogue,
    private readonly terminal: Terminal,
    private readonly opening: Opening,
  ) {}

  get isTyping(): boolean {
    return this.reading !== undefined && !this.draft.isEmpty;
  }

  private get draft(): Draft {
    const { addressee } = this.dialogue;
    if (addressee === 'hub') {
      this.aside = undefined;
      return (this.main ??= new Draft(this.dialogue));
    }
    if (this.aside?.addressee !== addressee) {
      this.aside = { addressee, draft: new Draft(this.dialogue) };
    }
    return this.aside.draft;
  }

  private get isConnected(): boolean {
    return this.dialogue.frontend.hub.accounts.list().some(({ state }) => state === 'connected');
  }

  read(): Promise<void> {
    const { frontend } = this.dialogue;
    this.terminal.setRawMode(true);
    this.reading = readInput(this.terminal.input, (event) => this.handle(event));
    this.terminal.on('suspend-asked', () => void this.suspend());
    this.terminal.input.once('end', () => this.ended.resolve());
    frontend.hub.signals.on('input-edited', ({ conversation, edit }) => {
      if (conversation === frontend.focus) this.applyEdit(edit);
    });
    return this.ended.promise;
  }

  /** A secret is not shown at all, as at a shell's password prompt. */
  refresh(): void {
    const { text, cursor, isMasked } = this.draft.editor;
    this.dialogue.printer.showDraft(isMasked ? NO_DRAFT : { text, cursor });
  }

  dispose(): void {
    this.reading?.dispose();
    this.reading = undefined;
    this.terminal.setRawMode(false);
  }

  private handle(event: InputEvent): void {
    if (!this.reading || this.dialogue.frontend.hub.signal.aborted) return;
    if (event.type === 'key') this.press(event);
    if (event.type === 'paste') this.paste(event.text ?? '');
    this.dialogue.questions.askNext();
    this.refresh();
  }

  private press({ name, sequence }: KeyEvent): void {
    const isSecondHalfOfCrLf = sequence === '\n' && this.previousSequence === '\r';
    this.previousSequence = sequence;
    if (name !== 'ctrl-c') this.hasWarnedOfQuitting = false;
    if (isSecondHalfOfCrLf || this.runBinding(name, sequence)) return;
    if (name === 'ctrl-d' && this.draft.isEmpty) return this.endInput();
    const [action, text] = meaningOf(name) ?? [];
    if (action) this.perform(action, text);
  }

  private paste(text: string): void {
    for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
      if (index > 0) this.submit();
      this.draft.perform('insert', line);
    }
  }

  private runBinding(name: string, sequence: string): boolean {
    const { addressee, frontend } = this.dialogue;
    if (addressee !== 'hub') return false;
    return frontend.hub.keys.press({
      name,
      sequence,
      conversation: frontend.focus,
      origin: { show: (conversation) => frontend.setFocus(conversation) },
      edit: (action, text) => {
        if (!this.perform(action, text)) throw new UserError(`Line mode cannot do ${action}.`);
      },
    });
  }

  private perform(action: string, text?: string): boolean {
    if (action === 'enter') this.submit();
    else if (action === 'interrupt') this.interrupt();
    else if (action === 'suspend') void this.suspend();
    else return this.draft.perform(action, text);
    return true;
  }

  private applyEdit(edit: InputEdit): void {
    const { addressee, history, frontend } = this.dialogue;
    if (edit.action === 'remember') history.add(frontend.focus, edit.text);
    if (addressee !== 'hub') return;
    if (edit.action === 'set') this.draft.set(edit.text);
    if (edit.action === 'insert') this.draft.perform('insert', edit.text);
    if (edit.action === 'delimiters') this.draft.editor.delimiters = edit.text;
    if (edit.action === 'perform') this.perform(edit.name);
    this.refresh();
  }

  private submit(): void {
    const line = this.draft.editor.text;
    this.refresh();
    this.dialogue.printer.keepDraft();
    this.clear();
    this.dialogue.takeTyped(line);
  }

  private clear(): void {
    this.draft.set('');
    this.aside = undefined;
  }

  /** Ctrl-C gives up the smallest thing there is to give up. */
  private interrupt(): void {
    const { questions, printer } = this.dialogue;
    if (!this.draft.isEmpty) {
      this.clear();
    } else if (questions.form) {
      questions.cancel();
    } else if (this.hasWarnedOfQuitting || this.terminal.isAttached || !this.isConnected) {
      this.opening.leave();
    } else {
      this.hasWarnedOfQuitting = true;
      printer.line(hint('Press Ctrl-C again to disconnect and quit.'));
    }
  }

  private endInput(): void {
    if (this.isConnected && !this.terminal.isAttached) {
      const notice = 'Input has ended. Mudlark stays until its connections close, or Ctrl-C.';
      this.dialogue.printer.line(hint(notice));
    }
    this.dispose();
    this.ended.resolve();
  }

  private async suspend(): Promise<void> {
    const { printer, questions } = this.dialogue;
    printer.keepDraft();
    printer.flush();
    await this.terminal.suspend();
    questions.prompt();
  }
}
