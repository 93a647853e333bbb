import { type Account, arg, type Hub, Input, UserError } from 'mudlark/plugin-sdk';
import { describeScope, GLOBAL_OPTION, scopeOf, storeOf } from '../scope.js';

const STORED = 'variable/';

export function restoreVariables(hub: Hub, account: Account | undefined): void {
  for (const [key, text] of storeOf(hub, account).entries<string>(STORED)) {
    hub.variables.set(key.slice(STORED.length), Input.from(text), account);
  }
}

export function addVariableCommands(hub: Hub): void {
  const name = arg.word({
    complete: ({ account }) =>
      [...hub.variables.entries(account), ...hub.variables.entries()].map(([key]) => key),
  });

  hub.commands.add({
    name: 'var set',
    summary: 'Sets a variable, which a body reads as ${name}.',
    args: { name, value: arg.body({ optional: true }) },
    options: GLOBAL_OPTION,
    run({ args: { name, value = Input.from('') }, options, conversation, origin, reply }) {
      const account = scopeOf(conversation, options.global);
      hub.variables.set(name, value, account);
      if (!origin.typed) return;
      storeOf(hub, account).set(STORED + name, value.text);
      reply(`Set ${name} ${describeScope(account)}.`);
    },
  });

  hub.commands.add({
    name: 'var remove',
    summary: 'Removes a variable.',
    args: { name },
    options: GLOBAL_OPTION,
    run({ args: { name }, options, conversation, origin, reply }) {
      for (const account of [scopeOf(conversation, options.global), undefined]) {
        if (!hub.variables.delete(name, account)) continue;
        storeOf(hub, account).delete(STORED + name);
        if (origin.typed) reply(`Removed ${name} ${describeScope(account)}.`);
        return;
      }
      if (origin.typed) throw new UserError(`There is no variable ${name}. /var lists them.`);
    },
  });

  hub.commands.add({
    name: 'var list',
    summary: 'Lists the variables here.',
    args: { name: arg.word({ optional: true, help: 'Only those whose names hold this.' }) },
    run({ args: { name = '' }, conversation: { account }, reply }) {
      const lines = [...(account ? [account] : []), undefined].flatMap((scope) =>
        hub.variables
          .entries(scope)
          .filter(([key]) => key.includes(name))
          .map(([key, value]) => `${key} = ${value.text}${scope ? '' : '  (global)'}`),
      );
      if (lines.length === 0) reply('There are no variables to list. Set one with /var set.');
      for (const line of lines) reply(line);
    },
  });
}
