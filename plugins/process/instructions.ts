import { UserError } from 'mudlark/plugin-sdk';
import * as v from 'valibot';

const MISSING = 'is missing';
const text = v.string('must be a string');
const name = v.pipe(text, v.nonEmpty('must not be empty'));
const flag = v.optional(v.boolean('must be true or false'));
const world = v.nullish(text);
const place = { world, conversation: v.nullish(text) };
const scalar = v.pipe(
  v.union([v.string(), v.number()], 'must be a string or a number'),
  v.transform(String),
);

function oneOf<const Word extends string>(...words: Word[]): v.GenericSchema<Word> {
  return v.picklist(words, `must be one of ${words.join(', ')}`);
}

function listOf<Item>(item: v.GenericSchema<unknown, Item>): v.GenericSchema<unknown, Item[]> {
  return v.array(item, 'must be an array');
}

/** The fields of each thing that a child can ask for, by its `do`. */
const FIELDS = {
  ready: {},
  listen: { events: listOf(oneOf('message', 'connection', 'data')) },
  send: { text, ...place },
  echo: { text, ...place },
  run: { line: text, values: v.optional(listOf(scalar)), ...place },
  data: { name, channel: v.optional(name), value: v.optional(v.unknown()), ...place },
  trigger: { name, pattern: name, gag: flag, once: flag, world },
  alias: { name, world },
  timer: { name, delay: v.number('must be a number of milliseconds'), repeat: flag },
  command: { name, summary: v.optional(text) },
  action: { name },
  remove: { kind: oneOf('trigger', 'alias', 'timer', 'command', 'action'), name },
  set: { name, value: v.nullable(scalar), world },
  get: { name, world },
};

type ValuesOf<Entries extends v.ObjectEntries> = v.InferOutput<v.ObjectSchema<Entries, string>>;
type Verb = keyof typeof FIELDS;
export type Instruction<Of extends Verb = Verb> = {
  [Each in Of]: { do: Each } & ValuesOf<(typeof FIELDS)[Each]>;
}[Of];

const VERB = v.object({ do: oneOf(...(Object.keys(FIELDS) as Verb[])) }, MISSING);

/** Throws a `UserError` that names the field at fault. */
export function parseInstruction(line: string): Instruction {
  const object = parseObject(line);
  const verb = check(VERB, object);
  return { ...check(v.object(FIELDS[verb.do], MISSING), object), ...verb } as Instruction;
}

function parseObject(line: string): object {
  try {
    const value: unknown = JSON.parse(line.trimStart());
    if (typeof value === 'object' && value !== null) return value;
  } catch {
    // The way out is the same as for JSON that is no object.
  }
  throw new UserError(
    `"${line.slice(0, 60)}" is not a JSON object. Write anything else to standard error.`,
  );
}

function check<Value>(schema: v.GenericSchema<unknown, Value>, object: object): Value {
  const result = v.safeParse(schema, object, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw new UserError(`"${v.getDotPath(issue)}" ${issue.message}.`);
}
