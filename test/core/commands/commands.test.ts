import fc from 'fast-check';
import { arg, command, UserError } from 'mudlark/plugin-sdk';
import { describe, expect, test } from 'vitest';
import { startHub } from '../../support/hub.js';

async function setUp() {
  const t = await startHub();
  const calls = [];
  t.hub.commands.add({
    name: 'spell add',
    summary: 'Adds a spell.',
    args: {
      name: arg.word({ complete: () => ['heal', 'holy fire'] }),
      pattern: arg.pattern(),
      body: arg.rest(),
    },
    options: { level: arg.int({ help: 'How strong.' }), quiet: arg.flag() },
    run: ({ args, options }) =>
      void calls.push({ ...args, pattern: args.pattern.regex, ...options }),
  });
  t.hub.commands.add({ name: 'spell list', summary: 'Lists.', run: () => void calls.push('list') });
  return { t, calls };
}

describe('arguments', () => {
  test.each([
    ['a /x y/i do --it', { name: 'a', pattern: /x y/i, body: 'do --it' }],
    [
      '--level 3 "a \\"b\\"" /[/]/ --quiet go',
      { name: 'a "b"', pattern: /[/]/, body: 'go', level: 3, quiet: true },
    ],
    [
      'a "^* says "hi".$" --unknown',
      { name: 'a', pattern: /^(.*?) says "hi"\.$/, body: '--unknown' },
    ],
  ])('%s', async (line, expected) => {
    const { t, calls } = await setUp();
    await t.enter(`/spell add ${line}`);
    expect(calls).toEqual([expected]);
  });

  test.each([
    [
      '/spell add a',
      'PATTERN is missing. Usage: /spell add [--level LEVEL] [--quiet] NAME PATTERN BODY',
    ],
    ['/spell add --level x a b c', 'The value of --level must be a whole number.'],
    ['/spell add --levle 1 a b c', 'Did you mean --level?'],
    ['/spell add a /(/ c', 'The pattern /(/ cannot be used'],
    ['/spell add "a b c', 'A closing " is missing.'],
    ['/spell list now', 'There are too many arguments.'],
    ['/spell ad', 'Did you mean add?'],
    ['/spel', 'Did you mean /spell?'],
    ['/', 'A command must follow the slash.'],
  ])('%s is refused', async (line, problem) => {
    const { t, calls } = await setUp();
    expect((await t.enter(line)).ok).toBe(false);
    expect(t.shown().at(-1)).toContain(problem);
    expect(calls).toEqual([]);
  });

  test('data never becomes an option, a quote, a regex or another argument', async () => {
    const { t, calls } = await setUp();
    const hostile = fc.string({ minLength: 1, unit: fc.constantFrom(...'-"\\/ a.*[', '--quiet') });
    fc.assert(
      fc.property(hostile, (text) => {
        t.frontend.focus.run(command`/spell add ${text} /^${text}$/ ${text}`);
        const { pattern, ...rest } = calls.pop();
        expect(rest).toEqual({ name: text, body: text });
        expect([pattern.test(text), pattern.test(`${text}a`)]).toEqual([true, false]);
      }),
    );
  });

  test('any line runs or is refused with a clear error', async () => {
    const { t } = await setUp();
    const piece = fc.constantFrom(...' "\\/[](*$^x1\t', '--level', '--quiet', '--', '😀');
    fc.assert(
      fc.property(fc.string({ unit: piece, maxLength: 30 }), (rest) => {
        expect(
          t.hub.commands.complete(`/spell add ${rest}`, t.frontend.focus).start,
        ).toBeGreaterThan(0);
        try {
          t.frontend.focus.run(`/spell add ${rest}`);
        } catch (error) {
          expect(error).toBeInstanceOf(UserError);
        }
      }),
    );
  });
});

test('a bare noun lists', async () => {
  const { t, calls } = await setUp();
  await t.enter('/spell');
  expect(calls).toEqual(['list']);
});

test.each([
  ['/spe', ['/spell']],
  ['/spell ', ['add', 'list']],
  ['/spell add --level 2 h', ['"holy fire"', 'heal']],
  ['/spell add --q', ['--quiet']],
])('%s completes', async (line, candidates) => {
  const { t } = await setUp();
  expect(t.hub.commands.complete(line, t.frontend.focus).candidates).toEqual(candidates);
});

test('help comes from the declaration', async () => {
  const { t } = await setUp();
  await t.enter('/help spell add');
  expect(t.shown().slice(-2)).toEqual(['Adds a spell.', '  --level  How strong.']);
  await t.enter('/help');
  expect(t.shown().join('\n')).toContain('/spell');
});

test('a command works only in its scope, and a name is taken once', async () => {
  const { t } = await setUp();
  const wave = { name: 'wave', summary: 'Waves.', scope: 'stream', run() {} } as const;
  t.hub.commands.add(wave);
  expect((await t.enter('/wave')).ok).toBe(false);
  await t.world();
  expect((await t.enter('/wave')).ok).toBe(true);
  expect(() => t.hub.commands.add(wave)).toThrow('/wave is taken by Mudlark.');
});

test('swapped letters are taken for a slip', async () => {
  const t = await startHub();
  await t.enter('/jion');
  expect(t.shown().at(-1)).toContain('Did you mean /join?');
});
