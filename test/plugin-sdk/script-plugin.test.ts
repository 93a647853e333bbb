import { Readable } from 'node:stream';
import fc from 'fast-check';
import { readScriptPlugin } from 'mudlark/plugin-sdk';
import { expect, test } from 'vitest';
import { savedForms } from '../support/plugin-files.js';

const read = (name, content) => readScriptPlugin(name, Readable.from([Buffer.from(content)]));

test("reads KildClient's header", async () => {
  const header = 'package Loot;\n#: Version: 1.2\n#: Description: Loots: all.\n#: Author: Tester\n';
  expect((await read('loot.pl', header)).info).toMatchObject({
    id: 'loot',
    name: 'Loot',
    version: '1.2',
    summary: 'Loots: all.',
    authors: ['Tester'],
  });
});

test.each(['--:', '--', '#', '//:', ';;'])('takes %s as the comment mark', async (mark) => {
  const text = `#!/bin/x\n\n${mark} name: A\n${mark} Description: one\n${mark} Description: two\n`;
  const { info } = await read('a.lua', text);
  expect(info).toMatchObject({ name: 'A', summary: 'one', description: 'two' });
});

test('the header ends at the code, and what it lacks has a default', async () => {
  const { info } = await read('My Héros (2).lua', 'x = 1\n-- Version: 9');
  expect(info).toMatchObject({ id: 'my-heros-2', name: 'My Héros (2)', version: '0' });
});

test.each(savedForms('-- Name: Café\nx = 1\n'))('reads a file with %s', async (_, bytes) => {
  const { info, source } = await read('a.lua', bytes);
  expect([info.name, source]).toEqual(['Café', '-- Name: Café\nx = 1\n']);
});

test('refuses what is not a script', async () => {
  await expect(read('a.lua', 'ab\0\0c')).rejects.toThrow('not a text file');
  await expect(read('a.lua', 'x'.repeat(2 ** 22 + 1))).rejects.toThrow('over 4 MiB');
  await expect(read('中.lua', '')).rejects.toThrow('gives no id');
});

test('any one-line value comes back', async () => {
  const value = fc.string({ minLength: 1 }).filter((text) => text.trim() !== '');
  await fc.assert(
    fc.asyncProperty(value, async (text) => {
      expect((await read('a.py', `#: Description: ${text}\n`)).info.summary).toBe(text.trim());
    }),
  );
});
