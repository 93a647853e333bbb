import type { Frontend, RunningHub } from '../../core/index.js';
import { Pace } from '../lines/pace.js';
import { cancelUnanswerable } from '../lines/unanswerable.js';
import type { Opening, Terminal, UserInterface } from '../terminal.js';
import { Dialogue } from './dialogue.js';
import type { LineSource } from './line-source.js';
import { Printer } from './printer.js';
import { addReviewCommands } from './review-commands.js';
import { Transcript } from './transcript.js';
import { hint, nameOf } from './wording.js';

const REPLAYED_MESSAGES = 20;

/** Line mode: for screen readers and pipes. */
export async function openPlain(
  hub: RunningHub,
  terminal: Terminal,
  opening: Opening,
): Promise<UserInterface> {
  const source = await lineSourceFor(terminal, opening);
  const frontend: Frontend = hub.attach({
    kind: 'plain',
    onFocus(conversation) {
      if (terminal.inputIsTty) printer.line(hint(`Now in ${nameOf(conversation)}.`));
      transcript.previewSoon();
      source.onChange();
    },
  });
  const printer = new Printer(terminal, frontend);
  const transcript = new Transcript(frontend, printer);
  const pace = new Pace(frontend, opening.started);
  const dialogue = new Dialogue(frontend, printer, pace, transcript, source);

  addReviewCommands(frontend, transcript, printer);
  frontend.setSize(terminal.size);
  const resizing = terminal.onResize(() => frontend.setSize(terminal.size));
  for (const conversation of new Set([hub.conversations.console, frontend.focus])) {
    transcript.replay(conversation, REPLAYED_MESSAGES);
  }
  transcript.previewSoon();
  dialogue.questions.askNext();

  return {
    frontend,
    inputEnded: source.read(dialogue).then(() => {
      cancelUnanswerable(frontend, terminal);
      return pace.finished();
    }),
    dispose() {
      resizing.dispose();
      printer.close();
      source.dispose();
      frontend.dispose();
    },
  };
}

async function lineSourceFor(terminal: Terminal, opening: Opening): Promise<LineSource> {
  if (terminal.inputIsTty) {
    const { KeyboardInput } = await import('./keyboard-input.js');
    return new KeyboardInput(terminal, opening);
  }
  const { PipedInput } = await import('./piped-input.js');
  return new PipedInput(terminal);
}
