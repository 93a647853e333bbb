import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  type Conversation,
  type Hub,
  inOrder,
  Input,
  type Origin,
  type Outcome,
  type Registration,
  UserError,
} from 'mudlark/plugin-sdk';
import type { Hole, Template } from './template.js';
import type { Values } from './values.js';

/** Gives the value of a function call in a body, as text. Parts of `code` that are data are values. */
export type Evaluator = (code: Input, conversation: Conversation) => string;

/** Longer than any command, and short enough that a body which doubles its text fails quickly. */
const LONGEST_COMMAND = 2 ** 22;

/** Fills bodies and runs them. What fills a hole is never parsed as a body again. */
export class BodyRunner {
  private evaluator: Evaluator | undefined;

  constructor(private readonly hub: Hub) {}

  evaluateWith(evaluator: Evaluator): Registration {
    this.evaluator = evaluator;
    return this.hub.onEnd(() => (this.evaluator = undefined));
  }

  /** Each command is filled when its turn comes, so it sees what those before it have set. */
  run(
    body: readonly Template[],
    values: Values,
    conversation: Conversation,
    origin?: Origin,
  ): Outcome {
    return inOrder(body, (command) => {
      const outcome = conversation.run(this.fill(command, values, conversation), origin);
      // Going on in a later turn keeps bodies that pause and run each other from starving the hub.
      return outcome?.then(() => nextTurn());
    });
  }

  fill(template: Template, values: Values, conversation: Conversation): Input {
    const parts = template.map((part) =>
      part.type === 'text' ? part.text : this.valueOf(part, values, conversation),
    );
    if (parts.reduce((length, { text }) => length + text.length, 0) > LONGEST_COMMAND) {
      throw new UserError('A command grew past 4 million characters, and was not run.');
    }
    return Input.join(parts);
  }

  private valueOf(hole: Hole, values: Values, conversation: Conversation): Input {
    if (hole.type === 'call') {
      if (!this.evaluator) throw new UserError('Calling a function needs /plugin enable js.');
      return Input.data(this.evaluator(this.fill(hole.code, values, conversation), conversation));
    }
    const value =
      hole.type === 'name'
        ? (values.named(hole.name) ?? this.hub.variables.get(hole.name, conversation.account))
        : values[hole.andRest ? 'capturesFrom' : 'capture'](hole.index);
    if (hole.fallback && !value?.text) return this.fill(hole.fallback, values, conversation);
    if (value) return value;
    const name = hole.type === 'name' ? hole.name : hole.index;
    throw new UserError(
      `There is no variable ${name}. Give it a value with /var set, or write \${${name}:-default}.`,
    );
  }
}
