import { startHub } from '../../support/hub.js';

export const raw = String.raw;

export async function startPlayer(options = {}) {
  const t = await startHub(options);
  const world = await t.world();
  const texts = (kind) =>
    world.conversation.messages
      .recent()
      .filter((message) => message.kind === kind)
      .map(({ text }) => text);
  return {
    t,
    world,
    sent: world.sent,
    texts,
    errors: () => texts('error'),
    /** Runs lines of Lua as a script would, so that their values are not shown. */
    async lua(...lines) {
      for (const line of lines) await world.conversation.run(`/lua ${line}`);
    },
    /** What `/lua` shows for the code. */
    async valueOf(code, conversation = world.conversation) {
      conversation.clear();
      await t.enter(`/lua ${code}`, conversation);
      return t.shown(conversation).join('\n');
    },
  };
}
