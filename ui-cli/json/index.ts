import type { RunningHub } from '../../core/index.js';
import { BatchedOutput } from '../lines/batched-output.js';
import { Pace } from '../lines/pace.js';
import { readLines } from '../lines/read-lines.js';
import { cancelUnanswerable } from '../lines/unanswerable.js';
import type { Opening, Terminal, UserInterface } from '../terminal.js';
import { messageEvent, placeEvent, type JsonEvent } from './events.js';
import { Interpreter } from './interpreter.js';
import { publish } from './publish.js';

/** Legal in JSON, but some readers take them for line ends, and terminals for controls. */
const AWKWARD = /[\x7f-\x9f\u2028\u2029]/g;

/** One event a line out, and one object a line in: for programs. */
export function openJson(hub: RunningHub, terminal: Terminal, opening: Opening): UserInterface {
  const frontend = hub.attach({
    kind: 'json',
    onFocus: (conversation) => emit(placeEvent('focus', conversation)),
  });
  const output = new BatchedOutput(terminal, frontend);
  const emit = (event: JsonEvent): void => output.write(`${serialize(event)}\n`);
  const pace = new Pace(frontend, opening.started);

  publish(frontend, emit);
  // What the hub said as it started, such as that a plugin is broken.
  const { console } = hub.conversations;
  for (const message of terminal.isAttached ? [] : console.messages.recent()) {
    emit(messageEvent('message', console, message));
  }

  const reading = new Interpreter(frontend, pace, emit).run(readLines(terminal.input));
  return {
    frontend,
    inputEnded: reading.then(() => {
      cancelUnanswerable(frontend, terminal);
      return pace.finished();
    }),
    dispose() {
      output.close();
      frontend.dispose();
    },
  };
}

function serialize(event: JsonEvent): string {
  return JSON.stringify(event).replace(
    AWKWARD,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
