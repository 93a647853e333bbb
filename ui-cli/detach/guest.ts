import type { Socket } from 'node:net';
import { deferred } from '../deferred.js';
import { signalled, type Ending } from '../endings.js';
import { EXIT } from '../exit-status.js';
import { ProcessTerminal } from '../process-terminal.js';
import { complain } from '../standard-streams.js';
import type { Terminal } from '../terminal.js';
import type { Plan } from '../visit.js';
import { Channel } from './channel.js';
import { PROTOCOL, ToGuest, type ToHub } from './messages.js';

type GuestChannel = Channel<ToGuest, ToHub>;

const HUB_LOST: Ending = {
  status: EXIT.failed,
  message: 'The hub has gone without a word. Run mudlark or mudlark serve to start it again.',
};

/** Lends this process's terminal to a running hub, whose frontend draws on it. Gives the status. */
export async function attachTo(socket: Socket, { mode, lines }: Plan): Promise<number> {
  const terminal = new ProcessTerminal();
  const channel: GuestChannel = new Channel(socket, ToGuest);
  const ended = deferred<Ending>();

  const { inputIsTty, outputIsTty, size, env } = terminal;
  const plan = { mode, lines: [...lines] };
  channel.send({ type: 'hello', protocol: PROTOCOL, ...plan, inputIsTty, outputIsTty, size, env });
  forwardInput(terminal, channel);
  channel.pipeBytes(terminal.output);
  channel.on('message', (message) => {
    if (message.type === 'exit') ended.resolve(message);
    else void obey(terminal, channel, message);
  });
  terminal.output.on('error', () => ended.resolve({ status: EXIT.ok }));
  void channel.closed.then(() => ended.resolve(HUB_LOST));

  const ending = await Promise.race([ended.promise, signalled()]);
  socket.destroy();
  terminal.restore();
  if (ending.message) complain(ending.message);
  return ending.status;
}

function forwardInput(terminal: Terminal, channel: GuestChannel): void {
  const { input } = terminal;
  input.on('data', (bytes: Buffer) => {
    channel.send(bytes);
    if (channel.socket.writableNeedDrain) {
      input.pause();
      channel.socket.once('drain', () => input.resume());
    }
  });
  input.once('end', () => channel.send({ type: 'input-ended' }));
  terminal.on('resized', () => channel.send({ type: 'resized', size: terminal.size }));
  terminal.on('suspend-asked', () => channel.send({ type: 'suspend-asked' }));
}

async function obey(terminal: Terminal, channel: GuestChannel, order: ToGuest): Promise<void> {
  switch (order.type) {
    case 'raw-mode':
      return terminal.setRawMode(order.raw);
    case 'restore-sequence':
      return terminal.setRestoreSequence(order.sequence);
    case 'suspend':
      await terminal.suspend();
      return channel.send({ type: 'returned' });
    case 'edit':
      return channel.send({ type: 'returned', text: await terminal.edit(order.text) });
  }
}
