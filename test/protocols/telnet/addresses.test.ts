import { describe, expect, it } from 'vitest';
import telnet from '../../../protocols/telnet/index.js';

describe('an address', () => {
  it.each([
    ['telnet://mud.test:4000', undefined],
    ['telnets://mud.test:4001', { tls: true, port: 4001 }],
    ['telnets://mud.test', { tls: true, port: 992 }],
  ])('%s sets %j', (url, options) => {
    expect(telnet.fromUrl!(new URL(url)).options).toEqual(options);
  });
});
