import { type Account, arg, type Conversation, definePlugin, UserError } from 'mudlark/plugin-sdk';
import { isOn } from './switch.js';
import type { Worlds } from './worlds.js';

function accountOf({ account }: Conversation): Account {
  if (!account) throw new UserError('Switch to a MUD first.');
  return account;
}

export default definePlugin({
  id: 'powwow',
  name: 'powwow',
  version: '1.0.0',
  apiVersion: '1.0',
  authors: ['The Mudlark authors'],
  category: 'Scripting',
  summary: "Runs powwow's language and definition files, in the worlds where you turn it on.",
  enabledByDefault: true,

  async load(hub) {
    // The language loads only once a world uses it.
    let loading: Promise<Worlds> | undefined;
    const worlds = (): Promise<Worlds> =>
      (loading ??= import('./worlds.js').then(({ Worlds }) => new Worlds(hub)));
    const accountsOn = (): Account[] => hub.accounts.list().filter((account) => isOn(hub, account));

    hub.commands.add({
      name: 'powwow list',
      summary: 'Lists the worlds that speak powwow.',
      run({ reply }) {
        const names = accountsOn().map(({ name }) => name);
        if (names.length > 0) reply(`powwow is on in ${names.join(', ')}.`);
        else reply('powwow is on in no world. Try /powwow on, or /powwow import FILE.');
      },
    });
    hub.commands.add({
      name: 'powwow on',
      summary: "Reads this world's input as powwow does.",
      scope: 'stream',
      async run({ conversation, reply }) {
        await (await worlds()).turnOn(accountOf(conversation));
        reply('powwow is on here. #help lists its commands.');
      },
    });
    hub.commands.add({
      name: 'powwow off',
      summary: 'Makes ; # and braces plain text again. The definitions are kept.',
      scope: 'stream',
      async run({ conversation, reply }) {
        (await loading)?.turnOff(accountOf(conversation));
        reply('powwow is off here.');
      },
    });
    hub.commands.add({
      name: 'powwow import',
      summary: 'Makes a world from a powwow definition file, and connects.',
      args: { file: arg.rest() },
      async run({ args, show }) {
        await (await worlds()).import(args.file.trim().replace(/^"(.*)"$/, '$1'), show);
      },
    });
    hub.commands.add({
      name: 'powwow stop',
      summary: 'Ends a long loop or shell command, and drops the lines that wait for it.',
      scope: 'stream',
      async run({ conversation, reply }) {
        const count = (await loading)?.stop(conversation) ?? 0;
        reply(count > 0 ? 'Stopped.' : 'Nothing is running.');
      },
    });

    for (const account of accountsOn()) await (await worlds()).turnOn(account);
  },
});
