import {
  arg,
  type Command,
  command as commandLine,
  type Hub,
  type TextLike,
  UserError,
} from '../../../plugin-sdk/index.js';
import { didYouMean } from '../../kernel/suggest.js';
import { usageOf } from '../arguments.js';
import type { CommandEntry, CommandRegistry } from '../command-registry.js';
import { aside, heading, table } from './table.js';

export function addHelpCommand(hub: Hub, registry: CommandRegistry): void {
  hub.commands.add({
    name: 'help',
    summary: 'Explains a command or a plugin, or shows a page of the manual.',
    args: {
      topic: arg.rest({ optional: true, complete: () => nounsOf(registry.entries(undefined)) }),
    },
    async run({ args, conversation, origin, reply }) {
      const { default: pages } = await import('virtual:manual');
      const entries = registry.entries(origin.frontend);
      if (args.topic === undefined) return overview(entries, Object.keys(pages)).forEach(reply);

      const topic = args.topic.trim().toLowerCase().replace(/^\//, '');
      const page =
        Object.hasOwn(pages, topic) && !args.topic.startsWith('/') ? pages[topic] : undefined;
      const family = entries.filter(({ command }) => `${command.name} `.startsWith(`${topic} `));
      if (page && origin.frontend && entries.some(({ command }) => command.name === 'manual')) {
        return conversation.run(commandLine`/manual ${topic}`, origin);
      }
      if (page) return page.trim().split('\n').forEach(reply);
      if (family.length > 0) return explain(family.map(({ command }) => command)).forEach(reply);
      if (hub.plugins.find(topic)) {
        return conversation.run(commandLine`/plugin info ${topic}`, origin);
      }
      const hint = didYouMean(topic, [...nounsOf(entries), ...Object.keys(pages)]);
      throw new UserError(`There is no help on ${topic}.${hint || ' /help lists the topics.'}`);
    },
  });
}

function nounsOf(entries: readonly CommandEntry[]): string[] {
  return [...new Set(entries.map(({ command }) => command.name.replace(/ .*/, '')))];
}

function overview(entries: readonly CommandEntry[], pages: readonly string[]): TextLike[] {
  const owners = [...new Set(entries.map(({ owner }) => owner.id))];
  const rows = ['core', ...owners.filter((id) => id !== 'core').sort()].map((id) => {
    const nouns = nounsOf(entries.filter(({ owner }) => owner.id === id));
    return [aside(`  ${id}`), nouns.map((noun) => `/${noun}`).join(' ')];
  });
  return [
    'A line that starts with / is a command, and // sends a slash. Anything else goes to the world.',
    heading('Commands: /help /COMMAND'),
    ...table(rows),
    heading('The manual: /help PAGE'),
    `  ${pages.join(' ')}`,
  ];
}

function explain(commands: readonly Command[]): TextLike[] {
  if (commands.length > 1) {
    return commands.flatMap((command) => [heading(usageOf(command)), `    ${command.summary}`]);
  }
  return commands.flatMap((command) => {
    const parameters = [
      ...Object.entries(command.args ?? {}).map(([key, { help }]) => [key.toUpperCase(), help]),
      ...Object.entries(command.options ?? {}).map(([key, { help }]) => [`--${key}`, help]),
    ];
    const rows = parameters.flatMap(([label, help]) => (help ? [[`  ${label}`, help]] : []));
    return [
      heading(usageOf(command)),
      command.summary,
      ...table(rows),
      ...(command.help?.split('\n') ?? []),
    ];
  });
}
