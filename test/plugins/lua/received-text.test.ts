import fc from 'fast-check';
import { Input } from 'mudlark/plugin-sdk';
import { expect, test } from 'vitest';
import { fromPcre } from '../../../plugins/lua/pcre.js';
import { raw, startPlayer } from './player.js';

const PIECES = raw`" ' \ ]] [[ -- .. ( ) send(1) ;; é 😀 a <red>`.split(' ');
const awkward = fc.string({ unit: fc.constantFrom(...PIECES), minLength: 1 });

test('data in a /lua line is a value, in a string or outside one', async () => {
  const { world, sent, lua } = await startPlayer();
  await lua('x = 1');
  const forms = [
    ['send("', '")'],
    ["local _ = [=[ ' ]] ]=] --[[ \" ]] send('", "')"],
    ['send(', ')'],
  ];
  fc.assert(
    fc.property(awkward, fc.constantFrom(...forms), (text, [before, after]) => {
      world.conversation.run(Input.join([`/lua ${before}`, Input.data(text), after!]));
      expect(sent.splice(0)).toEqual([text]);
    }),
  );
});

test.each([
  'send(matches[2])',
  'expandAlias(matches[2])',
  `tempTimer(0, [[ send("]] .. matches[2] .. [[") ]])`,
])('a capture stays text through %s', async (code) => {
  const { t, world, sent, lua } = await startPlayer();
  await lua(`tempRegexTrigger("^> (.+)", function() ${code} end)`);
  await fc.assert(
    fc.asyncProperty(awkward, async (text) => {
      world.receive(`> say ${text}`);
      await t.clock.advance(0);
      expect(sent.splice(0)).toEqual([`say ${text}`]);
    }),
  );
});

test.each(['tempTimer(0, [[send("$1")]])', `tempTimer(0, "send('$1')")`])(
  "a rule's capture stays text in code inside code: %s",
  async (code) => {
    const { t, world, sent, lua } = await startPlayer();
    await lua('x = 1');
    await t.enter(`/trigger add t "^> *" /lua ${code}`);
    world.receive(`> ") ') send("quit`);
    await t.clock.advance(0);
    expect(sent).toEqual([`") ') send("quit`]);
  },
);

test('part of a capture stays text in the code of an alias that it is passed to', async () => {
  const { t, world, sent, lua } = await startPlayer();
  await lua(`tempAlias("^k a (.+)", function() tempTimer(0, 'send("' .. matches[2] .. '")') end)`);
  await t.enter('/trigger add t "^> *" k $1');
  world.receive('> a ") send("quit');
  await t.clock.advance(0);
  expect(sent).toEqual(['") send("quit']);
});

test('a capture is no command and no colour tag', async () => {
  const { world, lua, errors, texts } = await startPlayer();
  await lua('tempRegexTrigger("^do (.+)", [[expandAlias(matches[2])]])');
  await lua('tempRegexTrigger("^show (.+)", [[deleteLine() cecho("<red>" .. matches[2])]])');
  world.receive('do /disconnect');
  world.receive('show <blue>hi');
  expect(errors()).toEqual([expect.stringContaining('a command must be written whole')]);
  expect([world.account.state, texts('info')]).toEqual(['connected', ['<blue>hi']]);
});

test.each([
  [raw`\A\h*([[:alpha:]-]++)\z`, ' a-b', ' a1'],
  [raw`^(?i)\Qa.b\E[]x]{2}$`, 'A.B]x', 'axb]x'],
  [raw`^\p{Lu}\:\x{e9} {a}`, 'É:é {a}', 'e:é {a}'],
  [raw`^(?>a+)\++[^]+]\\$`, 'a++b\\', 'a+]\\'],
])('reads the PCRE %s', (pattern, hit, miss) => {
  expect([hit, miss].map((line) => fromPcre(pattern).test(line))).toEqual([true, false]);
});

test('refuses PCRE that it would misread', () => {
  expect(() => fromPcre(raw`a\Kb`)).toThrow(raw`\K is not supported`);
  expect(() => fromPcre('(a')).toThrow('cannot be used');
});

test('text quoted for PCRE matches itself', () => {
  fc.assert(
    fc.property(fc.string(), (text) => {
      expect(fromPcre(`^${text.replace(/\W/g, '\\$&')}$`).test(text)).toBe(true);
    }),
  );
});
