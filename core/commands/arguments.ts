import { type Command, type Parameter, parsePattern, UserError } from '../../plugin-sdk/index.js';
import { didYouMean } from '../kernel/suggest.js';
import type { Scanner } from './scanner.js';

type Values = Record<string, unknown>;

export function takesTheRest(parameter: Parameter | undefined): boolean {
  return parameter?.type === 'rest' || parameter?.type === 'body';
}

export function usageOf({ name, args = {}, options = {} }: Command): string {
  const optionUsages = Object.entries(options).map(([key, option]) =>
    option.type === 'flag' ? `[--${key}]` : `[--${key} ${placeholderOf(key, option)}]`,
  );
  const argumentUsages = Object.entries(args).map(([key, parameter]) =>
    parameter.optional ? `[${placeholderOf(key, parameter)}]` : placeholderOf(key, parameter),
  );
  return [`/${name}`, ...optionUsages, ...argumentUsages].join(' ');
}

/** Reads all that follows a command's name. */
export function readArguments(
  command: Command,
  scanner: Scanner,
): { args: Values; options: Values } {
  const refuse = (problem: string): never => {
    throw new UserError(`${problem} Usage: ${usageOf(command)}`);
  };
  const read = (label: string, parameter: Parameter): unknown => {
    if (scanner.atEnd) refuse(`${label} is missing.`);
    return readValue(parameter, scanner, (expected) => refuse(`${label} must be ${expected}.`));
  };

  const declared = command.options ?? {};
  const waiting = Object.entries(command.args ?? {});
  const args: Values = {};
  const options: Values = {};
  while (!scanner.atEnd) {
    const key = /^--(.+)/.exec(scanner.peekKeyword() ?? '')?.[1];
    const option = key !== undefined && Object.hasOwn(declared, key) ? declared[key] : undefined;
    if (key !== undefined && option) {
      scanner.word();
      options[key] = option.type === 'flag' || read(`The value of --${key}`, option);
    } else if (key !== undefined && !takesTheRest(waiting[0]?.[1])) {
      const known = Object.keys(declared).map((name) => `--${name}`);
      refuse(`There is no option --${key}.${didYouMean(`--${key}`, known)}`);
    } else {
      const [name, parameter] = waiting.shift() ?? refuse('There are too many arguments.');
      args[name] = read(name.toUpperCase(), parameter);
    }
  }
  const missing = waiting.find(([, parameter]) => !parameter.optional);
  if (missing) refuse(`${missing[0].toUpperCase()} is missing.`);
  return { args, options };
}

function readValue(
  parameter: Parameter,
  scanner: Scanner,
  refuse: (expected: string) => never,
): unknown {
  switch (parameter.type) {
    case 'pattern':
      return parsePattern(scanner.pattern());
    case 'body':
      return scanner.rest();
    case 'rest':
      return scanner.rest().text;
    case 'int': {
      const word = scanner.word();
      return /^[+-]?\d{1,15}$/.test(word) ? Number(word) : refuse('a whole number');
    }
    default: {
      const word = scanner.word();
      const { choices } = parameter;
      return !choices || choices.includes(word) ? word : refuse(`one of ${choices.join(', ')}`);
    }
  }
}

function placeholderOf(key: string, parameter: Parameter): string {
  return parameter.choices?.join('|') ?? key.toUpperCase();
}
