// Other languages run as hub commands, and meet powwow's variables among the hub's.
import { Input, UserError } from 'mudlark/plugin-sdk';
import { leadingNumber, textOf } from '../calculator/values.js';
import { opensWith, takeBracketed } from '../language/scanner.js';
import { replaceIn, withoutData } from '../language/syntax.js';
import { isName, type Variable } from '../language/variables.js';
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

/** Puts the variables among the hub's. Gives the way to take them back, with the code's changes. */
function lendVariables(context: Context): () => void {
  const { variables } = context.world.hub;
  const { account } = context.setting.conversation;
  const own = new Map(variables.entries(account));
  const lent = sharedVariables(context);
  for (const [name, variable] of lent) variables.set(name, textOf(context.read(variable)), account);
  const before = new Map(variables.entries(account));

  return () => {
    for (const [name, value] of variables.entries(account)) {
      const variable = lent.get(name) ?? { sigil: '$', name };
      if (value.text === before.get(name)?.text || !(lent.has(name) || isName(name))) continue;
      context.write(variable, variable.sigil === '$' ? value : (leadingNumber(value.text) ?? 0n));
    }
    for (const name of lent.keys()) {
      const value = own.get(name);
      if (value) variables.set(name, value, account);
      else variables.delete(name, account);
    }
  };
}

function* runCode(language: string, args: Input, context: Context): Task {
  if (isBlank(args)) {
    throw new UserError(`#${language} needs some code. Put it in braces if it has a ;`);
  }
  const { plugins } = context.world.hub;
  const written = opensWith(args, '{') ? takeBracketed(args, '{')[0] : args;
  // Other backslashes belong to the code's own language.
  const code = replaceIn(written, withoutData(written), /\\;/g, () => ';');
  if (!plugins.isEnabled(language)) yield* waitFor(plugins.enable(language));
  const takeBack = lendVariables(context);
  try {
    yield* runInHub(Input.join([`/${language} `, code]), context.with({ origin: undefined }));
  } finally {
    takeBack();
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
    yieldsName: true,
    run: (args, context) => runCode(name, args, context),
  };
}

export const SCRIPTING_COMMANDS: PowwowCommand[] = [
  { name: 'module', usage: 'plugin', summary: 'enables a Mudlark plugin', run: enableModule },
  language('js', 'JavaScript'),
  language('lua', 'Lua'),
];
