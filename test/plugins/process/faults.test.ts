import { expect, test } from 'vitest';
import { homeWith } from '../../support/plugin-files.js';
import { startProgram } from '../../support/program.js';
import { isRunning, needs, script, withChild } from './children.js';

/** Ignores signals and its input, and starts another process that does too. */
const STUBBORN = `trap '' TERM HUP INT
sleep 60 &
echo '{"do":"echo","text":"pids '$$ $!'."}'
${script([], 'wait')}`;

const pidsIn = (text) => /pids (\d+) (\d+)/.exec(text)!.slice(1);

test.each([
  ['crashes', 'echo last words >&2; exit 3', /exited with status 3.\nlast words/],
  ['is killed', 'kill -9 $$', /was ended by SIGKILL/],
  ['floods', `yes '{"do":"set","name":"a","value":1}'`, /more than 10,000 lines/],
  ['floods junk', 'yes junk', /more than 10,000 lines/],
  ['floods its errors', 'yes oops >&2', /more than 10,000 lines/],
  ['never ends a line', 'cat /dev/zero', /a line of over 1 MiB/],
])('a child that %s is switched off, with its rules', async (_, misdeed, report) => {
  const source = script([{ do: 'alias', name: 'k' }], `read go; ${misdeed}`);
  const { t, world, start } = await withChild(source);
  await start();
  await t.enter('k');
  expect((await t.waitFor('It is off now')).text).toMatch(report);
  await t.enter('k');
  expect([world.sent, t.hub.plugins.find('kid')?.state]).toEqual([['k'], 'unloaded']);
});

test('a child that never reads holds nothing up, and is stopped', async () => {
  const listen = { do: 'listen', events: ['data'] };
  const { t, world, start } = await withChild(script([listen], 'sleep 60'));
  await start();
  for (let n = 0; n < 34; n++) world.data('other', 'Big', 'x'.repeat(2 ** 20));
  expect((await t.waitFor('It is off now')).text).toContain('32 MiB of events unread');
});

test('a child that is never ready fails to load, and ends', async () => {
  const { t, start } = await withChild(STUBBORN.replace('{"do":"ready"}', ''));
  const failure = start().catch((error) => error.message);
  const pids = pidsIn((await t.waitFor('pids')).text);
  await t.clock.advance(5000);
  expect(await failure).toContain('did not write {"do":"ready"}');
  await expect.poll(() => pids.filter(isRunning)).toEqual([]);
});

test('a missing interpreter is named', async () => {
  const { start } = await withChild('#!/usr/bin/env no_such_language\n');
  await expect(start()).rejects.toThrow('needs no_such_language, which was not found');
});

test("an error names the author's file and line, also when a copy runs", async (context) => {
  needs('python3', context);
  const { start, pathOf } = await withChild('# hi\r\n\r\nnope()\r\n', 'kid.py');
  await expect(start()).rejects.toThrow(`"${pathOf('kid.py')}", line 3`);
});

test('after a reload that fails, the old version runs', async () => {
  const { t, world, start, save } = await withChild(script([{ do: 'send', text: 'old' }]));
  await start();
  save('kid.sh', 'exit 1');
  await expect(t.hub.plugins.reload('kid')).rejects.toThrow('old version keeps running');
  expect(world.sent).toEqual(['old', 'old']);
});

test('a child and its own children end with the plugin', async () => {
  const { t, start } = await withChild(STUBBORN);
  await start();
  const pids = pidsIn(t.shown().join());
  expect(pids.filter(isRunning)).toEqual(pids);
  await t.hub.plugins.disable('kid');
  await expect.poll(() => pids.filter(isRunning)).toEqual([]);
});

test.each(['SIGTERM', 'SIGKILL'])('and with the hub, on %s', async (signal) => {
  const { home } = homeWith({ 'kid.sh': STUBBORN });
  const program = startProgram(['-e', '/plugin enable kid'], { home });
  await program.waitFor('is on');
  const pids = pidsIn(program.output());
  expect(pids.filter(isRunning)).toEqual(pids);
  program.child.kill(signal);
  await expect.poll(() => pids.filter(isRunning)).toEqual([]);
});

test('toggling leaves nothing behind', async () => {
  const { t } = await withChild(script([{ do: 'timer', name: 't', delay: 9 }]));
  expect(await t.findLeaks('kid', 3)).toEqual([]);
});
