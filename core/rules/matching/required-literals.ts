import type { AST } from '@eslint-community/regexpp';

/** Folded texts, of which every match holds at least one. */
export type Requirement = readonly string[];

/** Keeps `(a|b)(c|d)(e|f)...` from multiplying without end. */
const MOST_VARIANTS = 8;

/** What is known of a part of a regex: all the texts that it can match, or else what it requires. */
interface Knowledge {
  readonly exact?: readonly string[];
  readonly required: readonly Requirement[];
}

const BEYOND_LATIN_1 = /[^\0-\xff]/;

const UNKNOWN: Knowledge = { required: [] };
const EMPTY: Knowledge = { exact: [''], required: [] };

/**
 * Makes texts equal that any regex takes as equal when it ignores case. Lowering first brings in
 * signs such as the kelvin, and raising afterwards undoes the context rule for a final sigma.
 */
export function fold(text: string): string {
  return (BEYOND_LATIN_1.test(text) ? text.toLowerCase() : text).toUpperCase();
}

/** What a text must hold for the pattern to match it. With no requirement, any text may match. */
export function requiredLiterals(pattern: AST.Pattern): Requirement[] {
  return requirementsOf(ofAlternatives(pattern.alternatives)).map((texts) => texts.map(fold));
}

function requirementsOf({ exact, required }: Knowledge): readonly Requirement[] {
  return exact && !exact.includes('') ? [exact, ...required] : required;
}

function ofAlternatives(alternatives: readonly AST.Alternative[]): Knowledge {
  const branches = alternatives.map(({ elements }) => ofSequence(elements));
  if (branches.length === 1) return branches[0] ?? UNKNOWN;
  if (branches.every((branch) => branch.exact)) {
    const exact = branches.flatMap((branch) => branch.exact ?? []);
    if (exact.length <= MOST_VARIANTS) return { exact, required: [] };
  }
  const chosen = branches.map((branch) => mostTelling(requirementsOf(branch)));
  return chosen.every((texts) => texts !== undefined) ? { required: [chosen.flat()] } : UNKNOWN;
}

function mostTelling(requirements: readonly Requirement[]): Requirement | undefined {
  const shortest = (texts: Requirement): number => Math.min(...texts.map(({ length }) => length));
  return requirements.toSorted((a, b) => shortest(b) - shortest(a))[0];
}

function ofSequence(elements: readonly AST.Element[]): Knowledge {
  const required: Requirement[] = [];
  let run: readonly string[] = [''];
  let characters = '';
  let isExact = true;
  const extendRun = (endings: readonly string[]): void => {
    run = run.flatMap((start) => endings.map((ending) => start + characters + ending));
    characters = '';
  };
  const endRun = (): void => {
    extendRun(['']);
    if (!run.includes('')) required.push(run);
    run = [''];
    isExact = false;
  };
  for (const element of elements) {
    if (isWholeCharacter(element)) {
      characters += String.fromCodePoint(element.value);
      continue;
    }
    const part = ofElement(element);
    required.push(...part.required);
    if (!part.exact || run.length * part.exact.length > MOST_VARIANTS) endRun();
    if (part.exact) extendRun(part.exact);
  }
  if (!isExact) endRun();
  extendRun(['']);
  return isExact ? { exact: run, required } : { required };
}

/** Half of a surrogate pair folds differently alone than beside its other half. */
function isWholeCharacter(node: AST.Node): node is AST.Character {
  return node.type === 'Character' && (node.value < 0xd800 || node.value > 0xdfff);
}

function ofElement(element: AST.Element): Knowledge {
  if (isWholeCharacter(element)) {
    return { exact: [String.fromCodePoint(element.value)], required: [] };
  }
  switch (element.type) {
    case 'Group':
    case 'CapturingGroup':
      return ofAlternatives(element.alternatives);
    case 'Assertion':
      return ofAssertion(element);
    case 'Quantifier':
      return ofQuantifier(element);
    case 'CharacterClass':
      return ofClass(element);
    default:
      return UNKNOWN;
  }
}

/** An assertion takes up no text, but what a positive lookaround needs must be in the line too. */
function ofAssertion(assertion: AST.Assertion): Knowledge {
  if (!('alternatives' in assertion) || assertion.negate) return EMPTY;
  return { exact: [''], required: requirementsOf(ofAlternatives(assertion.alternatives)) };
}

function ofQuantifier({ min, max, element }: AST.Quantifier): Knowledge {
  const inner = ofElement(element);
  if (min > 0) return { required: requirementsOf(inner) };
  const isOptionalText = max === 1 && inner.exact && inner.exact.length < MOST_VARIANTS;
  return isOptionalText ? { exact: ['', ...inner.exact], required: [] } : UNKNOWN;
}

/** A short list such as `[Yy]` is a choice of literals. */
function ofClass({ negate, elements }: AST.CharacterClass): Knowledge {
  const members: readonly AST.Node[] = elements;
  const isShortList = !negate && members.length > 0 && members.length <= 2;
  if (!isShortList || !members.every(isWholeCharacter)) return UNKNOWN;
  const exact = new Set(members.map(({ value }) => fold(String.fromCodePoint(value))));
  return { exact: [...exact], required: [] };
}
