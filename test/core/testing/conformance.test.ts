import { checkProtocol } from 'mudlark/testing';
import { expect, test } from 'vitest';
import { lineProtocol } from '../../support/hub.js';

test('a sound protocol passes every check', async () => {
  expect(await checkProtocol({ id: 'lines', plugin: lineProtocol() })).toEqual([
    'connect',
    'send',
    'receive',
    'refusal',
    'drop',
    'abort while connecting',
    'unload while connected',
  ]);
});

test('a faulty one fails with the name of the check', async () => {
  const plugin = lineProtocol({
    async connect(link) {
      const wire = await link.dial(link.options);
      wire.readLines((line) => link.main.message(line, { tags: ['own'] }));
      return { send: ({ text }) => wire.write(text) };
    },
  });
  await expect(checkProtocol({ id: 'lines', plugin })).rejects.toThrow(
    'lines fails the check "receive"',
  );
});
