import { expect, test } from 'vitest';
import { homeWith } from '../../support/plugin-files.js';
import { startPlayer } from './player.js';

const STUCK_IN_C = '("a"):rep(99):find(("a*"):rep(20) .. "b")';

test.each([
  ['a loop round pcall', 'while true do pcall(function() while true do end end) end'],
  ['coroutines', 'while true do pcall(coroutine.wrap(function() while true do end end)) end'],
  ['sending', 'while true do pcall(send, "x", false) end'],
  ['a huge string', '("x"):rep(2^30)'],
  ['events', 'registerAnonymousEventHandler("e", function() raiseEvent("e") end) raiseEvent("e")'],
])('stops %s, and keeps the state', async (_, code) => {
  const { lua, valueOf, sent } = await startPlayer();
  await lua('kept = 1');
  expect(await valueOf(code)).toContain('was stopped');
  expect(await valueOf('kept')).toBe('1');
  expect(sent.length).toBeLessThanOrEqual(10_000);
});

test.each([
  ['a pattern', STUCK_IN_C],
  ['an error handler', 'local function f() while true do end end xpcall(f, f)'],
  ['memory that stays used', 'all = {("x"):rep(2^20)} for n = 2, 999 do all[n] = all[1] .. n end'],
])('stops %s, and only that world starts afresh', async (_, code) => {
  const { t, lua, valueOf, world, sent } = await startPlayer();
  const other = await t.world('other');
  await valueOf('kept = 1', other.conversation);
  await lua('kept = 1 tempTrigger("x", [[send("old")]])');
  expect(await valueOf(code)).toMatch(/was stopped.*starts afresh/);
  world.receive('x');
  expect([await valueOf('kept'), await valueOf('kept', other.conversation)]).toEqual(['nil', '1']);
  expect(sent).toEqual([]);
});

test('deep recursion is an ordinary error', async () => {
  const { valueOf } = await startPlayer();
  expect(await valueOf('local function f() ("x"):gsub(".", f) end f()')).toMatch(/overflow/);
  expect(await valueOf('1 + 1')).toBe('2');
});

test('a trigger that runs away is named and disabled', async () => {
  const { lua, world, errors } = await startPlayer();
  await lua('tempTrigger("x", "while true do end")');
  world.receive('x');
  world.receive('x');
  expect(errors()).toEqual([
    expect.stringMatching(/more than a second. The trigger 1 is disabled/),
  ]);
});

test("a state that another script's time-out cuts off starts afresh", async () => {
  const { t, lua, valueOf } = await startPlayer();
  await lua('kept = 1');
  await t.enter(`/js world.run('/lua ${STUCK_IN_C}')`);
  expect(await valueOf('kept')).toBe('nil');
});

test('the plugin that ruined a state stays out of the new one, and the others return', async () => {
  const { home } = homeWith({
    'bad.lua': `tempTrigger("x", function() return ${STUCK_IN_C} end)`,
    'good.lua': 'tempTrigger("y", [[send("good")]])',
  });
  const { t, world, lua, sent } = await startPlayer({ home, enable: ['bad', 'good'] });
  world.receive('x');
  await lua('x = 1');
  world.receive('xy');
  expect(sent).toEqual(['good']);
  expect(t.shown().filter((text) => text.includes('/plugin reload bad'))).toHaveLength(1);
});
