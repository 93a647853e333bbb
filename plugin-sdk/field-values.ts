// Checking, reading and showing the values of fields. For the core and frontends; not exported.
import { messageOf, UserError } from './errors.js';
import type { Field, Fields, FieldValue } from './fields.js';
import { parseColor } from './text/style-names.js';

const ON = ['on', 'yes', 'y', 'true', '1'];
const OFF = ['off', 'no', 'n', 'false', '0'];

export function isMasked(field: Field): boolean {
  return field.type === 'string' && field.masked === true;
}

export function defaultsOf(fields: Fields): Record<string, FieldValue> {
  return Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, field.default]));
}

/** The same fields, starting from other values: how a form is filled in for editing. */
export function withDefaults(fields: Fields, values: Readonly<Record<string, unknown>>): Fields {
  const entries = Object.entries(fields).map(([key, field]) => [
    key,
    { ...field, default: values[key] ?? field.default },
  ]);
  return Object.fromEntries(entries) as Fields;
}

/** Says what is wrong with a value, or nothing if the field takes it. */
export function problemWith(field: Field, value: unknown): string | undefined {
  const isEmpty = value === '' || (Array.isArray(value) && value.length === 0);
  if (isEmpty && field.required) return `${field.label} is needed.`;
  const expected = unmetExpectation(field, value);
  if (expected) return `${field.label} must be ${expected}.`;
  try {
    if (field.type === 'color') parseColor(String(value));
    return field.validate?.(value as never);
  } catch (error) {
    return messageOf(error);
  }
}

/** Returns the value if the field takes it, and throws a `UserError` otherwise. */
export function checkValue(field: Field, value: unknown): FieldValue {
  const problem = problemWith(field, value);
  if (problem !== undefined) throw new UserError(problem);
  return value as FieldValue;
}

/** Reads a value as a user types it, and checks it. */
export function parseValue(field: Field, text: string): FieldValue {
  return checkValue(field, convert(field, text));
}

/** Writes a value as `parseValue` reads it, except that a secret is only hinted at. */
export function formatValue(field: Field, value: FieldValue): string {
  if (isMasked(field)) return value ? '********' : '';
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (typeof value === 'object') return value.map((item) => item.replaceAll(',', '\\,')).join(', ');
  return String(value ?? '');
}

function convert(field: Field, text: string): unknown {
  const word = text.trim().toLowerCase();
  switch (field.type) {
    case 'bool':
      return ON.includes(word) || OFF.includes(word) ? ON.includes(word) : text;
    case 'int':
      return /^[+-]?\d+$/.test(word) ? Number(word) : text;
    case 'choice':
      return field.choices.find((choice) => choice.toLowerCase() === word) ?? text;
    case 'list':
      return text
        .split(/(?<!\\),/)
        .map((item) => item.trim().replaceAll('\\,', ','))
        .filter((item) => item !== '');
    case 'label':
      return undefined;
    default:
      return text;
  }
}

function unmetExpectation(field: Field, value: unknown): string | undefined {
  switch (field.type) {
    case 'label':
      return undefined;
    case 'bool':
      return typeof value === 'boolean' ? undefined : 'on or off';
    case 'int':
      return unmetBounds(value, field.min, field.max);
    case 'choice':
      if (field.choices.includes(value as string)) return undefined;
      return `one of ${field.choices.join(', ')}`;
    case 'list':
      if (!Array.isArray(value) || value.some((item) => typeof item !== 'string')) return 'a list';
      if (value.every((item) => field.choices?.includes(item) ?? true)) return undefined;
      return `chosen from ${field.choices?.join(', ')}`;
    default: {
      if (typeof value !== 'string') return 'text';
      const limit = (field.type === 'string' && field.maxLength) || Infinity;
      return [...value].length > limit ? `at most ${limit} characters long` : undefined;
    }
  }
}

function unmetBounds(value: unknown, min = -Infinity, max = Infinity): string | undefined {
  if (typeof value !== 'number' || !Number.isSafeInteger(value)) return 'a whole number';
  if (value < min) return `at least ${min}`;
  return value > max ? `at most ${max}` : undefined;
}
