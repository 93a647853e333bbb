import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { play } from './play.js';

const windowSize = (columns, rows) => Buffer.from([255, 250, 31, 0, columns, 0, rows, 255, 240]);

describe('windows', () => {
  let game, screen, peer, fen;
  beforeAll(async () => {
    game = await play({ plugins: true });
    ({ screen, peer } = game);
    fen = await game.addWorld('fen');
    screen.press('alt-2');
  });
  afterAll(() => game.close());

  test('another world is watched in a strip, sized in per cent and rows', async () => {
    screen.enter('/window add watch top 30%+2 fen');
    fen.send('A heron lands.\r\n');
    await screen.waitFor('A heron lands.');
    // The area has 20 rows, below one of tabs.
    expect(screen.find('A heron lands.').y).toBe(6 + 2);
    expect(screen.lines()[9]).toMatch(/^─ fen ─+$/);
  });

  test('a command runs in another world', async () => {
    screen.enter('/in fen wave');
    expect(await fen.nextLine()).toBe('wave');
  });

  test('typing can go to any pane', async () => {
    screen.press('alt-o');
    screen.enter('bow');
    expect(await fen.nextLine()).toBe('bow');
    screen.click({ x: 5, y: 15 });
    screen.enter('nod');
    expect(await peer.nextLine()).toBe('nod');
  });

  test('echo and notices are routed to panes of their own', async () => {
    screen.enter('/window add typed right 25% @echo');
    screen.enter('/window add --of typed notes bottom 4 @notices');
    screen.enter('/nonsense');
    screen.enter('smile');
    const text = await screen.waitFor('› smile\n');
    expect(text.match(/smile/g)).toHaveLength(1);
    expect(screen.find('› smile')).toEqual({ x: 60, y: 15 });
    expect(screen.find('/nonsense').x).toBeGreaterThanOrEqual(60);
    expect(screen.find('/nonsense').y).toBeGreaterThan(16);
    await peer.nextLine();
  });

  test('layouts are saved by name, and each tab keeps its own across a restart', async () => {
    screen.enter('/layout save busy');
    screen.enter('/window reset');
    await screen.waitForAbsence('─ typed');
    screen.enter('/layout load busy');
    screen.enter('/window remove watch');
    screen.enter('/window move typed left');
    await game.restart();
    ({ screen, peer } = game);
    expect(screen.lines()[1]).toMatch(/^─ typed ─+│$/);
    screen.enter('/window reset');
  });

  test('a wrong size or pane is explained', async () => {
    screen.enter('/window add x top lots');
    await screen.waitFor('"lots" is not a size. Write one like 8, 30% or 30%+2.');
    screen.enter('/window resize x 3');
    expect(await screen.waitFor('has no pane x')).toContain('/window lists them');
  });

  test('triggers print to named bars and to panes', async () => {
    screen.enter('/trigger add foe "* attacks" /bar print foe Fighting $1;;/print log Met $1');
    screen.enter('/window add log top 2');
    await screen.waitFor('─ log');
    peer.send('A crab attacks\r\n');
    await screen.waitFor('Met A crab');
    expect(screen.lines()[2]).toBe('Met A crab');
    expect(screen.lines().at(-4)).toBe(' Fighting A crab');
    screen.enter('/window add foe top 1 @bar');
    await expect.poll(() => screen.lines()[4]).toBe(' Fighting A crab');
    screen.enter('/bar remove foe');
    screen.enter('/window reset');
    await screen.waitForAbsence('─ log');
  });

  test("the server is told the pane's size, once a resize has settled", async () => {
    peer.send(Buffer.from([255, 253, 31]));
    await peer.expect(windowSize(80, 20));
    screen.resize(100, 30);
    screen.resize(40, 10);
    screen.resize(90, 26);
    await peer.expect(windowSize(90, 22));
    screen.enter('/window add side right 9');
    await peer.expect(windowSize(80, 22));
    expect(peer.received.includes(windowSize(40, 6))).toBe(false);
    screen.enter('/window reset');
  });

  test("a plugin's panels, status items and gauges appear beside their world", async () => {
    peer.send('PANELS\r\n');
    await screen.waitFor('[ ]-[@]');
    expect(screen.find('[ ]-[@]')).toEqual({ x: 70, y: 2 });
    expect(screen.find('psst').y).toBe(3);
    expect(screen.lines().at(-3)).toMatch(/HP 50\/100 +Gold 12/);
    const { x, y } = screen.find(' HP 50/100');
    const filled = Array.from({ length: 18 }, (_, n) => screen.cell({ x: x + n, y }).isInverse());
    expect(filled.filter(Boolean).length).toBeGreaterThanOrEqual(8);
    expect(filled.filter(Boolean).length).toBeLessThanOrEqual(9);

    screen.click(screen.find('psst'));
    screen.enter('hello');
    expect(await peer.nextLine()).toBe('chat hello');
    screen.press('alt-1');
    expect(await screen.waitForAbsence('[ ]-[@]')).not.toContain('HP 50');
  });
});
