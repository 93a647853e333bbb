import headless from '@xterm/headless';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { leadingMembers } from '../../../ui-cli/screen/chrome/member-list.js';
import { Canvas } from '../../../ui-cli/screen/drawing/canvas.js';
import { widthOf } from '../../../ui-cli/screen/drawing/glyphs.js';
import { Region } from '../../../ui-cli/screen/drawing/region.js';
import { themeFor } from '../../../ui-cli/screen/drawing/theme.js';
import { wrapText } from '../../../ui-cli/screen/drawing/wrap.js';
import { layOutEditor } from '../../../ui-cli/screen/editing/draw-editor.js';
import { EDITING_FUNCTIONS } from '../../../ui-cli/screen/editing/editing-functions.js';
import { LineEditor } from '../../../ui-cli/screen/editing/line-editor.js';
import { MessageRows } from '../../../ui-cli/screen/scrollback/message-rows.js';
import { RowWalker } from '../../../ui-cli/screen/scrollback/row-walker.js';
import { Display } from '../../../ui-cli/screen/tty/display.js';
import { InputDecoder, LONGEST_PASTE } from '../../../ui-cli/screen/tty/input-decoder.js';
import { cellsOf } from '../../../ui-cli/screen/windows/layout.js';

const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), size: 'medium' });
const prose = textOf('a', 'word', ' ', '中', 'e\u0301', '👍🏽', '🇸🇪');

function decode(...chunks) {
  const events = [];
  const decoder = new InputDecoder((event) => events.push(event));
  for (const chunk of chunks) decoder.write(chunk);
  decoder.flush();
  return events;
}

describe('the input decoder', () => {
  test.each([
    ['\x01', 'ctrl-a'],
    ['\x1f', 'ctrl-_'],
    ['\x1b', 'escape'],
    ['\x1b[', 'alt-['],
    ['\x1b\x7f', 'alt-backspace'],
    ['\x1b\x01', 'ctrl-alt-a'],
    ['\x1b\x1b[D', 'alt-left'],
    ['\x1b[1;6C', 'ctrl-shift-right'],
    ['\x1b[15;2~', 'shift-f5'],
    ['\x1b[24~', 'f12'],
    ['\x1b[[B', 'f2'],
    ['\x1bOp', 'kp0'],
    ['\x1bOk', 'kp+'],
    ['\x1bOM', 'kpenter'],
    ['\x1b[13;5u', 'ctrl-enter'],
    ['\x1b[27;2;13~', 'shift-enter'],
    ['\x1b[99~', 'unknown'],
    ['👍', '👍'],
  ])('names %j %s', (sequence, name) => {
    expect(decode(sequence)).toEqual([{ type: 'key', name, sequence }]);
  });

  test('gives the same events however the input is split', () => {
    const pieces = ['a', '\r', '\x1b', '[', '\x1b[A', '\x1bOx', '\x1b[<0;3;4M', '\x1b[[A'];
    fc.assert(
      fc.property(textOf(...pieces, '\x1b[200~', '\x1b[201~'), fc.nat(), (text, cut) => {
        const at = cut % (text.length + 1);
        expect(decode(text.slice(0, at), text.slice(at))).toEqual(decode(text));
      }),
    );
  });

  test('refuses a paste past the limit, and reads on', () => {
    const events = decode('\x1b[200~', 'x'.repeat(LONGEST_PASTE + 1), '\x1b[201~a');
    expect(events).toMatchObject([{ type: 'paste', text: undefined }, { name: 'a' }]);
  });
});

describe('wrapping', () => {
  test.each([
    ['中', 2],
    ['e\u0301', 1],
    ['👩‍👩‍👧', 2],
    ['❤\ufe0f', 2],
    ['🇸🇪🇫🇮', 4],
    ['\u1112\u1161\u11ab', 2],
    ['a\u202eb\x1b', 2],
  ])('%j takes %i cells', (text, cells) => expect(widthOf(text)).toBe(cells));

  test('fits every row and loses nothing but spaces', () => {
    fc.assert(
      fc.property(prose, fc.integer({ min: 0, max: 20 }), (text, width) => {
        const rows = wrapText(text, width).map((row) => row.text);
        expect(rows.join('').replaceAll(' ', '')).toBe(text.replaceAll(' ', ''));
        for (const row of rows) expect(widthOf(row)).toBeLessThanOrEqual(Math.max(width, 2));
      }),
    );
  });

  test('walks the same rows up and down a huge message', () => {
    const text = Array.from({ length: 6000 }, (_, n) => `w${n}`).join(' ') + '中'.repeat(9000);
    const message = { text, spans: [], kind: 'text', tags: [] };
    const rows = new MessageRows({ theme: themeFor('dark', 8), width: 70, indent: 2 });
    const walker = new RowWalker({ start: 0, end: 1, at: (n) => [message][n] }, rows, () => true);
    const all = walker.after({ position: 0, offset: 0 }, Infinity);
    expect(
      all
        .map(({ body }) => body.text)
        .join('')
        .replaceAll(' ', ''),
    ).toBe(text.replaceAll(' ', ''));
    all.forEach((row, index) => {
      expect(walker.before(row, 1)[0]?.offset).toBe(all[index - 1]?.offset);
      expect(walker.after(row, 1)[0].offset).toBe(row.offset);
    });
  });
});

test('the differences between frames add up to the last frame', async () => {
  const style = fc.constantFrom(undefined, { fg: 1 }, { bg: 4, bold: true });
  const stroke = fc.tuple(fc.nat(29), fc.nat(7), textOf('a', 'bc', ' ', '中', '\x1b[2J'), style);
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(fc.array(stroke), fc.nat(3))), async (frames) => {
      const xterm = new headless.Terminal({ cols: 30, rows: 8, allowProposedApi: true });
      const display = new Display(8, true);
      let canvas = new Canvas(30, 8);
      let bytes = `\x1b[?7l${display.update(canvas)}`;
      for (const [strokes, scrolled] of frames) {
        const { glyphs, styles } = canvas;
        canvas = new Canvas(30, 8);
        canvas.scrollingPane = { x: 2, y: 1, width: 28, height: 6 };
        Object.assign(canvas.glyphs, glyphs.slice(30 * scrolled));
        Object.assign(canvas.styles, styles.slice(30 * scrolled));
        for (const [x, y, text, look] of strokes) new Region(canvas).part(x, y).write(text, look);
        bytes += display.update(canvas);
      }
      await new Promise((resolve) => xterm.write(bytes, resolve));

      const shown = canvas.glyphs.map((_, n) => {
        const cell = xterm.buffer.active.getLine(Math.floor(n / 30)).getCell(n % 30);
        return `${cell.getWidth() ? cell.getChars() || ' ' : ''} ${cell.getBgColor()}`;
      });
      expect(shown).toEqual(
        canvas.glyphs.map((glyph, n) => `${glyph} ${canvas.styles[n].bg ?? -1}`),
      );
    }),
    { numRuns: 40 },
  );
});

describe('the editor', () => {
  test.each([
    ['one two three', 'delete-word-left delete-word-left line-start yank', 'two threeone '],
    ['a b', 'delete-word-left char-left delete-to-start yank yank-older', 'b '],
    ['élan VITAL', 'line-start capitalize-word downcase-word', 'Élan vital'],
    ['one, two', 'transpose-words', 'two, one'],
    ['a👍🏽', 'transpose-chars', '👍🏽a'],
    ['cut me', 'toggle-selection word-left copy-selection yank', 'cut meme'],
    ['oops', 'clear-line undo', 'oops'],
  ])('%j after %s is %j', (text, names, wanted) => {
    const editor = new LineEditor();
    editor.set(text);
    for (const name of names.split(' ')) EDITING_FUNCTIONS[name](editor);
    expect(editor.text).toBe(wanted);
  });

  test('never splits a character or loses its cursor', () => {
    const edits = fc.array(fc.constantFrom(...Object.values(EDITING_FUNCTIONS)));
    fc.assert(
      fc.property(prose, edits, fc.integer({ min: 2, max: 9 }), (text, functions, width) => {
        const editor = new LineEditor();
        editor.set(text);
        for (const edit of functions) edit(editor);
        expect(editor.text.isWellFormed()).toBe(true);
        const { rows, cursor } = layOutEditor(editor, width, 3);
        expect(cursor.row).toBeLessThan(rows.length);
        expect(cursor.column).toBeLessThan(width);
      }),
    );
  });
});

test('the leading members are those that a full sort puts first', () => {
  fc.assert(
    fc.property(fc.uniqueArray(fc.string(), { size: 'medium' }), fc.nat(9), (names, count) => {
      const members = new Map(names.map((name) => [name, { name }]));
      const leading = leadingMembers(members, count).map(({ name }) => name);
      expect(leading).toEqual(names.toSorted().slice(0, count));
    }),
  );
});

test.each([
  ['8', 8],
  ['30%', 7],
  ['30%+2', 9],
  ['100%-7', 18],
])('the size %s of 25 is %i', (size, cells) => expect(cellsOf(size, 25)).toBe(cells));
