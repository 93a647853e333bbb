import {
  arg,
  type Conversation,
  type Hub,
  type TextLike,
  UserError,
  type WorldNode,
} from '../../../plugin-sdk/index.js';
import { readTarget } from '../../accounts/target.js';
import { didYouMean } from '../../kernel/suggest.js';
import { describeAdded, holdsSecret, removeAccount } from './accounts.js';
import { asTarget } from './connections.js';
import { aside, heading, table } from './table.js';

export function addWorldCommands(hub: Hub): void {
  const name = arg.word({
    help: 'A world, room or buddy, or WORLD/NAME.',
    complete: () => hub.worldList.nodes().map((node) => node.name),
  });
  const group = arg.word({ complete: () => hub.worldList.groups().map((each) => each.name) });
  const position = arg.int({ optional: true, help: 'From 1. Defaults to the end.' });

  hub.commands.add({
    name: 'world list',
    summary: 'Shows the world list.',
    run({ reply }) {
      const groups = hub.worldList.groups();
      if (hub.accounts.list().length === 0) reply('There are no worlds yet. Try /world add.');
      for (const each of groups) {
        [heading(each.name), ...table(each.nodes.map(rowOf))].forEach(reply);
      }
    },
  });

  hub.commands.add({
    name: 'world add',
    summary: 'Saves a world without connecting. Alone, it opens a form.',
    help: '  /world add moor mud.example.org 4000\n  /world add chat ircs://nick@irc.example.org/#room',
    args: {
      name: arg.word({ optional: true }),
      target: arg.word({ optional: true, help: 'A URL, or a host.' }),
      port: arg.int({ optional: true }),
    },
    options: { group },
    run({ args, options, conversation, origin, reply, conceal }) {
      if (args.name === undefined) return conversation.run('/account add', origin);
      if (args.target === undefined) {
        throw new UserError('Give a URL, or a host and port, after the name.');
      }
      const target = readTarget(asTarget(hub, args.target, args.port), hub.plugins.protocols());
      if (holdsSecret(target.protocol, target.options)) conceal();
      const account = hub.accounts.add({
        name: args.name,
        protocol: target.protocol.id,
        options: target.options,
      });
      if (options.group) hub.worldList.nodeOf(account.conversation)?.move(options.group);
      if (target.room) account.join(target.room);
      reply(describeAdded(account));
    },
  });

  hub.commands.add({
    name: 'world open',
    summary: 'Turns to a world, room or buddy, and connects if need be.',
    args: { name },
    run({ args, conversation, show }) {
      const node = findNode(hub, args.name, conversation);
      node.account.connect();
      show(node.open());
    },
  });

  hub.commands.add({
    name: 'world move',
    summary: 'Moves a world, room or buddy to a group, which is made if need be.',
    args: { name, group, position },
    run({ args, conversation, reply }) {
      const node = findNode(hub, args.name, conversation);
      node.move(args.group, indexOf(args.position));
      reply(`${node.title} is in ${node.group}.`);
    },
  });

  hub.commands.add({
    name: 'world rename',
    summary: 'Renames a world, or gives a room or buddy an alias. "" takes an alias away.',
    args: { name, new: arg.word() },
    run({ args, conversation, reply }) {
      const node = findNode(hub, args.name, conversation);
      if (node.kind === 'world') node.account.update({ name: args.new });
      else node.setAlias(args.new);
      reply(`${args.name} is now called ${node.title}.`);
    },
  });

  hub.commands.add({
    name: 'world set',
    summary: 'Changes a setting of a world, room or buddy. With no value, removes it.',
    help: '  /world set #lobby autoJoin off',
    args: { name, key: arg.word(), value: arg.rest({ optional: true }) },
    run({ args, conversation, reply }) {
      const node = findNode(hub, args.name, conversation);
      const isFlag = args.value === 'on' || args.value === 'off';
      node.setSetting(args.key, isFlag ? args.value === 'on' : args.value);
      reply(`${node.title}: ${args.key} is ${args.value ?? 'unset'}.`);
    },
  });

  hub.commands.add({
    name: 'world remove',
    summary: 'Removes a world with its account, or a room or buddy.',
    args: { name },
    options: { yes: arg.flag({ help: 'Does not ask first.' }) },
    async run({ args, options, conversation }) {
      const node = findNode(hub, args.name, conversation);
      if (node.kind === 'world') return removeAccount(hub, node.account, options.yes);
      if (node.kind === 'buddy') await node.account.session?.roster?.remove(node.name);
      else node.conversation?.close();
      hub.worldList.remove(node);
      hub.notify.info(`Removed ${node.title}.`);
    },
  });

  hub.commands.add({
    name: 'world group',
    summary: 'Adds a group to the world list, or changes or removes one.',
    args: { group },
    options: { rename: arg.word(), position, remove: arg.flag({ help: 'It must be empty.' }) },
    run({ args, options, reply }) {
      if (options.remove) {
        hub.worldList.removeGroup(args.group);
        return reply(`Removed the group ${args.group}.`);
      }
      if (options.rename === undefined) hub.worldList.addGroup(args.group);
      hub.worldList.changeGroup(args.group, {
        name: options.rename,
        position: indexOf(options.position),
      });
      reply(
        `The groups are ${hub.worldList
          .groups()
          .map((each) => each.name)
          .join(', ')}.`,
      );
    },
  });
}

function indexOf(position: number | undefined): number | undefined {
  return position === undefined ? undefined : Math.max(0, position - 1);
}

function rowOf(node: WorldNode): TextLike[] {
  const { unread = 0, mentions = 0 } = node.conversation ?? {};
  const isWorld = node.kind === 'world';
  const counts = [unread > 0 && `${unread} unread`, mentions > 0 && `${mentions} for you`];
  return [
    (isWorld ? '  ' : '    ') + (node.alias ? `${node.alias} (${node.name})` : node.name),
    aside(isWorld ? node.account.protocol : node.kind),
    isWorld ? node.account.state : node.status.presence,
    [...counts, node.status.message].filter(Boolean).join(', '),
  ];
}

function findNode(hub: Hub, name: string, conversation: Conversation): WorldNode {
  const nodes = hub.worldList.nodes();
  const matches = nodes.filter((node) =>
    [node.name, node.title, `${node.account.name}/${node.name}`].some(
      (candidate) => candidate.toLowerCase() === name.toLowerCase(),
    ),
  );
  const node = matches.find(({ account }) => account === conversation.account) ?? matches[0];
  if (node) return node;
  const hint =
    didYouMean(
      name,
      nodes.map((each) => each.name),
    ) || ' /world shows it.';
  throw new UserError(`${name} is not in the world list.${hint}`);
}
