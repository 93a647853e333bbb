import { startHub } from '../../support/hub.js';

/** A world whose mapper has loaded, so that rooms take effect as they are sent. */
export async function startMappedWorld(options = {}) {
  const t = await startHub(options);
  const world = await t.world();
  await t.enter('/map stop');
  world.conversation.clear();

  const panel = () => t.hub.conversations.list(world.account).find(({ name }) => name === 'map');
  return {
    t,
    world,
    panel,
    enterRoom: (num, name, exits = {}) =>
      world.data('gmcp', 'Room.Info', { num, name, area: 'Town', exits }),
    /** What a command answers. */
    async ask(line: string) {
      world.conversation.clear();
      await t.enter(line);
      return t.shown();
    },
  };
}

/** Gate and Square lie south of Well and Bank, in a ring. The bank's door only leads out. */
const TOWN = {
  1: ['Gate', { n: 2, e: 4 }],
  2: ['Well', { s: 1, e: 3 }],
  3: ['Old Bank', { w: 2, s: 4 }],
  4: ['Square', { w: 1 }],
} as const;

export async function startTown(options = {}) {
  const mapped = await startMappedWorld(options);
  const arrive = (id) => mapped.enterRoom(id, ...(TOWN[id] as [string, object]));
  for (const id of [2, 3, 4, 1]) arrive(id);
  return { ...mapped, arrive };
}
