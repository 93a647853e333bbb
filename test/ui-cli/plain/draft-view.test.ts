import headless from '@xterm/headless';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DraftView } from '../../../ui-cli/plain/draft-view.js';

const PROMPT = 'hp> ';
const ROWS = 8;

const drafts = fc
  .tuple(fc.array(fc.constantFrom('a', 'b', '中', 'e\u0301'), { maxLength: 16 }), fc.nat(16))
  .map(([glyphs, place]) => ({
    text: glyphs.join(''),
    cursor: glyphs.slice(0, place).join('').length,
  }));

async function screenAfter(steps, TERM, columns) {
  const xterm = new headless.Terminal({ cols: columns, rows: ROWS, allowProposedApi: true });
  const view = new DraftView({ size: { columns }, outputIsTty: true, env: { TERM } });
  const bytes = PROMPT + steps.map((draft) => view.update(PROMPT, draft)).join('');
  await new Promise((resolve) => xterm.write(bytes, resolve));
  const buffer = xterm.buffer.active;
  const rows = Array.from({ length: ROWS }, (_, row) => buffer.getLine(row).translateToString());
  return { rows, cursor: [buffer.cursorX, buffer.cursorY] };
}

it.each([
  ['xterm', 7],
  ['dumb', 40],
])('leaves %s as if the last draft had been the only one', async (TERM, columns) => {
  await fc.assert(
    fc.asyncProperty(fc.array(drafts, { minLength: 1, maxLength: 5 }), async (steps) => {
      const screen = await screenAfter(steps, TERM, columns);
      expect(screen).toEqual(await screenAfter(steps.slice(-1), 'xterm', columns));
      expect(screen.rows.join('').replaceAll(' ', '')).toBe(`hp>${steps.at(-1).text}`);
    }),
  );
});
