import { type Conversation, Input, type Origin } from 'mudlark/plugin-sdk';
import { isContinued, joinContinued } from '../language/continuation.js';
import { MOST_HISTORY, MOST_WORDS } from '../language/limits.js';
import { splitWord } from '../language/syntax.js';
import { DELIMITERS } from '../language/words.js';
import type { Context } from '../runtime/context.js';
import { send } from '../runtime/hand-over.js';
import { runLine } from '../runtime/interpreter.js';
import type { Task } from '../runtime/scheduler.js';
import type { World } from './world.js';

/** Takes the lines that are entered in a world, and keeps what powwow knows about typing. */
export class Keyboard {
  /** `#quote`: only lines that start with `#` are read as commands. */
  verbatim = false;
  prefix = '';
  /** Oldest first. */
  readonly history: Input[] = [];
  readonly words = new Set<string>();
  private continued: string[] = [];

  constructor(private readonly world: World) {}

  /** Says whether the line is powwow's. If so, it has run or is waiting its turn. */
  take(conversation: Conversation, input: Input, origin: Origin): boolean {
    const { world } = this;
    if (world.handedOver.delete(input)) return false;
    const isAlias = world.definitions.aliases.get(splitWord(input)[0].text)?.enabled;
    if (input.startsWith('/') && !isAlias && this.continued.length === 0) return false;

    const isEntered = origin.typed === true || origin.source !== undefined;
    const line = isEntered && !input.hasData() ? this.complete(input) : input;
    if (!line) return true;
    if (origin.typed) {
      world.recorders.noteTyped(line.text);
      if (this.prefix) conversation.editInput({ action: 'set', text: this.prefix });
    }
    const { diverted } = world.sessions;
    const divert = diverted && conversation === world.conversation ? { session: diverted } : {};
    const setting = { conversation, origin, echo: origin.typed || undefined, ...divert };
    world.start(setting, (context) => this.run(line, context));
    return true;
  }

  remember(line: Input): void {
    this.history.push(line);
    if (this.history.length > MOST_HISTORY) this.history.shift();
    if (this.world.definitions.settings.history) this.world.saver.noteChange();
  }

  learn(words: readonly string[]): void {
    for (const word of words) this.words.add(word);
    for (const oldest of this.words) {
      if (this.words.size <= MOST_WORDS) break;
      this.words.delete(oldest);
    }
    if (this.world.definitions.settings.words) this.world.saver.noteChange();
  }

  /** Saved words and delimiters are read at start-up, before there is a frontend to tell. */
  informEditor(): void {
    const { conversation, definitions } = this.world;
    const { delimiters } = definitions.settings;
    if (this.words.size > 0) conversation.editInput({ action: 'learn', words: [...this.words] });
    if (delimiters !== DELIMITERS.normal) {
      conversation.editInput({ action: 'delimiters', text: delimiters });
    }
  }

  /** Holds a `#` command that ends in a backslash until its last line comes. */
  private complete(input: Input): Input | undefined {
    const { text } = input;
    if (this.continued.length === 0 && !(text.startsWith('#') && isContinued(text))) return input;
    this.continued.push(text);
    return isContinued(text) ? undefined : Input.from(joinContinued(this.continued.splice(0)));
  }

  private *run(line: Input, context: Context): Task {
    const isTyped = context.setting.origin?.typed;
    try {
      const isVerbatim = this.verbatim && isTyped && !line.startsWith('#');
      if (isVerbatim || line.text === '') send(line.text, context);
      else yield* runLine(line, context);
    } finally {
      // Afterwards, so that `#history 1` means the line before itself.
      if (isTyped && line.text !== '') this.remember(line);
    }
  }
}
