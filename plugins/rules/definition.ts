import {
  arg,
  Input,
  type Parameter,
  type Parameters,
  parsePattern,
  type Pattern,
} from 'mudlark/plugin-sdk';
import type { Given, RuleKind } from './kinds/rule-kind.js';
import { GLOBAL_OPTION } from './scope.js';

export const COMMON_OPTIONS = {
  priority: arg.int({ help: 'Higher runs first. The default is 0.' }),
  once: arg.flag({ help: 'Removes it at its first hit.' }),
  group: arg.word({ help: 'Puts it in a group, which /rule can switch as one.' }),
  ...GLOBAL_OPTION,
  disabled: arg.flag({ help: 'Adds it switched off.' }),
};

type Plain = Readonly<Record<string, string | number | boolean>>;

/** A rule as it is stored: what its `add` command was given. Later releases must read this. */
export interface Definition {
  readonly noun: string;
  readonly args: Plain;
  readonly options: Plain;
}

export function toDefinition(kind: RuleKind, { args, options }: Given): Definition {
  return { noun: kind.noun, args: flatten(args), options: flatten(options) };
}

export function fromDefinition(kind: RuleKind, { args, options }: Definition): Given {
  return { args: revive(args, kind.args), options: revive(options, kind.options) };
}

/** The `add` command that makes the rule. */
export function toCommand(kind: RuleKind, given: Given): string {
  return `/${kind.noun} add ${wordsOf(kind, given).join(' ')}`;
}

/** The command without what a list shows by itself: the name and the common options. */
export function definitionText(kind: RuleKind, { args, options }: Given): string {
  const shown = Object.entries(options).filter(([key]) => key === 'once' || key in kind.options);
  const unnamed = Object.fromEntries(Object.entries(args).slice(1));
  return wordsOf(kind, { args: unnamed, options: Object.fromEntries(shown) }).join(' ');
}

/** Written out as a command, received text in a body would become syntax. */
export function holdsReceivedText({ args }: Given): boolean {
  return Object.values(args).some((value) => value instanceof Input && value.hasData());
}

function wordsOf(kind: RuleKind, given: Given): string[] {
  const { args, options } = toDefinition(kind, given);
  const declared: Parameters = { ...COMMON_OPTIONS, ...kind.options };
  const optionWords = Object.entries(options).flatMap(([key, value]) => {
    if (typeof value === 'boolean') return value ? [`--${key}`] : [];
    return [`--${key}`, written(value, declared[key])];
  });
  const argumentWords = Object.entries(args).map(([key, value]) => written(value, kind.args[key]));
  return [...optionWords, ...argumentWords];
}

function written(value: Plain[string], parameter: Parameter | undefined): string {
  const text = String(value);
  if (parameter?.type === 'pattern') return /^(?![/"])(--|.*\s|$)/.test(text) ? `"${text}"` : text;
  const needsQuotes = parameter?.type === 'word' && /^--|^"|\s|^$/.test(text);
  return needsQuotes ? `"${text.replace(/["\\]/g, '\\$&')}"` : text;
}

function flatten(values: Readonly<Record<string, unknown>>): Plain {
  const plainOf = (value: unknown): unknown => {
    if (value instanceof Input) return value.text;
    return typeof value === 'object' ? (value as Pattern).source : value;
  };
  const present = Object.entries(values).filter(([, value]) => value !== undefined);
  return Object.fromEntries(present.map(([key, value]) => [key, plainOf(value)])) as Plain;
}

function revive(values: Plain, parameters: Parameters): Record<string, unknown> {
  const valueOf = (value: Plain[string], type: Parameter['type'] | undefined): unknown => {
    if (type === 'pattern') return parsePattern(String(value));
    return type === 'body' ? Input.from(String(value)) : value;
  };
  return Object.fromEntries(
    Object.entries(values).map(([key, value]) => [key, valueOf(value, parameters[key]?.type)]),
  );
}
