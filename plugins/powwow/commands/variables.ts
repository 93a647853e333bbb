import { Input, UserError } from 'mudlark/plugin-sdk';
import { locate } from '../calculator/evaluator.js';
import { parseExpression } from '../calculator/parser.js';
import { leadingNumber, textOf, type Value } from '../calculator/values.js';
import { writeVariable } from '../definitions/writing.js';
import { Abort, excerpt } from '../language/errors.js';
import { indexOfUnnested } from '../language/scanner.js';
import { checkLength, skipSpace, splitAt, syntaxOf } from '../language/syntax.js';
import { initialValue, isParameter, type Variable } from '../language/variables.js';
import { isBlank, readSource, type Source } from '../runtime/arguments.js';
import type { PowwowCommand } from '../runtime/command.js';
import { type Context, isBuiltIn } from '../runtime/context.js';
import type { Task } from '../runtime/scheduler.js';

function* setVariable(args: Input, context: Context): Task {
  if (isBlank(args)) return list(context);
  const [name, written] = splitAt(args, indexOfUnnested(syntaxOf(args), '='));
  const variable = locate(parseExpression(name), context);
  if (!written) {
    return context.offer(writeVariable(variable.sigil, variable.name, context.read(variable)));
  }
  if (written.text === '') return remove(variable, context);

  const value = valueOf(yield* readSource(skipSpace(written), context));
  if (variable.sigil === '@') return context.write(variable, toNumber(value));
  checkLength(textOf(value).text.length, context.longestString);
  context.write(variable, textOf(value));
}

function list(context: Context): void {
  const lines = (['@', '$'] as const).flatMap((sigil) =>
    [...context.definitions.variables(sigil)].map(([name, value]) =>
      writeVariable(sigil, name, value),
    ),
  );
  context.list(lines, 'No variables are defined.');
}

function remove(variable: Variable, context: Context): void {
  const { sigil, name } = variable;
  if (isBuiltIn(variable)) throw new UserError(`$${name} cannot be deleted.`);
  if (isParameter(variable)) context.write(variable, initialValue(sigil));
  else context.definitions.setVariable(sigil, name, undefined);
}

/** A file or a program may pass on what the server said, so its text is data. */
function valueOf(source: Source): Value {
  if ('value' in source) return source.value;
  return Input.data(source.lines.join('\n') + (source.endsInNewline ? '\n' : ''));
}

function toNumber(value: Value): bigint {
  const number = typeof value === 'bigint' ? value : leadingNumber(value.text);
  if (number !== undefined) return number;
  throw new Abort(`"${excerpt(String(value).trim())}" is not a number. Text goes in a $ variable.`);
}

export const VARIABLE_COMMANDS: PowwowCommand[] = [
  {
    name: 'var',
    usage: '[variable[=[[<|!]{text|(expression)}]]]',
    summary: 'lists, edits, deletes or sets variables',
    run: setVariable,
  },
];
