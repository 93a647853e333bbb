import { checkProtocol } from 'mudlark/testing';
import { expect, it } from 'vitest';
import { IrcPeer } from '../../support/scripted-irc.js';

it('passes the checks that every protocol must', async () => {
  const passed = await checkProtocol({
    id: 'irc',
    options: (port) => ({ host: '127.0.0.1', port, tls: false, user: 'me' }),
    conversation: (account) => account.direct('bob'),
    async serve(peer) {
      const irc = new IrcPeer(peer);
      await irc.welcome();
      peer.socket.on('data', () => peer.received.includes('QUIT :') && peer.close());
      return {
        say: (text) => irc.say(`:bob!u@h PRIVMSG me :${text}`),
        hear: (text) => peer.expect(`PRIVMSG bob :${text}\r\n`),
      };
    },
  });
  expect(passed).toContain('drop');
});
