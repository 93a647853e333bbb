import { PassThrough, Writable } from 'node:stream';
import headless from '@xterm/headless';
import fc from 'fast-check';
import { createTestHub } from 'mudlark/testing';
import { expect, onTestFinished, test } from 'vitest';
import { FUNCTION_NAMES } from '../../../ui-cli/screen/functions.js';
import { openScreen } from '../../../ui-cli/screen/index.js';
import manual from 'virtual:manual';

/** A screen on streams, whose reader can be stalled. */
function attach(hub, columns, rows) {
  const xterm = new headless.Terminal({ cols: columns, rows, allowProposedApi: true });
  const guest = { writes: 0, stalled: Promise.resolve(), input: new PassThrough() };
  const output = new Writable({
    highWaterMark: 1,
    write(chunk, _, done) {
      guest.writes++;
      void guest.stalled.then(() => xterm.write(chunk, done));
    },
  });
  const terminal = {
    input: guest.input,
    output,
    outputIsTty: true,
    size: { columns, rows },
    env: { TERM: 'xterm-256color' },
    on: () => ({ dispose() {} }),
    setRawMode() {},
    setRestoreSequence() {},
  };
  const line = (_, y) => xterm.buffer.active.getLine(y).translateToString(true);
  return Object.assign(guest, {
    output,
    ui: openScreen(hub, terminal, { leave() {} }),
    text: () => Array.from({ length: rows }, line).join('\n'),
  });
}

async function startHub() {
  const t = await createTestHub();
  onTestFinished(() => t.close());
  return { t, world: await t.world('moor') };
}

test('screens on one hub each have their own size, focus and draft', async () => {
  const { t, world } = await startHub();
  const [wide, narrow] = [attach(t.hub, 120, 30), attach(t.hub, 60, 20)];
  narrow.input.write('\x1b1elsewhere');
  world.receive('A heron lands.');
  await expect.poll(wide.text).toMatch(/▾[^]*A heron lands/);
  await expect.poll(narrow.text).toContain('› elsewhere');
  expect(narrow.text()).not.toContain('heron');
  expect(wide.text()).not.toContain('elsewhere');

  narrow.ui.dispose();
  wide.input.write('look\r');
  await expect.poll(() => world.sent).toEqual(['look']);
});

test('draws nothing into output that has backed up, and then only the latest state', async () => {
  const { t, world } = await startHub();
  const [slow, fast] = [attach(t.hub, 80, 24), attach(t.hub, 80, 24)];
  await expect.poll(slow.text).toContain('connected');
  let resume;
  slow.stalled = new Promise((resolve) => (resume = resolve));
  const before = slow.writes;
  for (let n = 1; n <= 5; n++) {
    world.receive(`wave ${n}`);
    await expect.poll(fast.text).toContain(`wave ${n}`);
  }
  resume();
  await expect.poll(slow.text).toContain('wave 5');
  expect(slow.writes - before).toBe(2);
});

test('a frame looks at no more of a long scrollback than of a short one', async () => {
  const { t, world } = await startHub();
  t.hub.prefTree.set('/core/conversations/scrollback', 100_000);
  const screen = attach(t.hub, 80, 24);
  const { messages } = world.conversation;
  const at = messages.at.bind(messages);
  let looks = 0;
  messages.at = (position) => (looks++, at(position));
  const looksWith = async (count) => {
    for (let n = messages.end; n < count - 1; n++) world.conversation.write('ripple');
    world.conversation.write(`last of ${count}`);
    looks = 0;
    await expect.poll(screen.text).toContain(`last of ${count}`);
    return looks;
  };
  expect(await looksWith(100)).toBe(await looksWith(20_000));
});

test('no keys break a screen of any size', async () => {
  const { t, world } = await startHub();
  world.receive(`中文 ${'long '.repeat(400)}`);
  await t.enter('/bar print news Low tide');
  const keys = ['\x1bOP', '\x1bOQ', '\x1bOR', '\x1bOS', '\x1b[18~', '\x1b[5~', '\x1b[6~', '\x1b[B'];
  const key = fc.constantFrom(...keys, '\x07', '\x13', '\x12', '\x1b[27u', '\t', '中', '\x14');
  const size = fc.integer({ min: 1, max: 30 });
  await fc.assert(
    fc.asyncProperty(size, size, fc.array(key), async (columns, rows, pressed) => {
      const screen = attach(t.hub, columns, rows);
      await screen.ui.frontend.enter('/window add side right 30%+2 @echo', world.conversation);
      screen.output.write = () => true;
      Object.defineProperty(screen.output, 'writableNeedDrain', { value: false });
      for (const bytes of pressed) {
        screen.input.write(bytes);
        await new Promise(setImmediate);
      }
      for (const request of t.hub.requests.pending()) request.cancel();
      screen.ui.dispose();
      const errors = world.conversation.messages.recent().filter(({ kind }) => kind === 'error');
      expect(errors).toEqual([]);
    }),
    { numRuns: 30 },
  );
});

test('the manual names every key function', () => {
  expect(FUNCTION_NAMES.filter((name) => !manual.screen.includes(`\`${name}\``))).toEqual([]);
});
