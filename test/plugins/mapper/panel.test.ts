import { expect, onTestFinished, test } from 'vitest';
import { startOnTerminal } from '../../support/terminal.js';
import { startMappedWorld, startTown } from './mapped-world.js';

test('it draws the surroundings round the player', async () => {
  const { t, world, enterRoom, panel } = await startMappedWorld();
  t.frontend.setSize({ columns: 120, rows: 30 }, world.conversation);
  enterRoom(2, 'Well', { south: 1, e: 3, d: 9 });
  enterRoom(3, 'Bank', { w: 2, sw: 1 });
  await t.enter('/map name mine');
  enterRoom(1, 'Gate', { north: 2, ne: 3, w: 5 });
  t.frontend.setSize({ columns: 13, rows: 8 }, panel());
  expect(t.shown(panel())).toEqual([
    ' Gate',
    ' Town',
    ' Exits: n ne w',
    '     [↓]─[*]',
    '      │ ╱',
    '  ? ─[@]',
    '',
    '',
  ]);
});

test('it goes to the top where it would squeeze the text, and back', async () => {
  const { t, world, panel } = await startTown();
  const sideAt = (columns) => {
    t.frontend.setSize({ columns, rows: 30 }, world.conversation);
    return panel()!.placement!.side;
  };
  // The world's pane loses 26 columns to a map at the right, and regains them from one at the top.
  expect([95, 96, 70, 69, 95].map(sideAt)).toEqual(['top', 'right', 'right', 'top', 'top']);
});

test('a panel that was closed or hidden stays away until it is asked for', async () => {
  const { t, arrive, panel } = await startTown();
  for (const putAway of [() => panel()!.close(), () => t.enter('/map hide')]) {
    await putAway();
    arrive(2);
    expect(panel()).toBeUndefined();
    await t.enter('/map show');
    expect(t.shown(panel())[0]).toContain('Well');
  }
});

test('switched off it shows nothing, and switched on it starts where the player is', async () => {
  const { t, arrive, panel } = await startTown();
  for (const [id, name, where] of [
    [2, 'Well', ''],
    [4, 'Square', '--world world'],
  ]) {
    await t.enter(`/plugin disable mapper ${where}`);
    arrive(id);
    expect(panel()).toBeUndefined();
    await t.enter(`/plugin enable mapper ${where}`);
    await t.waitFor(` ${name} `);
  }
});

test('the tutorial shows the map and the gauges with no set-up', async () => {
  const terminal = startOnTerminal({ args: ['-e', '/tutorial'], columns: 130, rows: 40 });
  onTestFinished(() => terminal.close());
  await terminal.waitFor('[@]');
  terminal.enter('n');
  await terminal.waitFor('[@]─ ?');
  await terminal.waitFor('Moves 29/30');
  expect(terminal.text()).toContain('HP 20/20');
  expect(terminal.find('[@]').x).toBeGreaterThan(104);
});
