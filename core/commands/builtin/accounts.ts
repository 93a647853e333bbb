import { formatValue, isMasked, parseValue } from '../../../plugin-sdk/field-values.js';
import {
  type Account,
  type AccountSettings,
  arg,
  field,
  type Hub,
  type Input,
  type ProtocolInfo,
  UserError,
} from '../../../plugin-sdk/index.js';
import { askForNewAccount, editAccount, protocolOf } from '../../accounts/account-editor.js';
import { looksLikeUrl, readOptions, readTarget } from '../../accounts/target.js';
import { Scanner } from '../scanner.js';
import { aside, heading, table } from './table.js';
import { findWorld, worldArgument } from './world-argument.js';

const SETTINGS_HELP =
  'Each is KEY=VALUE, or "KEY=VALUE WITH SPACES": name, autoConnect or an option.';

export function addAccountCommands(hub: Hub): void {
  const world = worldArgument(hub, 'Defaults to this one.');
  const settings = arg.body({ optional: true, help: SETTINGS_HELP });

  hub.commands.add({
    name: 'account list',
    summary: 'Lists the accounts and their state.',
    run({ reply }) {
      const rows = hub.accounts
        .list()
        .map((account) => [
          heading(account.name),
          account.protocol,
          account.enabled ? account.state : 'disabled',
          aside(account.error?.message ?? (account.autoConnect ? 'connects at start' : '')),
        ]);
      if (rows.length === 0) reply('There are no accounts yet. Try /account add.');
      table(rows).forEach(reply);
    },
  });

  hub.commands.add({
    name: 'account info',
    summary: "Shows an account's options.",
    args: { world },
    run({ args, conversation, reply }) {
      const account = findWorld(hub, args.world, conversation);
      const rows = Object.entries(protocolOf(hub, account).options).map(([key, option]) => [
        key,
        isMasked(option) ? '(secret)' : formatValue(option, account.options[key]),
        aside(option.label),
      ]);
      reply(heading(`${account.name} (${account.protocol}, ${account.state})`));
      table(rows).forEach(reply);
    },
  });

  hub.commands.add({
    name: 'account add',
    summary: 'Adds an account. Without settings it opens a form, and then connects.',
    help: '  /account add\n  /account add telnet name=moor host=mud.example.org port=4000',
    args: {
      protocol: arg.word({
        optional: true,
        help: "A protocol's id, or a URL.",
        complete: () => hub.plugins.protocols().map(({ id }) => id),
      }),
      settings,
    },
    async run({ args, reply, show, conceal }) {
      const target =
        args.protocol && looksLikeUrl(args.protocol)
          ? readTarget(args.protocol, hub.plugins.protocols())
          : undefined;
      const protocol = target?.protocol ?? findProtocol(hub, args.protocol);
      if (protocol && (target || args.settings)) {
        const given = readSettings(protocol, wordsOf(args.settings));
        const options = { ...target?.options, ...given.options };
        if (holdsSecret(protocol, options)) conceal();
        const name = given.name ?? target?.name;
        const account = hub.accounts.add({ ...given, name, protocol: protocol.id, options });
        if (target?.room) account.join(target.room);
        return reply(describeAdded(account));
      }
      const account = await askForNewAccount(hub, protocol);
      if (account) show(hub.accounts.open(account.id));
    },
  });

  hub.commands.add({
    name: 'account edit',
    summary: 'Changes an account. Without settings it opens a form.',
    help: '  /account edit moor port=4001 autoConnect=on\n  /account edit encoding=cp437',
    args: { world, settings },
    async run({ args, conversation, reply, conceal }) {
      const words = wordsOf(args.settings);
      const isSetting = args.world?.includes('=') && !hub.accounts.find(args.world);
      if (args.world && isSetting) words.unshift(args.world);
      const account = findWorld(hub, isSetting ? undefined : args.world, conversation);
      if (words.length > 0) {
        const protocol = protocolOf(hub, account);
        const change = readSettings(protocol, words);
        if (holdsSecret(protocol, change.options)) conceal();
        account.update(change);
      } else if (!(await editAccount(hub, account))) {
        return;
      }
      const hint = account.state === 'connected' ? ' Its options apply after /reconnect.' : '';
      reply(`Saved ${account.name}.${hint}`);
    },
  });

  hub.commands.add({
    name: 'account remove',
    summary: 'Removes an account with its rules, prefs, secrets and history.',
    args: { world },
    options: { yes: arg.flag({ help: 'Does not ask first.' }) },
    run: ({ args, options, conversation }) =>
      removeAccount(hub, findWorld(hub, args.world, conversation), options.yes),
  });

  for (const [verb, enabled] of [
    ['enable', true],
    ['disable', false],
  ] as const) {
    hub.commands.add({
      name: `account ${verb}`,
      summary: enabled
        ? 'Lets an account connect again.'
        : 'Disconnects an account, and keeps it from connecting.',
      args: { world },
      run({ args, conversation, reply }) {
        const account = findWorld(hub, args.world, conversation);
        account.update({ enabled });
        reply(`${account.name} is ${verb}d.`);
      },
    });
  }
}

export function describeAdded({ name }: Account): string {
  const written = /\s/.test(name) ? JSON.stringify(name) : name;
  return `Added ${name}. Open it with /connect ${written}.`;
}

export async function removeAccount(hub: Hub, account: Account, isSure = false): Promise<void> {
  const title = `Remove ${account.name}, with its rules, prefs, secrets and history?`;
  if (!isSure && !(await hub.requests.confirm({ title, account }))) return;
  await hub.accounts.remove(account);
  hub.notify.info(`Removed ${account.name}.`);
}

export function holdsSecret(protocol: ProtocolInfo, options: object = {}): boolean {
  return Object.entries(protocol.options).some(
    ([key, option]) => key in options && isMasked(option),
  );
}

function findProtocol(hub: Hub, id: string | undefined): ProtocolInfo | undefined {
  const protocols = hub.plugins.protocols();
  const protocol = protocols.find((each) => each.id === id);
  if (protocol || id === undefined) return protocol;
  const known = protocols.map((each) => each.id).join(', ');
  throw new UserError(`No protocol ${id} is enabled. Give a URL, or one of: ${known}.`);
}

function wordsOf(written: Input | undefined): string[] {
  const words: string[] = [];
  const scanner = written && new Scanner(written);
  while (scanner && !scanner.atEnd) words.push(scanner.word());
  return words;
}

function readSettings(protocol: ProtocolInfo, words: readonly string[]): Partial<AccountSettings> {
  const pairs = new Map<string, string>();
  for (const word of words) {
    const [, key, value = ''] = /^([^=]+)=(.*)$/s.exec(word) ?? [];
    if (key === undefined) throw new UserError(`A setting has no "=". ${SETTINGS_HELP}`);
    pairs.set(key, value);
  }
  const { name, autoConnect, ...options } = Object.fromEntries(pairs);
  const asFlag = (text: string): boolean =>
    parseValue(field.bool({ label: 'autoConnect' }), text) === true;
  return {
    name,
    autoConnect: autoConnect === undefined ? undefined : asFlag(autoConnect),
    options: readOptions(protocol, Object.entries(options)),
  };
}
