import type { Input } from 'mudlark/plugin-sdk';
import { evaluate } from '../calculator/evaluator.js';
import { type Expression, parseExpression } from '../calculator/parser.js';
import { expectNumber } from '../calculator/values.js';
import { Abort, LimitReached } from '../language/errors.js';
import { MOST_LOOPS } from '../language/limits.js';
import { splitBranches, splitFields, takeBracketed } from '../language/scanner.js';
import { skipSpace } from '../language/syntax.js';
import { isBlank } from '../runtime/arguments.js';
import type { PowwowCommand } from '../runtime/command.js';
import type { Context } from '../runtime/context.js';
import { call, repeat, runBody, runWithParameters } from '../runtime/interpreter.js';
import type { Task } from '../runtime/scheduler.js';

interface Loop {
  readonly start?: Expression;
  readonly condition: Expression;
  readonly step?: Expression;
}

/** Reads `(head) body`. */
function splitHead(args: Input): [head: Input, body: Input] {
  const [head, body] = takeBracketed(args, '(');
  return [head, skipSpace(body)];
}

function branch(args: Input, context: Context): Task | void {
  const [condition, rest] = splitHead(args);
  const [whenTrue, whenFalse] = splitBranches(rest);
  const chosen = expectNumber(context.calculate(condition)) ? whenTrue : whenFalse;
  if (chosen) return runBody(chosen, context);
}

function loop({ start, condition, step }: Loop, body: Input, outer: Context): Task {
  return call([], outer, function* (context) {
    if (start) evaluate(start, context);
    for (let rounds = 0; expectNumber(evaluate(condition, context)); rounds++) {
      if (rounds === MOST_LOOPS) {
        throw new LimitReached(`A loop went round ${MOST_LOOPS} times, and was stopped.`);
      }
      yield* runWithParameters(body, context);
      if (step) evaluate(step, context);
    }
  });
}

function whileLoop(args: Input, context: Context): Task {
  const [condition, body] = splitHead(args);
  return loop({ condition: parseExpression(condition) }, body, context);
}

function forLoop(args: Input, context: Context): Task {
  const [head, body] = splitHead(args);
  const fields = splitFields(head).map((field) =>
    isBlank(field) ? undefined : parseExpression(field),
  );
  const [start, condition, step] = fields;
  if (fields.length !== 3 || !condition) throw new Abort('#for needs ([start];condition;[step]).');
  return loop({ start, condition, step }, body, context);
}

function doTimes(args: Input, context: Context): Task {
  const [count, body] = splitHead(args);
  return repeat(expectNumber(context.calculate(count)), body, context);
}

export const CONTROL_COMMANDS: PowwowCommand[] = [
  {
    name: 'if',
    usage: '(expression) command [; #else command]',
    summary: 'runs one command or the other',
    run: branch,
  },
  {
    name: 'while',
    usage: '(expression) command',
    summary: 'repeats a command while the expression is not 0',
    run: whileLoop,
  },
  {
    name: 'for',
    usage: '([start];condition;[step]) command',
    summary: 'repeats a command, as in C',
    run: forLoop,
  },
  {
    name: 'do',
    usage: '(expression) command',
    summary: 'repeats a command that many times, as #5 command does',
    run: doTimes,
  },
];
