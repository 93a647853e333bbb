// Other languages run as hub commands, and meet powwow's variables among the hub's.
import { Input, UserError } from 'mudlark/plugin-sdk';
import { leadingNumber, textOf } from '../calculator/values.js';
import { opensWith, takeBracketed } from '../language/scanner.js';
import type { Variable } from '../language/variables.js';
import { isBlank, nameArgument } from '../runtime/arguments.js';
import type { PowwowCommand } from '../runtime/command.js';
import type { Context } from '../runtime/context.js';
import { runInHub } from '../runtime/hand-over.js';
import { type Task, waitFor } from '../runtime/scheduler.js';

/** By the hub's names: `$1` is `p1`, `@-2` is `p-2`, and of `$hp` and `@hp` the string is `hp`. */
function sharedVariables({ definitions }: Context): Map<string, Variable> {
  const strings = [...'0123456789', 'prompt', 'last_line', ...definitions.variables('$').keys()];
  const variables: Variable[] = [
    ...[...definitions.variables('@').keys()].map((name) => ({ sigil: '@', name }) as const),
    ...strings.map((name) => ({ sigil: '$', name }) as const),
  ];
  return new Map(variables.map((variable) => [variable.name.replace(/^(?=[-\d])/, 'p'), variable]));
}

function* runCode(language: string, args: Input, context: Context): Task {
  if (isBlank(args)) {
    throw new UserError(`#${language} needs some code. Put it in braces if it has a ;`);
  }
  const { hub } = context.world;
  const { account } = context.setting.conversation;
  const code = opensWith(args, '{') ? takeBracketed(args, '{')[0] : args;

  const lent = [...sharedVariables(context)].map(([name, variable]) => {
    const value = textOf(context.read(variable));
    hub.variables.set(name, value, account);
    return { name, variable, value };
  });
  try {
    if (!hub.plugins.isEnabled(language)) yield* waitFor(hub.plugins.enable(language));
    yield* runInHub(Input.join([`/${language} `, code]), context.with({ origin: undefined }));
  } finally {
    for (const { name, variable, value } of lent) {
      const now = hub.variables.get(name, account);
      if (!now || now.text === value.text) continue;
      context.write(variable, variable.sigil === '$' ? now : (leadingNumber(now.text) ?? 0n));
    }
  }
}

function* enableModule(args: Input, context: Context): Task {
  const { plugins } = context.world.hub;
  if (isBlank(args)) throw new UserError("#module needs a plugin's name. /plugin list shows them.");
  if (args.hasData()) throw new UserError('Captured text cannot name a plugin.');
  const id = nameArgument(args);
  yield* waitFor(plugins.enable(id));
  context.confirm(`The plugin ${id} is enabled.`);
}

function language(name: string, title: string): PowwowCommand {
  return {
    name,
    usage: 'code',
    summary: `runs ${title}, which finds powwow's variables in vars`,
    yieldsAbbreviations: true,
    run: (args, context) => runCode(name, args, context),
  };
}

export const SCRIPTING_COMMANDS: PowwowCommand[] = [
  { name: 'module', usage: 'plugin', summary: 'enables a Mudlark plugin', run: enableModule },
  language('js', 'JavaScript'),
  language('lua', 'Lua'),
];
