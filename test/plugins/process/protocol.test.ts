import { existsSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { UserError } from 'mudlark/plugin-sdk';
import { expect, test } from 'vitest';
import { parseInstruction } from '../../../plugins/process/instructions.js';
import { savedForms, startExample } from '../../support/plugin-files.js';
import { needs, script, withChild } from './children.js';

/** Starts a child that keeps the events that it gets. */
async function record(instructions) {
  const setting = await withChild(script(instructions, 'cat >.events'));
  await setting.start();
  const events = async () => {
    await setting.t.hub.plugins.disable('kid');
    const lines = readFileSync(setting.pathOf('.events'), 'utf8').split('\n').slice(0, -1);
    return lines.map((line) => JSON.parse(line));
  };
  return { ...setting, events };
}

test('a file is listed without being run', async () => {
  const { t, pathOf } = await withChild('#: Name: Kid\n#: Version: 3\ntouch ran');
  expect(t.hub.plugins.find('kid')).toMatchObject({
    state: 'unloaded',
    info: { name: 'Kid', version: '3' },
  });
  expect(existsSync(pathOf('ran'))).toBe(false);
});

test('a child sends, echoes, runs commands and sets variables', async () => {
  const { t, world, events } = await record([
    { do: 'send', text: '/quit;;é' },
    { do: 'echo', text: '\x1b[31mred', world: 'world' },
    { do: 'run', line: '/var set a', values: ['x;;y', 2] },
    { do: 'run', line: 'say', values: [';;/quit'], world: 'world', conversation: 'world' },
    { do: 'set', name: 'b', value: 5 },
    { do: 'get', name: 'a', world: 'world' },
    { do: 'data', name: 'Char.Items.Inv' },
  ]);
  expect(world.sent).toEqual(['/quit;;é', 'say ;;/quit']);
  expect(t.shown()).toContain('red');
  expect(world.sentData).toMatchObject([{ channel: 'gmcp', name: 'Char.Items.Inv' }]);
  expect(t.hub.variables.get('b')?.text).toBe('5');
  expect(await events()).toEqual([
    { event: 'variable', name: 'a', world: 'world', value: 'x;;y 2' },
  ]);
});

test('it hears what it listens for, but no password', async () => {
  const { world, events } = await record([
    { do: 'listen', events: ['message', 'connection', 'data'] },
  ]);
  world.receive('Hello');
  world.conversation.send('s3cret', { secret: true });
  world.data('gmcp', 'Char.Vitals', { hp: 1 });
  await world.account.disconnect();
  expect(await events()).toMatchObject([
    { event: 'connection', world: 'world', state: 'connected' },
    { event: 'message', world: 'world', conversation: 'world', kind: 'text', text: 'Hello' },
    { event: 'data', channel: 'gmcp', name: 'Char.Vitals', value: { hp: 1 } },
    { event: 'connection', state: 'disconnected' },
  ]);
});

test('its triggers, aliases, timers, commands and actions call it', async () => {
  const { t, world, events } = await record([
    { do: 'trigger', name: 't', pattern: '^* waves', gag: true, once: true },
    { do: 'trigger', name: 'gone', pattern: '/waves/' },
    { do: 'remove', kind: 'trigger', name: 'gone' },
    { do: 'alias', name: 'k' },
    { do: 'run', line: 'k itself' },
    { do: 'timer', name: 'beat', delay: 100, repeat: true },
    { do: 'command', name: 'kid' },
    { do: 'action', name: 'Poke' },
  ]);
  for (const line of ['Bob waves', 'Ann waves']) world.receive(line);
  for (const line of ['k a rat', '/kid do it', '/plugin action kid Poke']) await t.enter(line);
  await t.clock.advance(200);
  expect([world.sent, t.shown()]).toEqual([['k itself'], ['k itself', 'Ann waves']]);
  expect(await events()).toMatchObject([
    { event: 'trigger', name: 't', world: 'world', captures: ['Bob waves', 'Bob'] },
    { event: 'alias', name: 'k', text: 'a rat' },
    { event: 'command', name: 'kid', text: 'do it' },
    { event: 'action', name: 'Poke' },
    { event: 'timer' },
    { event: 'timer' },
  ]);
});

test('a wrong line is refused to both child and user, and the rest still runs', async () => {
  const wrong = ['junk', { do: 'dance' }, { do: 'send' }, { do: 'send', text: 'a', world: 'no' }];
  const { t, world, events } = await record([...wrong, ...wrong, { do: 'send', text: 'fine' }]);
  expect(t.shown().slice(0, 4)).toEqual([
    expect.stringMatching(/^kid: Line 1 of its output: .*junk.* is not a JSON object/),
    expect.stringContaining('"do" must be one of ready,'),
    expect.stringContaining('"text" is missing'),
    expect.stringContaining('There is no world no'),
  ]);
  expect(t.shown().slice(5)).toEqual([expect.stringContaining('keeps failing'), 'fine']);
  expect(world.sent).toEqual(['fine']);
  expect((await events()).map(({ line }) => line)).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
});

test('any line is read or refused with a reason', () => {
  const verb = fc.constantFrom('send', 'run', 'set', 'listen', 'constructor');
  const value = fc.jsonValue({ maxDepth: 1 });
  const object = fc.record({ do: verb, text: value, line: value, values: value, name: value });
  const line = fc.oneof(
    fc.string(),
    object.map((each) => JSON.stringify(each)),
  );
  fc.assert(
    fc.property(line, (text) => {
      let outcome;
      try {
        outcome = parseInstruction(text).do;
      } catch (error) {
        outcome = error instanceof UserError ? 'refused' : error;
      }
      expect(['send', 'run', 'set', 'refused']).toContain(outcome);
    }),
  );
});

const anyLanguage = `#!/bin/sh\n${script([{ do: 'send', text: 'café' }])}`;
test.each(savedForms(anyLanguage))('runs a .plugin file with %s', async (_, bytes) => {
  const { world, start } = await withChild(bytes, 'kid.plugin');
  await start();
  expect(world.sent).toEqual(['café']);
});

test('the Python example works', async (context) => {
  needs('python3', context);
  const t = await startExample('tells.py');
  const world = await t.world();
  world.receive('Bob tells you: hi');
  await t.enter('/respond café');
  await t.enter('/plugin action tells Forget the last tell');
  await t.enter('/respond again');
  await t.waitFor('Nobody has told you anything.');
  expect(world.sent).toEqual(['tell Bob café']);
});

test('the Perl example works', async (context) => {
  needs('perl', context);
  const t = await startExample('linecount.pl');
  const world = await t.world('café');
  for (const line of ['one', 'two']) world.receive(line);
  await t.enter('/lines');
  expect((await t.waitFor('Lines so far', world.conversation)).text).toBe('Lines so far: 2');
});
