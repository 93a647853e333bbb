import { expect, test } from 'vitest';
import { homeWith, savedForms, startExample } from '../../support/plugin-files.js';
import { runProgram, scriptedMud } from '../../support/program.js';
import { startPlayer } from './player.js';

const greeter = (verb) => `--: Name: Café
--: Version: 2
function greet(who) send("${verb} " .. who) end
tempRegexTrigger("^(.+) arrives", function() greet(matches[2]) end)
`;

test('a file is listed without being run', async () => {
  const { home, save } = homeWith({});
  const { t, sent } = await startPlayer({ home });
  save('new.lua', '-- Name: New\n-- Description: Just dropped in.\nsend("ran")');
  await t.enter('/plugin list');
  expect(t.shown()).toContainEqual(expect.stringMatching(/\[ \].*new.*Just dropped in/));
  expect(sent).toEqual([]);
});

test('it runs in each MUD, shares globals with /lua, and its rules end with it', async () => {
  const { home } = homeWith({ 'hi.lua': greeter('wave') });
  const { t, world, lua } = await startPlayer({ home });
  await t.enter('/plugin enable hi');
  const later = await t.world('later');
  later.receive('Ann arrives');
  await lua('greet("me")');
  await t.enter('/plugin disable hi --world later');
  for (const each of [world, later]) each.receive('Bob arrives');
  await t.enter('/plugin disable hi');
  world.receive('Cy arrives');
  expect([world.sent, later.sent]).toEqual([['wave me', 'wave Bob'], ['wave Ann']]);
  expect(await t.findLeaks('hi', 3)).toEqual([]);
});

test('a reload takes the new version, unless that fails', async () => {
  const { home, save } = homeWith({ 'hi.lua': greeter('wave') });
  const { t, world, errors } = await startPlayer({ home, enable: ['hi'] });
  for (const source of [greeter('bow'), '\n\nif then', `${greeter('never')}nope()`]) {
    save('hi.lua', source);
    await t.enter('/plugin reload hi');
    world.receive('Bob arrives');
  }
  expect(world.sent).toEqual(['bow Bob', 'bow Bob', 'bow Bob']);
  expect(errors()).toEqual([
    expect.stringMatching(/hi\.lua:3: .*old version keeps running/),
    expect.stringMatching(/hi\.lua:5: .*nope/),
  ]);
});

test('errors name the plugin, file and line', async () => {
  const source = '#!/usr/bin/lua\ntempTrigger("x", function()\nsend({}) end)\ntempTimer(1, "a()")';
  const { home } = homeWith({ 'oops.lua': source });
  const { t, world, errors } = await startPlayer({ home, enable: ['oops'] });
  world.receive('x');
  await t.clock.advance(1000);
  expect(errors()).toEqual([
    'oops: oops.lua:3: send: bad argument #1 (string expected, got table)',
    expect.stringMatching(/^oops: oops\.lua:4: code:1: .*global 'a'/),
  ]);
});

test.each(savedForms(greeter('salué')))('runs a file with %s', async (_, bytes) => {
  const { home } = homeWith({ 'hi.lua': bytes });
  const { world } = await startPlayer({ home, enable: ['hi'] });
  world.receive('Bob arrives');
  expect(world.sent).toEqual(['salué Bob']);
});

test('the program runs it before the first line of a connection', async () => {
  const hello = 'registerAnonymousEventHandler("sysConnectionEvent", function() send("hi") end)';
  const { home } = homeWith({ 'hi.lua': greeter('wave') + hello });
  const mud = await scriptedMud();
  const run = runProgram(['-e', '/plugin enable hi', mud.url], { home });
  const peer = await mud.accept();
  peer.send('Bob arrives\r\n');
  expect([await peer.nextLine(), await peer.nextLine()].sort()).toEqual(['hi', 'wave Bob']);
  peer.close();
  expect(await run).toMatchObject({ status: 0, stderr: '' });
});

test('the example works', async () => {
  const t = await startExample('autoloot.lua');
  const world = await t.world();
  world.receive('You have slain a rat.');
  await t.clock.advance(500);
  world.data('gmcp', 'Char.Vitals', { hp: '12' });
  await t.enter('kills');
  expect(world.sent).toEqual(['loot a rat', 'drink potion']);
  expect(t.shown()).toEqual(expect.arrayContaining(['You have slain a rat. (kill 1)', 'Kills: 1']));
});
