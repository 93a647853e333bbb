import { expect, test } from 'vitest';
import { startHub } from '../../support/hub.js';

test('the table shows each of the 256 colours once, under its own code', async () => {
  const t = await startHub({ enable: ['colors'] });
  await t.enter('/colors');
  const swatches = t.frontend.focus.messages
    .recent()
    .flatMap(({ text, spans }) =>
      spans.map(({ start, end, style }) => [Number(text.slice(start, end)), style.bg]),
    );
  expect(swatches).toEqual(Array.from({ length: 256 }, (_, code) => [code, code]));
});

test('a rainbow colours whole letters, and keeps an emoji in one piece', async () => {
  const t = await startHub({ enable: ['colors'] });
  await t.enter('/colors rainbow ae\u0301 👩‍🚀 龙');
  const { text, spans } = t.frontend.focus.messages.recent(1)[0]!;
  expect(text).toBe('ae\u0301 👩‍🚀 龙');
  expect(spans.map(({ start, end }) => text.slice(start, end))).toEqual(['a', 'e\u0301', '龙']);
  expect(new Set(spans.map(({ style }) => style.fg)).size).toBe(3);
});
