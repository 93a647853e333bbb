import { arg } from '../../../plugin-sdk/index.js';
import { KeyCheck } from '../dialogs/key-check.js';
import { FUNCTION_NAMES, perform } from '../functions.js';
import { DEFAULT_KEYS } from '../keymap.js';
import type { Screen } from '../screen.js';

const NAME_COLUMN = 20;

export function addInputCommands(screen: Screen): void {
  const { commands } = screen.hub;

  commands.add({
    name: 'key',
    summary: 'Does what a key would do, by the name of the function. Alone, lists them.',
    help: 'To give a function another key: /bind add ctrl-o /key delete-word-left',
    args: {
      function: arg.word({ optional: true, complete: () => FUNCTION_NAMES }),
      text: arg.rest({ optional: true, help: 'For insert, set, go-to-tab and help.' }),
    },
    run({ args, reply }) {
      if (args.function === undefined) return reply(listOfFunctions());
      // Not awaited, since `enter` itself waits for the command that is running.
      const work =
        args.function === 'enter'
          ? screen.input.draft.enterByCommand()
          : perform(screen, args.function, args.text);
      screen.attempt(() => work);
    },
  });

  commands.add({
    name: 'keycheck',
    summary: 'Names the next key that you press, as /bind spells it.',
    run: () => screen.layers.open(new KeyCheck(screen)),
  });

  commands.add({
    name: 'converse',
    summary: 'Puts a text before each line that you type here. Alone, stops that.',
    help: 'For example: /converse tell bob',
    args: { text: arg.rest({ optional: true }) },
    run({ args: { text = '' }, conversation, reply }) {
      const prefix = text.trim().toLowerCase() === 'stop' ? '' : text.trim();
      screen.input.draftOf(conversation).prefix = prefix;
      reply(
        prefix ? `Lines now start with "${prefix}". /converse stops that.` : 'Lines go as typed.',
      );
    },
  });

  commands.add({
    name: 'plugin',
    summary: 'Opens the plugin list.',
    run: () => void perform(screen, 'plugins'),
  });

  commands.add({
    name: 'manual',
    summary: 'Opens a page of the manual.',
    args: { page: arg.word({ optional: true }) },
    run: async ({ args }) => void (await perform(screen, 'help', args.page)),
  });
}

function listOfFunctions(): string {
  const lineOf = (name: (typeof FUNCTION_NAMES)[number]): string =>
    (name.padEnd(NAME_COLUMN) + (DEFAULT_KEYS[name] ?? []).join(' ')).trimEnd();
  return FUNCTION_NAMES.map(lineOf).join('\n');
}
