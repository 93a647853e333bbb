import fc from 'fast-check';
import type { Message } from 'mudlark/plugin-sdk';
import { expect, it } from 'vitest';
import { Archive } from '../../../core/history/archive.js';
import { decodeBlock, encodeBlock, sendersOf } from '../../../core/history/block.js';
import { Phrase } from '../../../core/history/words.js';

const source = { key: 'world', account: 'a', name: 'world' };
const plain = (text: string, id: number): Message => ({
  id,
  time: id,
  kind: 'text',
  text,
  spans: [],
  tags: [],
});

function write(archive: Archive, ...blocks: Message[][]) {
  const encoded = blocks.map((messages) => ({ source, block: encodeBlock(messages) }));
  archive.write({ blocks: encoded, changes: [], mostBytes: Infinity });
}

it('gives back every part of a message', () => {
  const name = fc.string({ minLength: 1 });
  const style = fc.record(
    { fg: fc.nat(255), link: fc.record({ send: name }) },
    { requiredKeys: [] },
  );
  const message = fc.record({
    id: fc.nat(),
    time: fc.maxSafeNat(),
    kind: fc.constantFrom('text', 'echo', 'action'),
    from: fc.option(name, { nil: undefined }),
    ref: fc.option(name, { nil: undefined }),
    text: fc.string({ unit: fc.constantFrom('a', '\n', '\t', '文', '👋') }),
    tags: fc.array(name, { maxLength: 2 }),
    spans: fc.array(fc.record({ start: fc.nat(), end: fc.nat(), style }), { maxLength: 3 }),
  });
  fc.assert(
    fc.property(fc.array(message, { minLength: 1 }), (messages) => {
      const block = JSON.parse(JSON.stringify(encodeBlock(messages)));
      expect(decodeBlock(block)).toEqual(messages);
      const senders = new Set(messages.flatMap(({ from }) => from ?? []));
      expect(sendersOf(block.strings, block.numbers)).toEqual([...senders]);
    }),
  );
});

it('finds through the index just what reading every line finds', () => {
  const pieces = [
    ...'aAb1 "*-_:(éÉΣςя中文か゛한ก้Ａ，👋²㍿',
    '\u0301',
    ' OR ',
    'NEAR',
    '\t',
    '𠀀',
    '𐐀',
  ];
  const text = fc.string({ unit: fc.constantFrom(...pieces), minLength: 1, maxLength: 8 });
  const lines = fc.array(text, { minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(lines, fc.nat(4), fc.integer({ min: 1, max: 4 }), (texts, start, length) => {
      const query = { text: [...texts[0]!].slice(start, start + length).join(''), limit: 100 };
      const archive = new Archive(undefined);
      write(archive, ...texts.map((each, index) => [plain(each, index + 1)]));
      const found = () => archive.search(query).map(({ message }) => message.text);
      const expected = texts.filter((each) => new Phrase(query.text).findIn(each));
      expect(found()).toEqual(expected);
      while (archive.index.catchUp());
      expect(found()).toEqual(expected);
      archive.close();
    }),
    { examples: [[['，\u0301a'], 0, 3]] },
  );
});

it('gives the latest hits from indexed and unindexed blocks alike', () => {
  const archive = new Archive(undefined);
  write(archive, [plain('orc one', 1)], [plain('orc two', 2)]);
  archive.index.catchUp();
  write(archive, [plain('orc three', 3), plain('elf', 4)]);
  const hits = archive.search({ text: 'orc', limit: 2 });
  expect(hits.map(({ message }) => message.text)).toEqual(['orc two', 'orc three']);
});

it('pages in the order of showing where ids are out of order', () => {
  const archive = new Archive(undefined);
  const shown = [1, 3, 2, 4].map((id) => plain('', id));
  write(archive, shown);
  expect(archive.before('world', 2, 9).map(({ id }) => id)).toEqual([1, 3]);
  expect(archive.before('world', 3, 9).map(({ id }) => id)).toEqual([1]);
});
