import { PassThrough, Writable } from 'node:stream';
import type { Size } from '../../plugin-sdk/index.js';
import { deferred } from '../deferred.js';
import type { Ending } from '../endings.js';
import { EXIT } from '../exit-status.js';
import type { Terminal } from '../terminal.js';
import { TerminalEvents } from '../terminal-events.js';
import type { Channel } from './channel.js';
import type { Hello, ToGuest, ToHub } from './messages.js';

const LARGEST_BACKLOG = 32 * 1024 * 1024;
const FELL_BEHIND: Ending = {
  status: EXIT.failed,
  message:
    'This terminal fell 32 MiB behind, so the hub went on without it. ' +
    'Nothing is lost from its history. Run mudlark attach to return.',
};

/** A terminal in another process, as the hub's frontends see it. */
export class AttachedTerminal extends TerminalEvents implements Terminal {
  readonly isAttached = true;
  readonly input = new PassThrough();
  readonly output: Writable;
  readonly inputIsTty: boolean;
  readonly outputIsTty: boolean;
  readonly env: Terminal['env'];
  size: Size;
  /** Resolves if the terminal goes away, or stops reading. */
  readonly lost: Promise<Ending>;
  private readonly loans: ((text: string | undefined) => void)[] = [];

  constructor(
    private readonly channel: Channel<ToHub, ToGuest>,
    hello: Hello,
  ) {
    super();
    this.inputIsTty = hello.inputIsTty;
    this.outputIsTty = hello.outputIsTty;
    this.env = hello.env;
    this.size = hello.size;
    const stalled = deferred<Ending>();
    this.output = new BoundedOutput(channel, () => stalled.resolve(FELL_BEHIND));
    this.lost = Promise.race([stalled.promise, channel.closed.then(() => ({ status: EXIT.ok }))]);
    channel.pipeBytes(this.input);
    channel.on('message', (message) => this.receive(message));
  }

  setRawMode(raw: boolean): void {
    this.sendAfterOutput({ type: 'raw-mode', raw });
  }

  setRestoreSequence(sequence: string): void {
    this.sendAfterOutput({ type: 'restore-sequence', sequence });
  }

  async suspend(): Promise<void> {
    await this.lend({ type: 'suspend' });
  }

  edit(text: string): Promise<string | undefined> {
    return this.lend({ type: 'edit', text });
  }

  /** Tells the other process to exit, once it has all the output. */
  close(ending: Ending): void {
    const { channel, input, output } = this;
    input.destroy();
    channel.socket.resume();
    for (const giveBack of this.loans.splice(0)) giveBack(undefined);
    const sayGoodbye = (): void => {
      channel.send({ type: 'exit', ...ending });
      channel.socket.end();
    };
    if (output.destroyed) sayGoodbye();
    else output.write('', sayGoodbye);
  }

  private lend(message: ToGuest): Promise<string | undefined> {
    this.sendAfterOutput(message);
    return new Promise((resolve) => this.loans.push(resolve));
  }

  private sendAfterOutput(message: ToGuest): void {
    this.output.write('', (error) => {
      if (!error) this.channel.send(message);
    });
  }

  private receive(message: ToHub): void {
    if (message.type === 'input-ended') {
      this.input.end();
    } else if (message.type === 'returned') {
      this.loans.shift()?.(message.text);
    } else if (message.type === 'resized') {
      this.size = message.size;
      this.events.emit('resized');
    } else if (message.type === 'suspend-asked') {
      this.events.emit('suspend-asked');
    }
  }
}

/** Output that gives up on a reader that is far behind, so that it costs the hub nothing more. */
class BoundedOutput extends Writable {
  constructor(
    channel: Channel<ToHub, ToGuest>,
    private readonly onOverflow: () => void,
  ) {
    super({
      write(bytes: Buffer, _encoding, done) {
        if (bytes.length === 0) done();
        else channel.send(bytes, done);
      },
    });
  }

  override write(...args: [unknown, ...unknown[]]): boolean {
    if (this.writableLength > LARGEST_BACKLOG && !this.destroyed) {
      this.destroy();
      this.onOverflow();
    }
    return super.write(...(args as Parameters<Writable['write']>));
  }
}
