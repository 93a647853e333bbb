import type { Frontend, RunningHub } from '../../core/index.js';
import { Pace } from '../lines/pace.js';
import { cancelUnanswerable } from '../lines/unanswerable.js';
import type { Opening, Terminal, UserInterface } from '../terminal.js';
import { Dialogue } from './dialogue.js';
import type { LineSource } from './line-source.js';
import { Printer } from './printer.js';
import { addReviewCommands } from './review-commands.js';
import { Transcript } from './transcript.js';
import { mentionWhatIsNotPrinted } from './unprinted.js';
import { hint, nameOf } from './wording.js';

const REPLAYED_MESSAGES = 20;
const FIRST_RUN_HINT =
  'You have no worlds yet. Connect with /connect telnet://HOST:PORT, ' +
  'or practise first with /tutorial. /help lists the commands.';

/** Line mode: for screen readers and pipes. */
export async function openPlain(
  hub: RunningHub,
  terminal: Terminal,
  opening: Opening,
): Promise<UserInterface> {
  const Source = terminal.inputIsTty
    ? (await import('./keyboard-input.js')).KeyboardInput
    : (await import('./piped-input.js')).PipedInput;
  const frontend: Frontend = hub.attach({
    kind: 'plain',
    onFocus(conversation) {
      if (terminal.inputIsTty) printer.line(hint(`Now in ${nameOf(conversation)}.`));
      reportSize();
      transcript.previewSoon();
      source.refresh();
    },
  });
  const printer = new Printer(terminal, frontend);
  const transcript = new Transcript(frontend, printer);
  const pace = new Pace(frontend, opening.started);
  const dialogue = new Dialogue(frontend, printer, pace, transcript, () => source);
  const source: LineSource = new Source(dialogue, terminal, opening);

  addReviewCommands(frontend, transcript, printer);
  if (terminal.inputIsTty) mentionWhatIsNotPrinted(frontend, printer);
  const reportSize = (): void => {
    // A pipe has no size, and must not take away that of a terminal on the same hub.
    if (!terminal.outputIsTty) return;
    frontend.setSize(terminal.size);
    frontend.setSize(terminal.size, frontend.focus);
  };
  reportSize();
  const resizing = terminal.on('resized', reportSize);
  for (const conversation of new Set([hub.conversations.console, frontend.focus])) {
    transcript.replay(conversation, REPLAYED_MESSAGES);
  }
  if (!opening.hasWork && hub.accounts.list().length === 0) printer.line(hint(FIRST_RUN_HINT));
  transcript.previewSoon();
  dialogue.questions.askNext();

  return {
    frontend,
    inputEnded: source.read().then(() => {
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
