import { expect, onTestFinished, test } from 'vitest';
import { NGIRCD, startIrcServer } from '../support/irc-servers.js';
import { runProgram, startProgram } from '../support/program.js';
import { PASSWORD, PROSODY, startProsody } from '../support/prosody.js';
import { isMissing } from '../support/real-server.js';

test.skipIf(isMissing(NGIRCD.program, NGIRCD.name))(
  'piped lines reach an IRC room, whatever a stranger asks meanwhile',
  async () => {
    const server = await startIrcServer(NGIRCD);
    onTestFinished(server.stop);
    const listener = startProgram(['--json', `irc://ann@127.0.0.1:${server.port}/#room`]);
    await listener.waitForEvent({ event: 'conversation', conversation: '#room', joined: true });

    const speaker = startProgram([`irc://bob@127.0.0.1:${server.port}/#room`]);
    speaker.enter('first');
    await listener.waitForEvent({ conversation: '#room', from: 'bob', text: 'first' });
    listener.send({ input: '/join #other' });
    listener.send({ input: '/invite bob' });
    await speaker.waitFor('Join?');
    speaker.endInput('second\n/quit\n');
    await listener.waitForEvent({ conversation: '#room', from: 'bob', text: 'second' });
    expect((await speaker.exited).status).toBe(0);
  },
);

test.skipIf(isMissing(PROSODY, 'prosody'))(
  'a pipe logs in to XMPP and sends a message, and a wrong password fails the run',
  async () => {
    const server = await startProsody();
    onTestFinished(server.stop);
    const [ann, bob] = [server.register('ann'), server.register('bob')];
    const urlOf = (user) => `xmpp:${user}?host=127.0.0.1&port=${server.port}`;
    const env = { NODE_EXTRA_CA_CERTS: server.authority };

    const listener = startProgram(['--json', urlOf(ann)], { env });
    const { id } = await listener.waitForEvent({ event: 'request' });
    listener.send({ answer: id, value: PASSWORD });
    await listener.waitForEvent({ event: 'connection', state: 'connected' });

    const [right, wrong] = await Promise.all([
      runProgram([urlOf(bob)], { env, input: `${PASSWORD}\n/msg ${ann} hello\n/quit\n` }),
      runProgram([urlOf(bob)], { env, input: 'wrong\n' }),
    ]);
    expect([right.status, wrong.status]).toEqual([0, 1]);
    await listener.waitForEvent({ event: 'message', conversation: bob, text: 'hello' });
    expect(right.stdout + listener.output()).not.toContain(PASSWORD);
  },
);
