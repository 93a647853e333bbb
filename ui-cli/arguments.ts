import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { UserError } from '../plugin-sdk/errors.js';
import { OPTION_LIST, type Option, type OptionName } from './options.js';

export class UsageError extends UserError {}

/** What may stand on a command line. */
export interface Syntax {
  /** The words that it needs, or `targets` for any number of those. */
  readonly operands: 'targets' | readonly Operand[];
  readonly options: readonly OptionName[];
}

/** A placeholder, or the few words that may stand there. */
export type Operand = 'FILE' | 'DIR' | readonly string[];

export interface Invocation {
  readonly subcommand: string | undefined;
  readonly operands: readonly string[];
  /** The targets, scripts and `-e` commands, as lines to enter in order. */
  readonly lines: readonly string[];
  readonly mode: 'plain' | 'json' | undefined;
  readonly home: string | undefined;
  readonly safe: boolean;
  readonly foreground: boolean;
  readonly force: boolean;
  readonly help: boolean;
  readonly version: boolean;
}

export const PLAY: Syntax = {
  operands: 'targets',
  options: ['plain', 'json', 'home', 'script', 'execute', 'safe'],
};

type Word = { readonly name: OptionName | 'operand'; readonly value: string };
type NamedSyntax = Syntax & { readonly name: string };

const HIGHEST_PORT = 65535;

export function parseArguments(args: string[], subcommands: readonly NamedSyntax[]): Invocation {
  const { words, subcommand } = readWords(args, subcommands);
  const has = (name: OptionName): boolean => words.some((word) => word.name === name);
  const operands = words.filter(({ name }) => name === 'operand').map(({ value }) => value);
  const syntax = subcommand ?? PLAY;
  if (!has('help') && !has('version')) {
    const program = subcommand ? `mudlark ${subcommand.name}` : 'mudlark';
    checkOptions(program, syntax, words);
    checkOperands(program, syntax, operands);
  }
  if (has('plain') && has('json')) throw new UsageError('Give --plain or --json, not both.');
  const home = words.findLast(({ name }) => name === 'home');
  return {
    subcommand: subcommand?.name,
    operands,
    lines: syntax.operands === 'targets' ? linesOf(words) : [],
    mode: (['plain', 'json'] as const).find(has),
    home: home && resolve(home.value),
    safe: has('safe'),
    foreground: has('foreground'),
    force: has('force'),
    help: has('help'),
    version: has('version'),
  };
}

export function describeOperands({ operands }: Syntax): string {
  if (operands === 'targets') return '[TARGET...]';
  return operands.map((each) => (typeof each === 'string' ? each : each.join('|'))).join(' ');
}

function readWords(
  args: string[],
  subcommands: readonly NamedSyntax[],
): { words: Word[]; subcommand: NamedSyntax | undefined } {
  const options = Object.fromEntries(OPTION_LIST.map(([name, each]) => [name, configOf(each)]));
  const { tokens } = parseArgs({ args, options, tokens: true, strict: false });
  // After `--`, a word such as `stop` is the name of a world.
  const first = tokens.find(({ kind }) => kind !== 'option');
  const subcommand = subcommands.find(
    ({ name }) => first?.kind === 'positional' && first.value === name,
  );
  const words = tokens.flatMap((token): Word[] => {
    if (token.kind === 'option') return [readOption(token)];
    if (token.kind === 'option-terminator' || (subcommand && token === first)) return [];
    return [{ name: 'operand', value: token.value }];
  });
  return { words, subcommand };
}

function configOf({ short, value }: Option): { type: 'string' | 'boolean'; short?: string } {
  return { type: value ? 'string' : 'boolean', ...(short && { short }) };
}

function readOption(token: { name: string; rawName: string; value: string | undefined }): Word {
  const { rawName, value } = token;
  const known = OPTION_LIST.find(([name]) => name === token.name);
  if (!known) throw new UsageError(`There is no option ${rawName}.`);
  const [name, option] = known;
  if (!option.value && value !== undefined) throw new UsageError(`${rawName} takes no value.`);
  const isPath = option.value === 'DIR' || option.value === 'FILE';
  const isMissing = value === undefined || (isPath && (value === '' || value.startsWith('--')));
  if (option.value && isMissing) throw new UsageError(`${rawName} needs a ${option.value}.`);
  return { name, value: value ?? '' };
}

function checkOptions(program: string, syntax: Syntax, words: readonly Word[]): void {
  const stray = words.find(({ name }) => name !== 'operand' && !syntax.options.includes(name));
  if (stray) throw new UsageError(`${program} does not take --${stray.name}.`);
}

function checkOperands(program: string, syntax: Syntax, given: readonly string[]): void {
  const { operands } = syntax;
  if (operands === 'targets') return;
  const fits = (operand: Operand, index: number): boolean =>
    typeof operand === 'string' ? given[index] !== '' : operand.includes(given[index] ?? '');
  if (given.length === operands.length && operands.every(fits)) return;
  throw new UsageError(`Usage: ${program} ${describeOperands(syntax)}`.trimEnd());
}

function linesOf(words: readonly Word[]): string[] {
  return joinHostsAndPorts(words).flatMap(({ name, value }) => {
    if (name === 'operand') return [`/connect ${quote(value)}`];
    // In full, since the hub may be another process, in another folder.
    if (name === 'script') return [`/source ${quote(resolve(value))}`];
    return name === 'execute' ? [value] : [];
  });
}

/** Turns each `HOST PORT` into one telnet URL. */
function joinHostsAndPorts(words: readonly Word[]): Word[] {
  const joined: Word[] = [];
  for (const word of words) {
    const host = joined.at(-1);
    const isPort = word.name === 'operand' && /^\d+$/.test(word.value);
    if (isPort && host?.name === 'operand' && !/[/@]/.test(host.value)) {
      joined.splice(-1, 1, { name: 'operand', value: telnetUrl(host.value, Number(word.value)) });
    } else {
      joined.push(word);
    }
  }
  return joined;
}

function telnetUrl(host: string, port: number): string {
  if (port < 1 || port > HIGHEST_PORT) {
    throw new UsageError(`A port is a number from 1 to ${HIGHEST_PORT}, not ${port}.`);
  }
  const isBareIpv6 = host.includes(':') && !host.startsWith('[');
  return `telnet://${isBareIpv6 ? `[${host}]` : host}:${port}`;
}

function quote(word: string): string {
  return `"${word.replace(/["\\]/g, '\\$&')}"`;
}
