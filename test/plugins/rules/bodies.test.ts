import fc from 'fast-check';
import { Input, UserError } from 'mudlark/plugin-sdk';
import { describe, expect, it } from 'vitest';
import { parseBody } from '../../../plugins/rules/body/template.js';
import { hubInWorld, settled } from '../../support/hub-in-world.js';

const syntax = fc.string({
  unit: fc.constantFrom(
    '$',
    '${',
    '}',
    '{',
    ';;',
    ';',
    '1',
    '-',
    ':-',
    'k',
    ' ',
    '/',
    '"',
    '\\',
    '(',
    '/quit',
  ),
  maxLength: 12,
});

describe('a body', () => {
  it.each([
    ["cast '$1' ${2:-me};;say [$2-]", 'a heal big  troll', ["cast 'heal' big", 'say [big  troll]']],
    ["cast '$1' ${2:-me};;say [$2-]", 'a bless', ["cast 'bless' me", 'say []']],
    ['stand ;; kill', 'a big orc', ['stand', 'kill big orc']],
    ['a to Pishe', 'a', ['a to Pishe']],
    ['give $$5 $ $x $0', 'a to him', ['give $5 $ $x to him']],
    ['say ${who:-${2:-$1}}', 'a you', ['say you']],
    ['/var set t $1;;kill ${t}', 'a orc', ['kill orc']],
    ['/alias add b one $$1$;;two $1;;b x', 'a y', ['one x', 'two y']],
    ['say $1', 'a ${nothing}', ['say ${nothing}']],
  ])('%s turns %s into %j', async (body, line, sent) => {
    const { world, type } = await hubInWorld();
    await type(`/alias add a ${body}`, line);
    expect(world.sent).toEqual(sent);
  });

  it('takes the groups of an alias by pattern', async () => {
    const { world, type } = await hubInWorld();
    await type('/alias add --match /^k(\\d+) (?<who>.+)/ nth kill $1.${who}', 'k2 orc', 'k orc');
    expect(world.sent).toEqual(['kill 2.orc', 'k orc']);
  });

  it.each([
    ['stand;;kill ${target}', 'no variable target'],
    ['stand;;/frobnicate', 'no command /frobnicate'],
    ['/js throw new Error("oops");;stand', 'oops'],
  ])('%s fails and sends nothing', async (body, reason) => {
    const { world, type, errors } = await hubInWorld();
    await type(`/alias add a ${body}`, 'a');
    expect([world.sent, errors()]).toEqual([[], [expect.stringContaining(reason)]]);
    expect(errors()[0]).toMatch(/^The alias a failed/);
  });

  it('is parsed, or refused in words, whatever it holds', () => {
    fc.assert(
      fc.property(syntax, (body) => {
        try {
          expect(parseBody(Input.from(body)).length).toBeGreaterThan(0);
        } catch (error) {
          expect(error).toBeInstanceOf(UserError);
        }
      }),
    );
  });
});

describe('received text', () => {
  it('stays text through variables, aliases and rules that are made from it', async () => {
    const { world, type } = await hubInWorld();
    await type(
      '/alias add k kill',
      '/alias add pass $0',
      '/trigger add t /^<(.+)>$/ $1;;/var set v $1;;${v};;/alias add made $1;;made;;pass x$1',
    );
    fc.assert(
      fc.property(syntax.filter(Boolean), (text) => {
        world.sent.length = 0;
        world.receive(`<${text}>`);
        expect(world.sent).toEqual([text, text, text, `x${text}`]);
      }),
    );
  });

  it('cannot choose a file', async () => {
    const { world, type, errors } = await hubInWorld();
    await type('/trigger add t "load *" /source $1');
    world.receive('load secrets');
    expect(errors()).toEqual([expect.stringContaining('cannot choose a file')]);
  });
});

describe('rules that run each other', () => {
  const chain = (length, body) =>
    Array.from({ length }, (_, n) => `/alias add a${n} ${body(`a${n + 1}`)}`);

  it('may nest 100 deep, and no deeper', async () => {
    const { world, type, errors } = await hubInWorld();
    await type(...chain(101, (next) => next), 'a1', 'a0');
    expect([world.sent, errors()]).toEqual([['a101'], [expect.stringContaining('100 deep')]]);
  });

  it('are stopped when they double at each level', async () => {
    const { type, errors } = await hubInWorld();
    await type(...chain(60, (next) => `${next};;${next}`), '/alias add a60 /var set x 1', 'a0');
    expect(errors()).toEqual([expect.stringContaining('more than 10,000')]);
  });

  it('are stopped, with one report, when a trigger feeds itself', async () => {
    const { world, type, errors } = await hubInWorld();
    await type('/trigger add t "x" /emulate x;;/emulate x', '/trigger add p "ping" pong');
    world.receive('x');
    world.receive('ping');
    expect([errors().length, world.sent]).toEqual([1, ['pong']]);
  });
});

it('a walk without a pace does not pause its body', async () => {
  const { world, type } = await hubInWorld();
  await type('/trigger add t "go" /walk 2n;;look');
  world.receive('go');
  expect(world.sent).toEqual(['n', 'n', 'look']);
});

it('a body does not go on after a walk that was stopped', async () => {
  const { t, world, type, errors } = await hubInWorld();
  await type('/trigger add t "go" /walk --pace 1s 2n;;drop all', '/emulate go', '/walk stop');
  await t.clock.advance(5000);
  await settled();
  expect([world.sent, errors()]).toEqual([['n'], [expect.stringContaining('walk was stopped')]]);
});

describe('/wait', () => {
  it("pauses a body but not the user's typing", async () => {
    const { t, world, type } = await hubInWorld();
    await type('/alias add rest sleep;;/wait 30s;;wake');
    const resting = t.enter('rest');
    await type('look');
    await t.clock.advance(30_000);
    await resting;
    expect(world.sent).toEqual(['sleep', 'look', 'wake']);
  });

  it('follows patterns, even two in one packet, and a prompt', async () => {
    const { world, type } = await hubInWorld();
    await type('/trigger add t "go" /wait "one";;/wait "two";;a;;/wait "Name:";;b');
    for (const line of ['two', 'go', 'one', 'two']) world.receive(line);
    await settled();
    expect(world.sent).toEqual(['a']);
    world.preview('Name: ');
    await settled();
    expect(world.sent).toEqual(['a', 'b']);
  });

  it('gives the body up at its time-out', async () => {
    const { t, world, type, errors } = await hubInWorld();
    await type('/trigger add t "go" /wait --timeout 2s "never";;after');
    world.receive('go');
    await t.clock.advance(2000);
    await settled();
    expect([world.sent, errors()]).toEqual([[], [expect.stringContaining('within 2s')]]);
  });
});
