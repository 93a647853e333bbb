import type { Socket } from 'node:net';
import {
  ConnectionError,
  decodeText,
  messageOf,
  type Outcome,
  type Registration,
  type TlsOptions,
  type Wire,
} from '../../plugin-sdk/index.js';
import type { BackPressure } from '../kernel/back-pressure.js';
import { isPromise, type Owner } from '../kernel/owner.js';
import { InputBuffer } from './input-buffer.js';
import { OutputBuffer } from './output-buffer.js';
import { socketError } from './socket-errors.js';
import type { Opened } from './tcp.js';

export const MOST_UNSENT = 16 * 1024 * 1024;

/** A reply leaves at once. Those after it in the same turn, as in a flood, share a system call. */
const MOST_SINGLE_WRITES = 1;

/** How long a closed wire's last writes get to leave. Real time: it is the system that we wait for. */
const LINGER = 2000;

const STARVED = Symbol('nothing to hand on');

export interface WireContext {
  readonly owner: Owner;
  readonly pressure: BackPressure;
  /** The other side, for messages. */
  readonly name: string;
  /** Gives a trusted, encrypted socket in place of a plain one. */
  encrypt(socket: Socket, options: TlsOptions): Promise<Socket>;
}

interface Reader {
  readonly unit: 'bytes' | 'lines';
  handle(bytes: Buffer): Outcome;
}

/**
 * Pulls from its socket only when it can hand on, so a slow reader slows the sender through TCP.
 * It pulls one chunk for each turn of the event loop, so a flood cannot starve anything else.
 */
export class SocketWire implements Wire {
  readonly remoteAddress: string;
  readonly localAddress: string;
  private socket: Socket;
  private readonly input = new InputBuffer();
  private readonly output = new OutputBuffer();
  /** How many writes the running code has made without a pause. */
  private burst = 0;
  private readonly registration: Registration;
  private reader: Reader | undefined;
  /** Reading is under way, or will go on by itself when something that it waits for is done. */
  private busy = false;
  /** The wait for back-pressure, which closing cuts short. */
  private pause: Promise<void> | undefined;
  private endPause: (() => void) | undefined;
  /** What is written meanwhile must not leave before the peer is trusted. */
  private isShakingHands = false;
  private ending: { readonly error?: Error } | undefined;
  private closeHandlers: ((error?: Error) => void)[] | undefined = [];

  constructor(
    { socket, early }: Opened,
    private readonly context: WireContext,
  ) {
    this.registration = context.owner.own('socket', () => this.close());
    this.remoteAddress = socket.remoteAddress ?? '';
    this.localAddress = socket.localAddress ?? '';
    this.socket = socket;
    if (early) this.input.refill(early);
    this.watchSocket();
  }

  get secure(): boolean {
    return 'encrypted' in this.socket;
  }

  read(handle: (chunk: Buffer) => Outcome): void {
    this.reader = { unit: 'bytes', handle };
    queueMicrotask(this.pump);
  }

  readLines(
    handle: (line: string) => Outcome,
    decode: (line: Buffer) => string = decodeText,
  ): void {
    this.reader = { unit: 'lines', handle: (line) => handle(decode(line)) };
    queueMicrotask(this.pump);
  }

  ready(): Promise<void> {
    const { pressure } = this.context;
    if (this.ending || !pressure.isHeld) return Promise.resolve();
    this.pause ??= new Promise<void>((resolve) => {
      this.endPause = resolve;
      void pressure.released().then(resolve);
    }).then(() => (this.pause = undefined));
    return this.pause;
  }

  write(data: string | Uint8Array): void {
    const { socket, output } = this;
    if (this.ending || !(socket.writable || this.isShakingHands)) return;
    if (socket.writableLength + output.length >= MOST_UNSENT) {
      const problem = `${this.context.name} has stopped reading what is sent to it.`;
      socket.destroy();
      return this.end(new ConnectionError('network', problem));
    }
    if (this.burst++ === 0) queueMicrotask(this.endBurst);
    const isBlocked = this.isShakingHands || socket.writableNeedDrain || output.length > 0;
    if (isBlocked || this.burst > MOST_SINGLE_WRITES) output.add(data);
    else socket.write(data);
  }

  drained(): Promise<void> {
    const { socket } = this;
    this.flush();
    if (socket.destroyed || socket.writableLength === 0) return Promise.resolve();
    return new Promise((resolve) => {
      // Writes finish in order, and all are called back when the socket is destroyed.
      if (socket.writable) socket.write('', () => resolve());
      else socket.once('close', () => resolve());
    });
  }

  async startTls(options: TlsOptions = {}): Promise<void> {
    const { name } = this.context;
    if (this.secure || this.isShakingHands) {
      throw new Error(`The wire to ${name} already uses TLS.`);
    }
    if (this.ending) throw new ConnectionError('network', `The connection to ${name} is closed.`);
    this.flush();
    this.isShakingHands = true;
    try {
      // Anybody on the path could have put these bytes there (RFC 7457, section 2.2).
      if (!this.input.isEmpty || this.socket.readableLength > 0) {
        const problem = `${name} sent plain text where TLS should begin, so it cannot be trusted.`;
        throw new ConnectionError('encryption', problem);
      }
      this.socket.off('readable', this.pump).off('close', this.pump).off('drain', this.flush);
      this.socket = await this.context.encrypt(this.socket, options);
    } catch (error) {
      this.end(asError(error));
      throw error;
    } finally {
      this.isShakingHands = false;
    }
    if (this.ending) this.socket.destroy();
    this.watchSocket();
    this.flush();
  }

  onClose(handler: (error?: Error) => void): void {
    if (this.closeHandlers) this.closeHandlers.push(handler);
    else queueMicrotask(() => this.context.owner.guard(() => handler(this.ending?.error)));
  }

  close(): void {
    this.end();
  }

  private watchSocket(): void {
    this.socket.on('readable', this.pump).on('close', this.pump).on('drain', this.flush);
    // It may have closed already. Whoever is about to get the wire attaches its handlers first.
    setImmediate(this.pump);
  }

  private readonly endBurst = (): void => {
    this.burst = 0;
    if (!this.socket.writableNeedDrain) this.flush();
  };

  private readonly flush = (): void => {
    const mayLeave = !this.ending && !this.isShakingHands && this.socket.writable;
    if (mayLeave && this.output.length > 0) this.socket.write(this.output.take());
  };

  private readonly pump = (): void => {
    if (this.busy || this.ending) return;
    this.busy = true;
    try {
      const wait = this.deliver();
      if (wait) wait.then(this.resume, (error) => this.end(asError(error)));
      else this.busy = false;
    } catch (error) {
      this.end(asError(error));
    }
  };

  private readonly resume = (): void => {
    this.busy = false;
    this.pump();
  };

  /** Hands on what it can. Gives what to wait for, unless that is the socket or a reader. */
  private deliver(): PromiseLike<unknown> | undefined {
    let hasPulled = false;
    while (!this.ending && !this.isShakingHands) {
      // A socket that has failed still gives up what it had received.
      const isOver = this.socket.destroyed && this.socket.readableLength === 0;
      const outcome = this.handleNext(isOver);
      if (isPromise(outcome)) return outcome.then(nextTurn);
      if (outcome !== STARVED) continue;
      if (isOver && this.input.isEmpty) this.end(this.socketFailure());
      if (isOver || !this.reader) break;
      if (hasPulled) return nextTurn();
      if (this.context.pressure.isHeld) return this.ready();
      const chunk = this.socket.read() as Buffer | null;
      if (!chunk) break;
      this.input.refill(chunk);
      hasPulled = true;
    }
    return undefined;
  }

  private handleNext(isOver: boolean): Outcome | typeof STARVED {
    const { reader, input } = this;
    if (!reader) return STARVED;
    const bytes = reader.unit === 'bytes' ? input.takeBytes() : input.takeLine(isOver);
    return bytes ? reader.handle(bytes) : STARVED;
  }

  private socketFailure(): Error | undefined {
    const { errored } = this.socket;
    return errored
      ? socketError(`Lost the connection to ${this.context.name}`, errored)
      : undefined;
  }

  private end(error?: Error): void {
    if (this.ending) return;
    this.flush();
    this.ending = { error };
    this.registration.dispose();
    this.endPause?.();
    hangUp(this.socket);
    queueMicrotask(() => {
      const handlers = this.closeHandlers ?? [];
      this.closeHandlers = undefined;
      for (const handler of handlers) this.context.owner.guard(() => handler(error));
    });
  }
}

function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

function asError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(messageOf(thrown), { cause: thrown });
}

/** Closing with input unread sends a reset, which can make the peer lose our last words. */
function hangUp(socket: Socket): void {
  if (socket.destroyed) return;
  const deadline = setTimeout(() => socket.destroy(), LINGER).unref();
  socket.once('close', () => clearTimeout(deadline));
  socket.removeAllListeners('readable').on('data', () => undefined);
  socket.end(() => socket.unref());
}
