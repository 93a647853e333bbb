import type { Input } from 'mudlark/plugin-sdk';
import { Abort, excerpt } from '../language/errors.js';
import { DEEPEST_EXPRESSION } from '../language/limits.js';
import type { Sigil, Variable } from '../language/variables.js';
import { type Token, tokenize } from './lexer.js';
import type { Value } from './values.js';

export type Keyword = 'timer' | 'map' | 'noattr';

export type Expression =
  | { type: 'literal'; value: Value }
  | { type: 'keyword'; keyword: Keyword }
  | { type: 'variable'; variable: Variable }
  /** `$(...)` or `@(...)`. */
  | { type: 'indirect'; sigil: Sigil; name: Expression }
  | { type: 'prefix'; operator: string; operand: Expression }
  | { type: 'step'; by: bigint; yieldsOld: boolean; target: Expression }
  /** `operator` is what stands before the `=`, if anything. */
  | { type: 'assignment'; operator: string; target: Expression; value: Expression }
  /** Applied from the left. It is a list, so that a long sum is not a deep tree. */
  | { type: 'chain'; first: Expression; links: { operator: string; operand: Expression }[] };

/** From the loosest to the tightest. */
const LEVELS = [
  { infix: ',' },
  { infix: '||' },
  { infix: '^^' },
  { infix: '&&' },
  { infix: '|' },
  { infix: '^' },
  { infix: '&' },
  { infix: '< <= > >= == !=' },
  { infix: '<< >>' },
  { infix: '+ -' },
  { infix: '* / %' },
  { prefix: '! ~ * % rand attr' },
  { infix: '? : . :< :> <: >: .< .> <. >.' },
  { prefix: '+ - .? :? ++ --' },
];

function levelsOf(place: 'infix' | 'prefix'): Map<string, number> {
  const entries = LEVELS.flatMap((level, index) =>
    (level[place]?.split(' ') ?? []).map((operator) => [operator, index] as const),
  );
  return new Map(entries);
}

const INFIX = levelsOf('infix');
const PREFIX = levelsOf('prefix');
const ABOVE_COMMA = 1;
const ASSIGNMENT = /^(?:<<|>>|&&|\|\||\^\^|[-+*/%&|^])?=$/;
const STEPS = new Map(Object.entries({ '++': 1n, '--': -1n }));

export function parseExpression(source: Input): Expression {
  return new Parser(source).parseAll();
}

class Parser {
  private readonly tokens: Token[];
  private position = 0;
  private depth = 0;

  constructor(private readonly source: Input) {
    this.tokens = tokenize(source);
  }

  parseAll(): Expression {
    const expression = this.parseFrom(0);
    if (this.position < this.tokens.length) throw this.expected('an operator');
    return expression;
  }

  /** The next token, if it is a symbol. */
  private get symbol(): string {
    const token = this.tokens[this.position];
    return token?.type === 'symbol' ? token.symbol : '';
  }

  private parseFrom(lowestLevel: number): Expression {
    return this.nested(() => {
      const first = this.parseOperand();
      const links = [];
      for (;;) {
        const operator = this.symbol;
        const level = INFIX.get(operator) ?? -1;
        if (level < lowestLevel) break;
        this.position++;
        links.push({ operator, operand: this.parseFrom(level + 1) });
      }
      return links.length > 0 ? { type: 'chain', first, links } : first;
    });
  }

  private parseOperand(): Expression {
    const prefix = this.symbol;
    const level = PREFIX.get(prefix);
    if (level === undefined) return this.parseSuffix(this.parsePrimary());
    this.position++;
    const operand = this.parseFrom(level);
    const by = STEPS.get(prefix);
    return by
      ? { type: 'step', by, yieldsOld: false, target: operand }
      : { type: 'prefix', operator: prefix, operand };
  }

  /** An assignment binds to the operand just before it, so `1+@a=5` is `1+(@a=5)`. */
  private parseSuffix(target: Expression): Expression {
    const suffix = this.symbol;
    const by = STEPS.get(suffix);
    if (!by && !ASSIGNMENT.test(suffix)) return target;
    this.position++;
    if (by) return { type: 'step', by, yieldsOld: true, target };
    const value = this.parseFrom(ABOVE_COMMA);
    return { type: 'assignment', operator: suffix.slice(0, -1), target, value };
  }

  private parsePrimary(): Expression {
    const token = this.tokens[this.position++];
    if (token && token.type !== 'symbol') return token;
    switch (token?.symbol) {
      case '(': {
        const inside = this.parseFrom(0);
        if (this.symbol !== ')') throw this.expected('an operator or )');
        this.position++;
        return inside;
      }
      case '$':
      case '@':
        return { type: 'indirect', sigil: token.symbol, name: this.nested(() => this.parseName()) };
      case 'timer':
      case 'map':
      case 'noattr':
        return { type: 'keyword', keyword: token.symbol };
      default:
        this.position--;
        throw this.expected('a value');
    }
  }

  /** The sign in `@-1++` is part of the name. */
  private parseName(): Expression {
    const operator = this.symbol;
    if (operator !== '-' && operator !== '+') return this.parsePrimary();
    this.position++;
    return { type: 'prefix', operator, operand: this.parsePrimary() };
  }

  private nested(parse: () => Expression): Expression {
    if (++this.depth > DEEPEST_EXPRESSION) {
      throw new Abort(`An expression can be nested ${DEEPEST_EXPRESSION} deep, and no more.`);
    }
    const expression = parse();
    this.depth--;
    return expression;
  }

  private expected(what: string): Abort {
    const { text } = this.source;
    const token = this.tokens[this.position];
    const place = token ? `before "${excerpt(text.slice(token.start))}" in` : 'at the end of';
    return new Abort(`Expected ${what} ${place} (${excerpt(text)}).`);
  }
}
