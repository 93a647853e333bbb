import type { Frontend } from '../../core/index.js';
import type { Conversation } from '../../plugin-sdk/index.js';
import { InputHistory } from '../input-history.js';
import type { Pace } from '../lines/pace.js';
import type { Form } from './form.js';
import type { Typing } from './line-source.js';
import type { Printer } from './printer.js';
import { Questions } from './questions.js';
import type { Transcript } from './transcript.js';

/** Who the next line is for. A half-typed line never passes from one to another. */
export type Addressee = Form | 'hidden' | 'hub';

/** Decides what a line of input is: an answer, or a line for the hub. */
export class Dialogue {
  readonly questions: Questions;
  readonly history: InputHistory;

  constructor(
    readonly frontend: Frontend,
    readonly printer: Printer,
    readonly pace: Pace,
    private readonly transcript: Transcript,
    typing: () => Typing,
  ) {
    this.questions = new Questions(frontend, printer, typing);
    this.history = new InputHistory(frontend.hub.storage);
    frontend.hub.signals.on('conversation-changed', ({ conversation }) => {
      if (conversation === frontend.focus) typing().refresh();
    });
  }

  get addressee(): Addressee {
    return this.questions.form ?? (this.frontend.focus.inputHidden ? 'hidden' : 'hub');
  }

  get isMasked(): boolean {
    return this.questions.form?.isMasked ?? this.frontend.focus.inputHidden;
  }

  /** A line that the user has typed, and can see on the screen. */
  takeTyped(line: string): void {
    if (this.questions.wants(line)) return this.questions.take(line);
    const { focus, hub } = this.frontend;
    const { isMasked } = this;
    if (!isMasked) this.transcript.noteTyped(line);
    void this.pace.enter(line).then(({ secret }) => {
      if (secret || isMasked || hub.signal.aborted) return;
      this.remember(focus, line);
    });
    this.questions.askNext();
    this.questions.prompt();
  }

  /** A line from a pipe. Resolves when the next one may be taken. */
  async takePiped(line: string): Promise<void> {
    // Text may be the password that the connection is about to ask for.
    if (!line.startsWith('/')) await this.pace.connected();
    if (this.questions.wantsPiped(line)) {
      this.printer.finish(this.isMasked ? '' : line);
      this.questions.take(line);
      // The answer may lead to another question, which the next line is for.
      await new Promise(setImmediate);
    } else {
      void this.pace.enter(line);
    }
    await this.pace.settled();
  }

  private remember(conversation: Conversation, line: string): void {
    // The line may have removed the world whose history it would join.
    if (conversation.isOpen) this.history.add(conversation, line);
  }
}
