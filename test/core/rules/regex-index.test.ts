import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { LiteralTree } from '../../../core/rules/matching/literal-tree.js';
import { RegexIndex } from '../../../core/rules/matching/regex-index.js';
import { fold } from '../../../core/rules/matching/required-literals.js';
import { roughSafeLength, safeLength } from '../../../core/rules/matching/safe-length.js';
import { RegexReader } from '../../../core/rules/matching/syntax.js';

const reader = new RegexReader();

function candidates(index, text) {
  const found = [];
  index.collect(text, found);
  return found;
}

function indexOf(regexes) {
  const index = new RegexIndex(reader);
  for (const regex of regexes) index.add({ regex });
  return index;
}

const letter = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom('a', 'b', 'A', ' ') },
  fc.constantFrom('s', 'ſ', 'k', '\u212a', 'σ', 'ς', 'Σ', 'ß', 'ẞ', 'İ', 'i', '𐐀', '𐐨', '1'),
);
const word = fc.constantFrom('abab', 'aba', 'b aAb', 'ab{a', 'aaσσ');
const text = fc.string({ unit: fc.oneof(letter, word), maxLength: 6 });
const { source } = fc.letrec((tie) => ({
  atom: fc.oneof(
    { maxDepth: 3 },
    { weight: 6, arbitrary: letter },
    { weight: 3, arbitrary: word },
    fc.constantFrom(
      '.',
      '\\w',
      '[ab]',
      '[^a]',
      '[Aa]',
      '[ßσ]',
      '\\u0061',
      '\\ud801',
      '\\1',
      '\\(',
      '[|)]',
      '\\\\',
    ),
    fc.tuple(fc.constantFrom('(', '(?:'), tie('source')).map(([open, inner]) => `${open}${inner})`),
  ),
  element: fc.oneof(
    { maxDepth: 3 },
    { weight: 6, arbitrary: tie('atom') },
    fc
      .tuple(tie('atom'), fc.constantFrom('?', '*', '+', '{2}', '{0}', '{0,2}', '+?'))
      .map((parts) => parts.join('')),
    fc.constantFrom('^', '$', '\\b'),
    fc
      .tuple(fc.constantFrom('(?=', '(?!', '(?<=', '(?<!'), tie('source'))
      .map(([open, inner]) => `${open}${inner})`),
  ),
  source: fc
    .array(
      fc.array(tie('element'), { maxLength: 4 }).map((parts) => parts.join('')),
      { minLength: 1, maxLength: 2 },
    )
    .map((branches) => branches.join('|')),
}));
const regexes = fc
  .array(fc.tuple(source, fc.constantFrom('', 'i', 'u', 'iu', 'm')), {
    minLength: 8,
    maxLength: 20,
  })
  .map((all) =>
    all.flatMap(([pattern, flags]) => {
      try {
        return [new RegExp(pattern, flags)];
      } catch {
        return [];
      }
    }),
  );

describe('the regex index', () => {
  it('finds exactly what trying each regex would, as regexes come and go', () => {
    const texts = fc.array(text, { minLength: 30, maxLength: 30 });
    let spared = 0;
    fc.assert(
      fc.property(regexes, texts, (all, lines) => {
        const index = new RegexIndex(reader);
        const items = all.map((regex, number) => ({ regex, number }));
        const present = new Set(items);
        items.forEach((item) => index.add(item));
        lines.forEach((line, turn) => {
          const matching = (some) =>
            [...some].flatMap(({ regex, number }) => (regex.test(line) ? [number] : [])).sort();
          const found = candidates(index, line);
          expect(matching(found)).toEqual(matching(present));
          spared += present.size - found.length;

          const toggled = items[(turn * 7) % items.length];
          if (present.delete(toggled)) index.remove(toggled);
          else if (toggled) index.add((present.add(toggled), toggled));
        });
      }),
    );
    expect(spared).toBeGreaterThan(1000);
  });

  it.each([
    [/colou?r red/, 'color red'],
    [/^abcde{0,2} (x|yz) fghi+?$/, 'abcd yz fghii'],
    [/abcd|efgh/, 'efgh'],
    [/(?!abcd)efgh[(]/, 'efgh('],
    [/abcd\x41efgh/, 'abcdAefgh'],
    [/(?<name>a)bcde\k<name>/, 'abcdea'],
    [/abcd𐐀?efgh/iu, 'ABCDEFGH'],
    [/привет/i, 'ПРИВЕТ'],
  ])('offers %s for "%s"', (regex, line) => {
    expect([regex.test(line), candidates(indexOf([regex]), line)]).toEqual([true, [{ regex }]]);
  });

  it('folds alike all letters that a regex takes as the same', () => {
    const cased = Array.from({ length: 0x1f000 }, (_, code) => String.fromCodePoint(code)).filter(
      (character) => character.toLowerCase() !== character.toUpperCase(),
    );
    const all = cased.join('');
    const unlike = cased.flatMap((character) =>
      ['gi', 'giu']
        .flatMap((flags) => all.match(new RegExp(character, flags)) ?? [])
        .filter((twin) => fold(twin) !== fold(character)),
    );
    expect(unlike).toEqual([]);
  });

  it.each([
    ['a start', (n) => new RegExp(`^Elwin tells you (\\w+) item${n}!`)],
    ['a long literal', (n) => new RegExp(`Elwin tells you about .*m${n}!`)],
    ['a choice', (n) => new RegExp(`(Elwin|Bob) tells you about (item${n}|thing${n})!`, 'i')],
  ])('offers a handful of 2,000 regexes that share %s', (_, make) => {
    const index = indexOf(Array.from({ length: 2000 }, (_, n) => make(n)));
    const found = candidates(index, 'Elwin tells you about item1234!');
    expect(found).toContainEqual({ regex: make(1234) });
    expect(found.length).toBeLessThan(20);
  });

  it('reads only the regex that was added', () => {
    const index = indexOf(Array.from({ length: 100 }, (_, n) => new RegExp(`(word${n})`)));
    candidates(index, 'a line');
    const read = vi.spyOn(reader, 'read');
    const item = { regex: /(fresh)/ };
    index.add(item);
    expect(candidates(index, 'fresh')).toEqual([item]);
    index.remove(item);
    expect(candidates(index, 'fresh')).toEqual([]);
    expect(read).toHaveBeenCalledTimes(1);
    read.mockRestore();
  });
});

it('the literal tree finds the literals that a text holds, after any changes', () => {
  const word = (minLength, maxLength) =>
    fc.string({ unit: fc.constantFrom('a', 'b', 'c'), minLength, maxLength });
  fc.assert(
    fc.property(
      fc.array(fc.oneof(word(1, 6), word(4, 5), word(4, 5), word(4, 5)), { size: 'medium' }),
      word(0, 30),
      (toggles, line) => {
        const tree = new LiteralTree();
        const present = new Set<string>();
        for (const literal of toggles) {
          if (present.delete(literal)) tree.remove(literal, literal);
          else tree.add(literal, (present.add(literal), literal));
        }
        const found = [];
        tree.search(line, (literals) => found.push(...literals));
        expect(found.sort()).toEqual([...present].filter((one) => line.includes(one)).sort());
      },
    ),
  );
});

describe('the length up to which a regex needs no time-out', () => {
  const lengthOf = (regex) =>
    Math.max(
      roughSafeLength(regex),
      reader.read(regex, (pattern) => safeLength(pattern, regex.flags)),
    );

  it.each([/arrives/, /^(.*?) tells you '(.*)'$/, /(\w+) hits (\w+) for (\d+) damage/, /^\d+$/])(
    'takes in an ordinary line for %s',
    (regex) => expect(lengthOf(regex)).toBeGreaterThanOrEqual(128),
  );

  it.each([
    /^(a+)+$/,
    /(a|a)*b/,
    /(\w+\s?)*$/,
    /(?=(a*)*b)/,
    /.*.*.*.*.*.*.*x/,
    /(a?){40}a{40}/,
    /\w+a\w+a\w+a\w+a\w+a\w+a!/,
  ])('takes in no line for %s', (regex) => expect(lengthOf(regex)).toBe(-1));

  it('leaves out long lines for a quadratic search', () => {
    expect(lengthOf(/\w+!/)).toBeLessThan(10_000);
  });
});
