import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder, startHub } from '../../support/hub.js';

export const raw = String.raw;

/** A world with powwow on and its confirmations off. */
export async function startPlayer(options = {}) {
  const t = await startHub(options);
  const world = await t.world();
  await t.enter('/powwow on');
  await t.enter('#option -info');
  world.conversation.clear();
  let syncs = 0;

  const messages = (kind) => world.conversation.messages.recent().filter((m) => m.kind === kind);
  return {
    t,
    world,
    sent: world.sent,
    messages,
    texts: (kind) => messages(kind).map(({ text }) => text),
    errors: () => messages('error').map(({ text }) => text),
    async type(...lines) {
      for (const line of lines) await t.enter(line);
    },
    /** Waits until all that was typed has run, shell commands included. */
    async settle() {
      const marker = `settled ${++syncs}.`;
      world.conversation.run(`#print ${marker}`, { source: { file: 'test', line: syncs } });
      await t.waitFor(marker);
    },
  };
}

/** What the server gets when these lines are typed. One that starts with `< ` is received. */
export async function sentBy(...lines) {
  const player = await startPlayer();
  for (const line of lines) {
    if (line.startsWith('< ')) {
      await player.settle();
      player.world.receive(line.slice(2));
    } else await player.type(line);
  }
  await player.settle();
  return player.sent;
}

/** A scratch folder that names, and can write, the files in it. */
export function scratchFiles() {
  const folder = scratchFolder();
  return {
    path: folder,
    file(name, content?) {
      const path = join(folder, name);
      if (content !== undefined) writeFileSync(path, content);
      return path;
    },
  };
}
