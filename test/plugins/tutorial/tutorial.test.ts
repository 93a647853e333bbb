import { describe, expect, it, onTestFinished } from 'vitest';
import { createTestHub } from 'mudlark/testing';

async function startTutorial() {
  const t = await createTestHub();
  onTestFinished(() => t.close());
  await t.enter('/tutorial');
  await t.waitFor('20/20hp');

  let turn = 0;
  /** Enters lines, and gives all that the world has said by the time it has answered them. */
  async function play(...lines: string[]) {
    t.frontend.focus.clear();
    for (const line of [...lines, `say turn ${++turn}.`]) await t.enter(line);
    await t.waitFor(`You say, "turn ${turn}."`);
    return t.shown().join('\n');
  }
  const latest = (name: string) =>
    t.hub.data.latest(t.frontend.focus.account!, 'gmcp').find((event) => event.name === name)
      ?.value;
  return { t, play, latest };
}

/** The command that a lesson tells the player to type. */
const taught = (lesson: string) => /^ +(\/\w+ add .*)$/m.exec(lesson)![1]!;

describe('the tutorial', () => {
  it('can be played through by doing as it says', async () => {
    const { t, play } = await startTutorial();
    const alias = taught(await play('n'));
    expect(await play(alias, 'sift', 'sift', 'sift', 'i')).toMatch(/impressed[^]*a Roman hairpin/);

    await play(taught(await play('east')));
    await t.clock.advance(8000);
    await t.waitFor('You dodge!');
    expect(await play('north', 'west')).toContain('/connect telnet://');

    await t.enter('quit');
    await t.waitFor('farewell');
    await expect.poll(() => t.frontend.focus.account!.state).toBe('disconnected');
    await t.enter('/tutorial');
    await t.waitFor('The River Stairs');
    expect(t.hub.accounts.list()).toHaveLength(1);
  });

  it('reports rooms and health by GMCP', async () => {
    const { t, play, latest } = await startTutorial();
    await play();
    expect(latest('Room.Info')).toEqual({
      num: 1,
      name: 'The River Stairs',
      area: 'The Foreshore',
      exits: { n: 2 },
    });
    await play('n', 'e');
    await t.clock.advance(8500);
    await t.waitFor('18/20hp');
    expect(latest('Room.Info')).toMatchObject({ num: 3, exits: { w: 2, n: 4 } });
    expect(latest('Char.Vitals')).toMatchObject({ hp: 18, maxhp: 20 });
  });

  it('answers what it cannot do', async () => {
    const { play } = await startTutorial();
    expect(await play('west', 'rinse', 'dodge', 'xyzzy')).toMatch(
      /cannot go that way[^]*nothing to rinse[^]*dodge nothing[^]*tilts its head/,
    );
  });

  it("leaves the user's own world of that name alone, and goes with its plugin", async () => {
    const t = await createTestHub();
    onTestFinished(() => t.close());
    await t.world('tutorial');
    await t.enter('/tutorial');
    await t.waitFor('The River Stairs', t.hub.accounts.find('tutorial-2')!.conversation);
    await t.hub.plugins.disable('tutorial');
    await expect.poll(() => t.hub.accounts.list().map(({ name }) => name)).toEqual(['tutorial']);
  });
});
