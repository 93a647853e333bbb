import type { AST } from '@eslint-community/regexpp';

/** A few tens of milliseconds at the very worst. */
const MOST_STEPS = 10_000_000;
const LENGTHS = [65_536, 8192, 2048, 512, 256, 192, 128, 96, 64, 48, 32];

/** Upper bounds for one try at one place: the ways in which a part can match, and the steps to try them all. */
interface Cost {
  readonly ways: number;
  readonly steps: number;
}

const ONE_STEP: Cost = { ways: 1, steps: 1 };

/**
 * The longest text on which a backtracking search is sure to be quick, or -1. A time-out costs more
 * than a hundred ordinary searches, so only longer texts get one.
 */
export function safeLength(pattern: AST.Pattern, flags: string): number {
  const isAnchored =
    !flags.includes('m') && pattern.alternatives.every(({ elements }) => elements[0]?.raw === '^');
  const isQuick = (length: number): boolean => {
    const { ways, steps } = new CostModel(length, flags).ofAlternatives(pattern.alternatives);
    return (ways + steps) * (isAnchored ? 1 : length + 1) <= MOST_STEPS;
  };
  return LENGTHS.find(isQuick) ?? -1;
}

/**
 * A cruder bound that needs no parsing, and is enough for most triggers on most lines: each
 * quantifier or back reference multiplies the ways by the length, and each `|` by two.
 */
export function roughSafeLength({ source, flags }: RegExp): number {
  if (flags.includes('v') || /\)[*+?{]/.test(source)) return -1;
  const repeats = source.match(/[*+?{]|\\[1-9k]/g)?.length ?? 0;
  const choices = source.split('|').length - 1;
  const stepsAt = (length: number): number =>
    (length + 1) ** (repeats + 1) * 2 ** choices * source.length;
  return LENGTHS.find((length) => stepsAt(length) <= MOST_STEPS) ?? -1;
}

class CostModel {
  constructor(
    private readonly length: number,
    private readonly flags: string,
  ) {}

  ofAlternatives(alternatives: readonly AST.Alternative[]): Cost {
    let ways = 0;
    let steps = 0;
    for (const { elements } of alternatives) {
      const cost = this.ofSequence(elements);
      ways += cost.ways;
      steps += cost.steps;
    }
    return { ways, steps };
  }

  private ofSequence(elements: readonly AST.Element[]): Cost {
    let ways = 1;
    let steps = 1;
    elements.forEach((element, index) => {
      const cost = this.ofElement(element);
      steps += ways * (cost.steps + cost.ways);
      if (!this.endsOnlyAt(element, elements[index + 1])) ways *= cost.ways;
    });
    return { ways, steps };
  }

  private ofElement(element: AST.Element): Cost {
    switch (element.type) {
      case 'Group':
      case 'CapturingGroup':
        return this.ofAlternatives(element.alternatives);
      case 'Assertion':
        if (!('alternatives' in element)) return ONE_STEP;
        return { ways: 1, steps: this.ofAlternatives(element.alternatives).steps };
      case 'Quantifier':
        return this.ofQuantifier(element);
      case 'Backreference':
        return { ways: 1, steps: this.length };
      default:
        // With the `v` flag a class may hold strings, and so be a choice of its own.
        return this.flags.includes('v') && element.type !== 'Character'
          ? { ways: Infinity, steps: Infinity }
          : ONE_STEP;
    }
  }

  private ofQuantifier({ min, max, element }: AST.Quantifier): Cost {
    const inner = this.ofElement(element);
    // Past the minimum, each round must take up a character.
    const rounds = Math.min(max, min + this.length);
    const paths = inner.ways ** rounds;
    return { ways: paths * (rounds - min + 1), steps: paths * (rounds + 1) * inner.steps };
  }

  /** Whether the element is a run, such as `\w+`, that cannot hold the character after it. */
  private endsOnlyAt(element: AST.Element, next: AST.Element | undefined): boolean {
    const run = soleContentOf(element);
    if (run.type !== 'Quantifier' || next?.type !== 'Character' || isSpecial(run)) return false;
    if (run.element.type !== 'CharacterClass' && run.element.type !== 'CharacterSet') return false;
    const member = new RegExp(run.element.raw, this.flags.replace(/[gy]/g, ''));
    return !member.test(String.fromCodePoint(next.value));
  }
}

function soleContentOf(element: AST.Element): AST.Element {
  if (element.type !== 'CapturingGroup' || element.alternatives.length > 1) return element;
  const [only, second] = element.alternatives[0]?.elements ?? [];
  return only && !second ? only : element;
}

/** A lookbehind runs backwards, and a group such as `(?i:...)` changes what a class holds. */
function isSpecial({ parent }: AST.Node): boolean {
  if (!parent) return false;
  if (parent.type === 'Assertion' && parent.kind === 'lookbehind') return true;
  return (parent.type === 'Group' && parent.modifiers !== null) || isSpecial(parent);
}
