import { type Account, type Hub, type Input, UserError } from 'mudlark/plugin-sdk';
import type { Binding } from '../definitions/entries.js';
import { excerpt } from '../language/errors.js';
import { unescape } from '../language/escapes.js';
import { keyLabelled } from '../language/key-sequences.js';
import { splitWord } from '../language/syntax.js';
import type { Context } from '../runtime/context.js';
import { runBody } from '../runtime/interpreter.js';
import type { Task } from '../runtime/scheduler.js';
import { mirror } from './mirror.js';
import type { World } from './world.js';

/** powwow's editing functions, and the hub's names for them. */
export const EDITING_FUNCTIONS = new Map(
  Object.entries({
    '&begin-of-line': 'line-start',
    '&clear-line': 'clear-line',
    '&complete-line': 'history-complete',
    '&complete-word': 'complete',
    '&del-char-left': 'delete-char-left',
    '&del-char-right': 'delete-char-right',
    '&del-word-left': 'delete-word-left',
    '&del-word-right': 'delete-word-right',
    '&downcase-word': 'downcase-word',
    '&end-of-line': 'line-end',
    '&enter-line': 'enter',
    '&insert-string': 'insert',
    '&kill-to-eol': 'delete-to-end',
    '&next-char': 'char-right',
    '&next-line': 'history-next',
    '&next-word': 'word-right',
    '&prev-char': 'char-left',
    '&prev-line': 'history-previous',
    '&prev-word': 'word-left',
    '&redraw-line': 'redraw',
    '&redraw-line-noprompt': 'redraw',
    '&suspend': 'suspend',
    '&to-history': 'history-put',
    '&transpose': 'transpose-chars',
    '&transpose-chars': 'transpose-chars',
    '&transpose-words': 'transpose-words',
    '&upcase-word': 'upcase-word',
  }),
);

export function isEditingFunction(command: Input): boolean {
  return command.startsWith('&') && EDITING_FUNCTIONS.has(splitWord(command)[0].text);
}

export function runEditingFunction(command: Input, { setting }: Context): void {
  const [word, argument] = splitWord(command);
  const name = EDITING_FUNCTIONS.get(word.text);
  if (!name) {
    throw new UserError(`"${excerpt(word.text)}" is no editing function. #help keys lists them.`);
  }
  const text = name === 'insert' ? unescape(argument).text : undefined;
  if (setting.press?.edit) setting.press.edit(name, text);
  else if (text === undefined) setting.conversation.editInput({ action: 'perform', name });
  else setting.conversation.editInput({ action: 'insert', text });
}

export function* runBinding({ command }: Binding, context: Context): Task {
  if (isEditingFunction(command)) return runEditingFunction(command, context);
  context.world.recorders.noteTyped(command.text);
  yield* runBody(command, context.with({ echo: context.definitions.settings.keyecho }));
}

export function watchKeys(hub: Hub, account: Account, world: World): void {
  const { bindings } = world.definitions;
  mirror(hub, bindings, {
    basisOf: (binding) => binding,
    register: (binding) =>
      hub.keys.bind(
        keyOf(binding),
        (press) => {
          const setting = { conversation: press.conversation, press };
          // Editing must not wait for a shell command to end.
          if (isEditingFunction(binding.command)) {
            runEditingFunction(binding.command, world.idleContext().with(setting));
          } else world.start(setting, (context) => runBinding(binding, context));
        },
        { name: binding.key, account, bounded: true },
      ),
  });
}

/** A key that is known by name works on every terminal, whatever that sends for it. */
function keyOf({ key, sequence }: Binding): string {
  const known = keyLabelled(key);
  return known?.sequence === sequence && sequence.length > 1 ? known.name : sequence;
}
