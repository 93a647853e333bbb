import type { Command, Conversation, Parameter } from '../../plugin-sdk/index.js';
import { takesTheRest } from './arguments.js';

/** What may stand in place of the last word of an unfinished command line. */
export function complete(
  line: string,
  commands: readonly Command[],
  conversation: Conversation,
): { start: number; candidates: string[] } {
  const [before = '', partial = ''] = splitOffLastWord(line);
  const words = before.match(/"[^"]*"|\S+/g) ?? [];
  const offers = line.startsWith('/') ? offersAfter(words, partial, commands, conversation) : [];
  const typed = partial.replace(/^"/, '').toLowerCase();
  const candidates = [...new Set(offers)]
    .filter((offer) => offer.toLowerCase().startsWith(typed))
    .map((offer) => (/\s/.test(offer) ? JSON.stringify(offer) : offer));
  return { start: before.length, candidates: candidates.sort() };
}

function splitOffLastWord(line: string): [before: string, partial: string] {
  const isInQuotes = line.split('"').length % 2 === 0;
  const start = isInQuotes ? line.lastIndexOf('"') : line.lastIndexOf(' ') + 1;
  return [line.slice(0, start), line.slice(start)];
}

function offersAfter(
  words: readonly string[],
  partial: string,
  commands: readonly Command[],
  conversation: Conversation,
): string[] {
  if (words.length === 0) return commands.map(({ name }) => `/${name.split(' ')[0]}`);

  const noun = words[0]?.slice(1);
  const named = (name: string | undefined): Command | undefined =>
    commands.find((command) => command.name === name);
  const verbs = commands
    .filter(({ name }) => words.length === 1 && name.startsWith(`${noun} `))
    .map(({ name }) => name.slice(name.indexOf(' ') + 1));
  const command = named(`${noun} ${words[1]}`) ?? named(noun);
  if (!command) return verbs;
  if (partial.startsWith('-')) return Object.keys(command.options ?? {}).map((key) => `--${key}`);

  const parameter = parameterAfter(command, words.slice(command.name.split(' ').length));
  return [...verbs, ...(parameter?.choices ?? parameter?.complete?.(conversation) ?? [])];
}

function parameterAfter(command: Command, words: readonly string[]): Parameter | undefined {
  const waiting = Object.values(command.args ?? {});
  let option: Parameter | undefined;
  for (const word of words) {
    const named = word.startsWith('--') ? command.options?.[word.slice(2)] : undefined;
    if (!named && !option && !takesTheRest(waiting[0])) waiting.shift();
    option = named?.type === 'flag' ? undefined : named;
  }
  return option ?? waiting[0];
}
