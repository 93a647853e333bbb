import { expect, it } from 'vitest';
import { checkProtocol } from 'mudlark/testing';

it('telnet does all that the hub asks of a protocol', async () => {
  expect(await checkProtocol({ id: 'telnet' })).toContain('drop');
});
