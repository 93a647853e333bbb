import type { Socket } from 'node:net';
import type { RunningHub } from '../../core/index.js';
import { messageOf } from '../../plugin-sdk/index.js';
import type { Ending } from '../endings.js';
import { EXIT } from '../exit-status.js';
import { visit } from '../visit.js';
import { AttachedTerminal } from './attached-terminal.js';
import { Channel } from './channel.js';
import { ToHub, type Hello, type ToGuest } from './messages.js';

const OTHER_VERSION: Ending = {
  status: EXIT.failed,
  message: 'The running hub is another version of Mudlark. Run mudlark stop, and start it again.',
};

/** Serves one connection to the hub's socket. Resolves when there is no more to send on it. */
export function receive(hub: RunningHub, socket: Socket): Promise<void> {
  const channel = new Channel<ToHub, ToGuest>(socket, ToHub);
  return new Promise((resolve) => {
    void channel.closed.then(resolve);
    channel.once('unintelligible', () => {
      channel.send({ type: 'exit', ...OTHER_VERSION });
      socket.end();
    });
    channel.once('message', (message) => {
      if (message.type === 'hello') void host(hub, channel, message);
      // `stop` waits for the socket to close, which it does once the home is free.
      if (message.type === 'stop') resolve(hub.close());
    });
  });
}

async function host(
  hub: RunningHub,
  channel: Channel<ToHub, ToGuest>,
  hello: Hello,
): Promise<void> {
  const terminal = new AttachedTerminal(channel, hello);
  try {
    const ending = await visit(hub, terminal, hello, terminal.lost);
    const farewell = hub.signal.aborted ? 'The hub has stopped.' : 'Detached. The hub runs on.';
    terminal.close(terminal.outputIsTty ? { message: farewell, ...ending } : ending);
  } catch (error) {
    // One terminal's trouble must not end the hub for the others.
    terminal.close({ status: EXIT.failed, message: messageOf(error) });
  }
}
