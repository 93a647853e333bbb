import { Input } from 'mudlark/plugin-sdk';
import { NO_ATTRIBUTES } from '../language/attributes.js';
import { Abort } from '../language/errors.js';
import { type Variable, variableNamed } from '../language/variables.js';
import { NUMBER_OPERATORS } from './number-operators.js';
import { type Expression, type Keyword, parseExpression } from './parser.js';
import { applyPrefix } from './prefix-operators.js';
import { combineStrings, combineWithNumber, type StringSettings } from './string-operators.js';
import { expectNumber, expectString, textOf, type Value, wrap } from './values.js';

/** All that an expression can see. */
export interface Scope extends StringSettings {
  readonly timer: bigint;
  readonly map: string;
  exists(variable: Variable): boolean;
  /** A variable that does not exist is made, empty or zero. */
  read(variable: Variable): Value;
  write(variable: Variable, value: Value): void;
}

/** As in powwow, a variable is read only when its operator applies: `@a+(@a=10)` is 20. */
type Operand = Value | Variable;

export function calculate(source: Input, scope: Scope): Value {
  return evaluate(parseExpression(source), scope);
}

export function evaluate(expression: Expression, scope: Scope): Value {
  return valueOf(operandOf(expression, scope), scope);
}

/** The variable that an expression such as `$name` or `@(1-3)` stands for. */
export function locate(expression: Expression, scope: Scope): Variable {
  const operand = operandOf(expression, scope);
  if (isVariable(operand)) return operand;
  throw new Abort(
    'Only a variable can be changed. In an alias or loop, write \\$1 or \\@1 to mean the variable.',
  );
}

function isVariable(operand: Operand): operand is Variable {
  return typeof operand !== 'bigint' && 'sigil' in operand;
}

function valueOf(operand: Operand, scope: Scope): Value {
  return isVariable(operand) ? scope.read(operand) : operand;
}

function operandOf(expression: Expression, scope: Scope): Operand {
  switch (expression.type) {
    case 'literal':
      return expression.value;
    case 'keyword':
      return keywordValue(expression.keyword, scope);
    case 'variable':
      return expression.variable;
    case 'indirect':
      return variableNamed(expression.sigil, textOf(evaluate(expression.name, scope)).text);
    case 'prefix':
      return applyPrefix(
        expression.operator,
        evaluate(expression.operand, scope),
        scope.delimiters,
      );
    case 'step': {
      const target = locate(expression.target, scope);
      const old = expectNumber(scope.read(target));
      scope.write(target, wrap(old + expression.by));
      return expression.yieldsOld ? old : target;
    }
    case 'assignment': {
      const target = locate(expression.target, scope);
      const given = evaluate(expression.value, scope);
      const { operator } = expression;
      const value = operator ? combine(operator, scope.read(target), given, scope) : given;
      scope.write(target, target.sigil === '$' ? expectString(value) : expectNumber(value));
      return target;
    }
    case 'chain':
      return expression.links.reduce(
        (left, { operator, operand }) => {
          const right = evaluate(operand, scope);
          return operator === ',' ? right : combine(operator, valueOf(left, scope), right, scope);
        },
        operandOf(expression.first, scope),
      );
  }
}

function keywordValue(keyword: Keyword, scope: Scope): Value {
  if (keyword === 'timer') return scope.timer;
  return Input.from(keyword === 'map' ? scope.map : NO_ATTRIBUTES);
}

function combine(operator: string, left: Value, right: Value, scope: Scope): Value {
  let result: Value | undefined;
  if (typeof left !== 'bigint') {
    result =
      typeof right === 'bigint'
        ? combineWithNumber(operator, left, right, scope)
        : combineStrings(operator, left, right, scope);
  } else if (typeof right === 'bigint') result = NUMBER_OPERATORS[operator]?.(left, right);

  if (result !== undefined) return typeof result === 'bigint' ? wrap(result) : result;
  const [first, second] = [left, right].map((side) =>
    typeof side === 'bigint' ? 'number' : 'string',
  );
  throw new Abort(
    `${operator} cannot stand between a ${first} and a ${second}. A % before either converts it.`,
  );
}
