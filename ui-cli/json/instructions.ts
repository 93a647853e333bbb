import * as v from 'valibot';
import { UserError } from '../../plugin-sdk/index.js';

// No message here quotes a value, since a line that is wrong may still hold a password.
const SHAPE = 'Each line must be one JSON object: {"input":"look"} or {"answer":ID,"value":...}.';

const InputSchema = v.strictObject(
  {
    input: v.string('"input" must be a string.'),
    conversation: v.nullish(v.string('"conversation" must be a string.')),
    world: v.nullish(v.string('"world" must be a string.')),
    id: v.optional(v.union([v.string(), v.number()], '"id" must be a string or a number.')),
  },
  'Beside "input" there may be only "conversation", "world" and "id".',
);

const AnswerSchema = v.strictObject(
  { answer: v.number('"answer" must be the id of a request.'), value: v.unknown() },
  'An answer has "answer" and "value", and nothing else. The value null cancels.',
);

const FormSchema = v.record(v.string(), v.unknown(), '"value" must be an object of the fields.');

export type InputInstruction = v.InferOutput<typeof InputSchema>;
export type AnswerInstruction = v.InferOutput<typeof AnswerSchema>;

export function parseInstruction(line: string): InputInstruction | AnswerInstruction {
  const value = parseJson(line);
  if (typeof value === 'object' && value !== null) {
    if ('input' in value) return check(InputSchema, value);
    if ('answer' in value) return check(AnswerSchema, value);
  }
  throw new UserError(SHAPE);
}

export function parseFormValues(value: unknown): Record<string, unknown> {
  return check(FormSchema, value);
}

function parseJson(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    throw new UserError(`That is not JSON. ${SHAPE}`);
  }
}

function check<Schema extends v.GenericSchema>(
  schema: Schema,
  value: unknown,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value);
  if (!result.success) throw new UserError(result.issues[0].message);
  return result.output;
}
