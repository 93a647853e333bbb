import { field } from 'mudlark/plugin-sdk';
import { expect, test } from 'vitest';
import { probe, scratchFolder, startHub } from '../../support/hub.js';

test('each kind gives its typed answer', async () => {
  const t = await startHub();
  const { requests } = t.hub;
  const folder = scratchFolder();
  const answers = Promise.all([
    requests.input({ title: 'Name' }),
    requests.choice({ title: 'Side', choices: ['left', 'right'] }),
    requests.confirm({ title: 'Sure?' }),
    requests.file({ title: 'Where', kind: 'folder' }),
    requests.fields({
      title: 'Form',
      fields: {
        age: field.int({ label: 'Age' }),
        city: field.string({ label: 'City', default: 'Ur' }),
      },
    }),
  ]);
  for (const value of ['Ann', 'right', true, folder, { age: 30 }]) await t.answer(value);
  expect(await answers).toEqual(['Ann', 'right', true, folder, { age: 30, city: 'Ur' }]);
});

test('a bad answer is refused, and the request stays open', async () => {
  const t = await startHub();
  void t.hub.requests.file({ title: 'Script' });
  await expect(t.answer('/no/such/file')).rejects.toThrow('There is no file /no/such/file.');
  await expect(t.answer(5)).rejects.toThrow('Script must be text.');
  expect(t.hub.requests.pending()).toHaveLength(1);
});

test('a request closes with its owner, or when it is withdrawn', async () => {
  const plugin = probe();
  const t = await startHub({ plugins: [plugin.info] });
  const withdrawal = new AbortController();
  const owned = plugin.hub.requests.input({ title: 'Name' });
  const withdrawn = t.hub.requests.confirm({ title: 'Sure?', signal: withdrawal.signal });
  await t.enter('/plugin disable probe');
  withdrawal.abort();
  expect([await owned, await withdrawn]).toEqual([undefined, false]);
  expect(t.hub.requests.pending()).toEqual([]);
});
