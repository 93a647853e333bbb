import { formatValue, isMasked, parseValue } from '../../../plugin-sdk/field-values.js';
import {
  type Account,
  arg,
  type Hub,
  type PrefEntry,
  type TextLike,
  UserError,
} from '../../../plugin-sdk/index.js';
import { didYouMean } from '../../kernel/suggest.js';
import { aside, table } from './table.js';
import { findWorld, worldArgument } from './world-argument.js';

export function addPrefCommands(hub: Hub): void {
  const paths = (): string[] => hub.prefTree.list().map(({ path }) => path);

  hub.commands.add({
    name: 'set',
    summary: 'Shows the prefs under a path, or sets one.',
    help: [
      'Lists are separated by commas, and "" is the empty text.',
      '  /set /core',
      '  /set --world moor /core/reconnect/enabled off',
    ].join('\n'),
    args: {
      path: arg.word({ optional: true, complete: paths }),
      value: arg.rest({ optional: true }),
    },
    options: {
      world: worldArgument(hub, "Shows or sets that world's override."),
      reset: arg.flag({ help: 'Goes back to the default, or drops the override.' }),
      edit: arg.flag({ help: 'Opens the prefs under the path as a form.' }),
    },
    run({ args, options, conversation, reply, conceal }) {
      const path = `/${(args.path ?? '').replace(/^\/|\/$/g, '')}`;
      const entries = hub.prefTree.list(path);
      const exact = entries.find((entry) => entry.path === path);
      if (args.value !== undefined && (!exact || isMasked(exact.field))) conceal();
      if (entries.length === 0) {
        throw new UserError(
          `There is no pref ${path}.${didYouMean(path, paths()) || ' /set lists them.'}`,
        );
      }
      const account =
        options.world === undefined ? undefined : findWorld(hub, options.world, conversation);
      if (options.edit) return hub.prefTree.edit(path, account);

      if (options.reset || args.value !== undefined) {
        if (!exact) {
          throw new UserError(`${path} holds several prefs. Name one; /set ${path} lists them.`);
        }
        if (args.value === undefined) hub.prefTree.reset(path, account);
        else hub.prefTree.set(path, parseValue(exact.field, unquote(args.value)), account);
      }
      table(entries.map((entry) => rowOf(hub, entry, account))).forEach(reply);
      if (exact?.field.help && args.value === undefined) reply(aside(exact.field.help));
    },
  });
}

function unquote(text: string): string {
  return /^"(.*)"$/s.exec(text)?.[1] ?? text;
}

function rowOf(hub: Hub, { path, field }: PrefEntry, account: Account | undefined): TextLike[] {
  const value = formatValue(field, hub.prefTree.get(path, account));
  const choices = field.type === 'choice' ? ` (${field.choices.join(', ')})` : '';
  return [path, value === '' ? '""' : value, aside(field.label + choices)];
}
