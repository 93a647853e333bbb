import type { Socket } from 'node:net';
import type { Writable } from 'node:stream';
import { EventEmitter } from 'eventemitter3';
import * as v from 'valibot';
import { encodeFrame, FrameDecoder } from './frames.js';

interface ChannelEvents<Incoming> {
  bytes: [bytes: Buffer];
  message: [message: Incoming];
  /** The other end speaks another version, or is no Mudlark. */
  unintelligible: [];
}

/** One end of the socket between a terminal and a hub: raw bytes and checked messages, in order. */
export class Channel<Incoming, Outgoing extends object> extends EventEmitter<
  ChannelEvents<Incoming>
> {
  readonly closed: Promise<void>;

  constructor(
    readonly socket: Socket,
    private readonly schema: v.GenericSchema<Incoming>,
  ) {
    super();
    const decoder = new FrameDecoder();
    socket.on('data', (chunk: Buffer) => this.receive(decoder, chunk));
    // Every error closes the socket, and that is all that either end needs to know.
    socket.on('error', () => {});
    this.closed = new Promise((resolve) => socket.once('close', () => resolve()));
  }

  /** `sent` is called once the system has taken it, or never will. */
  send(content: Outgoing | Buffer, sent?: () => void): void {
    this.socket.write(encodeFrame(content), () => sent?.());
  }

  /** Passes the bytes on, and reads no faster than `destination` takes them. */
  pipeBytes(destination: Writable): void {
    destination.on('drain', () => this.socket.resume());
    this.on('bytes', (bytes) => {
      if (destination.writable && !destination.write(bytes)) this.socket.pause();
    });
  }

  private receive(decoder: FrameDecoder, chunk: Buffer): void {
    let frames: unknown[];
    try {
      frames = decoder.write(chunk);
    } catch {
      this.socket.destroy();
      return;
    }
    for (const frame of frames) {
      if (Buffer.isBuffer(frame)) this.emit('bytes', frame);
      else if (v.is(this.schema, frame)) this.emit('message', frame);
      else this.emit('unintelligible');
    }
  }
}
