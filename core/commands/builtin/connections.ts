import { arg, type Hub } from '../../../plugin-sdk/index.js';
import type { AccountList } from '../../accounts/account-list.js';
import { looksLikeUrl } from '../../accounts/target.js';
import type { RunningHub } from '../../running-hub.js';
import { Departures } from './departures.js';
import { findWorld, worldArgument, worldNames } from './world-argument.js';

export function addConnectionCommands(hub: RunningHub, accounts: AccountList): void {
  const departures = new Departures(accounts);
  const world = worldArgument(hub, 'Defaults to this one.');

  hub.commands.add({
    name: 'connect',
    summary: 'Connects to a saved world, a URL, or a host and port.',
    help: [
      'A new address is saved as a world. Query parameters set its options.',
      '  /connect mud.example.org 4000',
      '  /connect telnets://mud.example.org:4443?encoding=cp437',
      '  /connect ircs://nick@irc.example.org/#room',
    ].join('\n'),
    args: {
      target: arg.word({ complete: () => worldNames(hub) }),
      port: arg.int({ optional: true }),
    },
    run: ({ args, show }) => show(hub.accounts.open(asTarget(hub, args.target, args.port))),
  });

  hub.commands.add({
    name: 'disconnect',
    summary: "Closes a world's connection, and stops trying to reconnect.",
    args: { world },
    run(context) {
      const { args, conversation, reply } = context;
      const account = findWorld(hub, args.world, conversation);
      if (account.state === 'disconnected') reply(`${account.name} is not connected.`);
      if (account.state === 'waiting') reply(`${account.name} will not be tried again.`);
      return departures.afterSending([account], context, () => account.disconnect());
    },
  });

  hub.commands.add({
    name: 'reconnect',
    summary: 'Connects to a world again, closing its connection first.',
    args: { world },
    async run({ args, conversation }) {
      const account = findWorld(hub, args.world, conversation);
      await account.disconnect();
      account.connect();
    },
  });

  hub.commands.add({
    name: 'quit',
    summary: 'Closes every connection and ends Mudlark.',
    args: { reason: arg.rest({ optional: true, help: 'For networks that pass on a goodbye.' }) },
    run: (context) =>
      departures.afterSending(hub.accounts.list(), context, () => {
        for (const account of hub.accounts.list()) void account.disconnect(context.args.reason);
        // Not awaited: a plugin that is unloaded on the way may be waiting for this command.
        void hub.close();
      }),
  });
}

/** Gives `HOST PORT` and `HOST:PORT` the scheme of the protocol that opens such addresses. */
export function asTarget(hub: Hub, target: string, port: number | undefined): string {
  const isBare = port !== undefined || /^[^\s/]+:\d+$/.test(target);
  const isSaved = port === undefined && hub.accounts.find(target);
  const scheme = hub.plugins.protocols().find((each) => each.opensBareAddress)?.schemes[0];
  if (!isBare || isSaved || !scheme) return target;
  if (port === undefined) return looksLikeUrl(target) ? target : `${scheme}://${target}`;
  const isIpv6 = target.includes(':') && !target.startsWith('[');
  return `${scheme}://${isIpv6 ? `[${target}]` : target}:${port}`;
}
