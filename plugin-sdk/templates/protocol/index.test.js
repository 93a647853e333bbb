import { test } from 'node:test';
import { checkProtocol } from 'mudlark/testing';

test('connects, sends, receives and copes with failures', () =>
  checkProtocol({
    id: 'my-protocol',
    plugin: new URL('./index.ts', import.meta.url),
    // Plays the server's part.
    async serve(peer) {
      await peer.expect('HELLO guest\n');
      return {
        say: (text) => peer.send(`host: ${text}\n`),
        hear: (text) => peer.expect(`${text}\n`),
      };
    },
  }));
