import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { startHub } from '../../support/hub.js';
import { raw, sentBy, startPlayer } from './player.js';

describe('typed lines', () => {
  it.each([
    ['chain, keeping spaces', ['a; b;;c;'], ['a', ' b', '', 'c']],
    ['group', ['{}', '{;}', '{a;{b;c}}', 'x {a;b}'], ['', 'a', 'b', 'c', 'x {a;b}']],
    [
      'do not split in quotes or parentheses',
      ['say "a;b" (c;d) :);e'],
      ['say "a;b" (c;d) :)', 'e'],
    ],
    ['lose one escape', [raw`a\;b \\c \101 \#` + ' \\`;d'], [raw`a;b \c A # ` + '\\', 'd']],
    ['continue', ['#alias w={\\', '  wake;\\', '  stand\\', '}', 'w'], ['wake', 'stand']],
    ['go verbatim', ['#alias a=b', '#quote', raw`a;\{`, '#quote off', 'a'], [raw`a;\{`, 'b']],
    ['repeat', ['#2 #2 x', '#do (1+1) {a;b}'], ['x', 'x', 'x', 'x', 'a', 'b', 'a', 'b']],
    ['abbreviate by the alphabet', ['#a ping=pong', '< ping', '#se x'], ['pong', 'x']],
    ['take # and a space for a comment', ['# note', 'x'], ['x']],
    ['go on after a refusal', ['a;#nope;#action -nope;b'], ['a', 'b']],
    ['end at a failed calculation', ['a;{#(1/0);b};c', 'd'], ['a', 'd']],
    ['repeat from the history', ['one', 'two', '#history 2'], ['one', 'two', 'one']],
  ])('%s', async (_name, lines, expected) => expect(await sentBy(...lines)).toEqual(expected));
});

describe('aliases', () => {
  it.each([
    ['take words', ['#alias a=say [$0] [$2] $10 @1', 'a  x y'], ['say [ x y] [y] $10 0']],
    ['append nothing', ['#alias l=look', 'l north'], ['look']],
    [
      'delay a parameter',
      [raw`#alias mk=#alias $1=cast $2 \$0`, 'mk f fire', 'f orc'],
      ['cast fire orc'],
    ],
    [
      'unescape once a level',
      [raw`#alias a=x\\\y`, raw`#alias b={x\\\y}`, 'a;b'],
      [raw`x\\y`, raw`x\y`],
    ],
    [
      'fill holes when they run',
      ['#alias k=kill ${t}#{@n+1}@{none}', '#($t="orc")', 'k'],
      ['kill orc1'],
    ],
    ['have their own parameters', ['#(@1=7)', raw`#alias a=#(\@1=2)`, 'a', '#send (%@1)'], ['7']],
    ['may start with #', ['#alias #yo=wave', '#alias #send=no', '#yo;#send x'], ['wave', 'x']],
    ['follow their group', ['#alias a@g=b', '#group g off', 'a', '#group g on', 'a'], ['a', 'b']],
  ])('%s', async (_name, lines, expected) => expect(await sentBy(...lines)).toEqual(expected));
});

describe('control', () => {
  it.each([
    ['#if (1) #if (0) a; #else b; #else c', ['b']],
    ['#if (0) #if (0) a; #else b; #else c;d', ['c', 'd']],
    ['#if (0) #if (0) a; #else b', []],
    ['#for (@i=0;@i<2;@i++) #if (@i) a; #else b', ['b', 'a']],
    ['#for (@1=3;@1<5;@1++) read @1', ['read 3', 'read 4']],
    [raw`#while (@0<2) {r @0;#(\@0++)}`, ['r 0', 'r 1']],
  ])('%s', async (line, expected) => expect(await sentBy(line)).toEqual(expected));
});

describe('walking', () => {
  it('maps steps and retraces them', async () => {
    const sent = await sentBy(
      '#option +speedwalk',
      '2nu;look',
      '#map w',
      '#retrace 2',
      '#send (map)',
    );
    expect(sent).toEqual(['n', 'n', 'u', 'look', 'e', 'd', 'nn']);
  });

  it('refuses a walk that is too long before its first step', async () => {
    expect(await sentBy('#speedwalk n99999999999e')).toEqual([]);
  });
});

describe('limits', () => {
  it.each([
    ['#while (1) #(@n++)', 'went round 10000 times', '10000'],
    ['#alias r={#(@n++);r;r};r', 'nested 100 deep', '99'],
    ['#action x={#(@n++);#emulate x;#emulate x};#emulate x', 'nested 100 deep', '99'],
    ['#10001 #(@n++)', '0 to 10000 times', '0'],
    ['#($s="#exe ($s)");#exe ($s)', 'nested 600 deep', '0'],
    ['#($s="x");#while (1) #($s+=$s, @n++)', 'the limit is 16777216', '24'],
  ])('stop %s', async (line, message, count) => {
    const { type, sent, errors, settle } = await startPlayer();
    await type(line, '#send (%@n)');
    await settle();
    expect(errors()).toEqual([expect.stringContaining(message)]);
    expect(sent).toEqual([count]);
  });

  it('let /powwow stop end a loop that is within them', async () => {
    const { type, sent, settle } = await startPlayer();
    await type('#9999 #9999 #9999 #(@n++)', 'dropped', '/powwow stop', 'after');
    await settle();
    expect(sent).toEqual(['after']);
  });
});

describe('the rest of the hub', () => {
  it('is left alone until /powwow on, and after /powwow off', async () => {
    const t = await startHub();
    const [other, world] = [await t.world('other'), await t.world()];
    for (const line of [
      'a;b',
      '/powwow on',
      '#alias c=d',
      'c;c',
      '/powwow off',
      'c;c',
      '/powwow on',
      'c',
    ]) {
      await t.enter(line);
    }
    await t.enter('#2 x;y', other.conversation);
    expect(world.sent).toEqual(['a;b', 'd', 'd', 'c;c', 'd']);
    expect(other.sent).toEqual(['#2 x;y']);
  });

  it('keeps its commands and aliases', async () => {
    const sent = await sentBy(
      '/alias add k kill',
      '#alias mk=/alias add l look',
      raw`k a\;\;b;mk;l`,
      'n;/s',
    );
    expect(sent).toEqual(['kill a;;b', 'look', 'n', '/s']);
  });

  it('sends a password as it was typed', async () => {
    const { world, type, sent, t } = await startPlayer();
    world.link.main.hideInput(true);
    await type('#pa;ss');
    world.link.main.hideInput(false);
    await type('#history');
    expect(sent).toEqual(['#pa;ss']);
    expect(t.shown().join()).not.toContain('pa;ss');
  });

  it('runs JavaScript with the variables, and takes its changes and commands', async () => {
    const sent = await sentBy(
      '#($who="orc", @hp=5)',
      '#js {world.run(`#2 kill ${vars.who}`); vars.hp = vars.hp * 2; vars.fresh = "new"}',
      '#send (%(@hp+1)+$fresh)',
      '#action ^$1 waves=#js world.send(vars.p1 + "!")',
      '< Ann waves',
      '< Bo waves',
    );
    expect(sent).toEqual(['kill orc', 'kill orc', '11new', 'Ann!', 'Bo!']);
  });

  it('runs Lua in the same way, with captured text as a value', async () => {
    const sent = await sentBy(
      '#(@hp=5)',
      '#lua {run("#2 rest", vars.hp); vars.hp = vars.hp + 1}',
      '#send (%@hp)',
      '#action ^Order: &1=#lua send("$1" .. #vars.p1)',
      '< Order: ") send("x',
    );
    expect(sent).toEqual(['rest 5', 'rest 5', '6', '") send("x10']);
  });

  it('enables a plugin with #module', async () => {
    const { t, type, settle } = await startPlayer();
    await t.hub.plugins.disable('js');
    await type('#module js');
    await settle();
    expect(t.hub.plugins.isEnabled('js')).toBe(true);
  });

  it('leaves nothing behind when it is unloaded', async () => {
    const { t, type } = await startPlayer();
    await type('#action a=b;#mark c=red;#in t (500) d');
    expect(await t.findLeaks('powwow', 3)).toEqual([]);
  });
});

describe('any input', () => {
  const HARMLESS = `action alias prompt mark bind var if else while for do in at nice group reset print
    option setvar map retrace speedwalk history put add delim key init hilite isprompt help`;
  const piece = fc.oneof(
    fc.constantFrom(...HARMLESS.split(/\s+/).map((name) => `#${name} `)),
    fc.constantFrom(
      ...'; { } ( ) " \\ ` = $ @ & ^ % > + - * . : [ $1 ${a} #{ #( 1 0 a n'.split(' '),
      ' ',
    ),
    fc.string({ unit: 'binary', maxLength: 2 }).filter((text) => !/[#<!/]/.test(text)),
  );

  it('gives a result or a clear error, and never a crash', async () => {
    const { world, errors } = await startPlayer();

    fc.assert(
      fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
        world.conversation.clear();
        world.conversation.run(pieces.join(''));
        world.receive('a 1 n');
        expect(errors().join()).not.toContain('The powwow plugin failed');
      }),
      { numRuns: 3000 },
    );
  });
});
