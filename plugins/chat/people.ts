import {
  arg,
  joinText,
  styled,
  UserError,
  type Account,
  type Conversation,
  type Hub,
  type WorldNode,
} from 'mudlark/plugin-sdk';
import { listedNames, peopleNames } from './completion.js';
import { accountOf, featureOf } from './features.js';
import { describeStatus } from './status.js';

export function addPeopleCommands(hub: Hub): void {
  const person = arg.word({ optional: true, complete: peopleNames(hub) });
  const buddiesOf = (account: Account | undefined): WorldNode[] =>
    hub.worldList.nodes(account).filter((node) => node.kind === 'buddy');

  hub.commands.add({
    name: 'whois',
    summary: 'Shows what the network knows about a person.',
    scope: 'world',
    background: true,
    args: { who: person },
    async run({ args, conversation, reply }) {
      const whois = await featureOf(conversation, 'look people up', (session) =>
        session.whois?.bind(session),
      );
      const name = args.who ?? partnerOf(conversation, '/whois WHO');
      const facts = Object.entries(await whois(name));
      const width = Math.max(...facts.map(([label]) => label.length));
      reply(styled(name, { bold: true }));
      for (const [label, value] of facts) {
        reply(joinText([styled(`  ${label.padEnd(width)}  `, { dim: true }), value]));
      }
    },
  });

  hub.commands.add({
    name: 'buddy list',
    summary: "Lists this world's buddies, or from the console all of them.",
    run({ conversation: { account }, reply }) {
      const buddies = buddiesOf(account);
      if (buddies.length === 0) reply('No buddies yet. Add one with /buddy add WHO.');
      for (const buddy of buddies) {
        const name = account ? buddy.name : `${buddy.account.name}/${buddy.name}`;
        reply(
          `${buddy.alias ? `${buddy.alias} (${name})` : name}: ${describeStatus(buddy.status)}`,
        );
      }
    },
  });

  hub.commands.add({
    name: 'buddy add',
    summary: 'Follows whether a person is online, in the world list.',
    scope: 'world',
    args: { who: person },
    async run({ args, conversation, reply }) {
      const roster = await featureOf(conversation, 'follow buddies', (session) => session.roster);
      const name = args.who ?? partnerOf(conversation, '/buddy add WHO');
      await roster.add(name);
      reply(`Added ${name} to your buddies.`);
    },
  });

  hub.commands.add({
    name: 'buddy remove',
    summary: 'Stops following a person.',
    scope: 'world',
    args: { who: arg.word({ complete: listedNames(hub, 'buddy') }) },
    async run({ args, conversation, reply }) {
      const roster = await featureOf(conversation, 'follow buddies', (session) => session.roster);
      const account = accountOf(conversation);
      const key = account.normalize(args.who);
      const buddy = buddiesOf(account).find(({ name }) => account.normalize(name) === key);
      if (!buddy) throw new UserError(`${args.who} is not a buddy here. /buddy lists them.`);
      await roster.remove(buddy.name);
      reply(`Removed ${buddy.name} from your buddies.`);
    },
  });
}

function partnerOf(conversation: Conversation, usage: string): string {
  if (conversation.kind !== 'direct') throw new UserError(`Name the person: ${usage}.`);
  return conversation.name;
}
