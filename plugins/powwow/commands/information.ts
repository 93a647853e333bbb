import { type Input, UserError } from 'mudlark/plugin-sdk';
import { excerpt } from '../language/errors.js';
import type { PowwowCommand } from '../runtime/command.js';
import type { Context } from '../runtime/context.js';
import { EDITING_FUNCTIONS } from '../world/keys.js';

const CALCULATOR_HELP = [
  'Values: 12  #ff  2#101  "text"  @number  $string  $(name)  timer  map  noattr',
  "Numbers: C's operators, with ^^ for exclusive or, and rand n",
  'Strings: + joins, - compares, ? finds, * repeats, .? counts characters, :? counts words',
  'Parts: s:n is a word, s.n a character; :< :> .< .> count from the left, <: >: <. >. from the right',
  'Conversions: %x between number and text, *x between code and character, attr "bold red"',
];

function usageOf({ name, usage = '' }: PowwowCommand): string {
  return name === '#' ? `##${usage}` : `#${name} ${usage}`.trimEnd();
}

function help(args: Input, context: Context): void {
  const { commands } = context.world;
  const topic = args.text.trim().replace(/^#(?=.)/, '');
  if (topic === 'math') return context.say(...CALCULATOR_HELP);
  if (topic === 'keys') {
    return context.say(`For #bind and #keyedit: ${[...EDITING_FUNCTIONS.keys()].join(' ')}`);
  }
  if (topic === '') {
    const all = [...new Set(commands.values())].sort((a, b) => (a.name < b.name ? -1 : 1));
    return context.say(
      ...all.map(({ name, summary }) => `#${name.padEnd(10)} ${summary}`),
      'There is more in #help COMMAND, #help math, #help keys and /help powwow.',
    );
  }
  const command = commands.get(topic === 'else' ? 'if' : topic);
  if (!command) throw new UserError(`There is no command #${excerpt(topic)}. #help lists them.`);
  context.say(usageOf(command), `  ${command.summary}`);
}

function showTraffic(_args: Input, context: Context): void {
  const { received, sent } = context.world.traffic;
  context.say(`Characters of text received: ${received}, sent: ${sent}.`);
}

function showProcessorTime(_args: Input, context: Context): void {
  const { user, system } = process.cpuUsage();
  const seconds = (user + system) / 1e6;
  const share = (100 * seconds) / process.uptime();
  context.say(`Mudlark has used ${seconds.toFixed(3)} s of processor time (${share.toFixed(1)}%).`);
}

function showVersion(_args: Input, context: Context): void {
  const version = context.world.hub.plugins.find('powwow')?.info.version;
  context.say(`Mudlark's powwow plugin ${version}, which follows the manual of powwow 1.2.23.`);
}

export const INFORMATION_COMMANDS: PowwowCommand[] = [
  { name: 'help', usage: '[command|math|keys]', summary: 'explains the commands', run: help },
  { name: 'net', summary: 'shows how much text has passed', run: showTraffic },
  { name: 'cpu', summary: 'shows the processor time used', run: showProcessorTime },
  {
    name: 'time',
    summary: 'shows the date and time',
    run: (_args, context) => context.say(new Date(context.world.hub.timers.now()).toString()),
  },
  { name: 'ver', summary: 'shows the version', run: showVersion },
];
