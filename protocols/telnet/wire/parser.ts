import { ByteBuffer } from './byte-buffer.js';
import { Command, IAC, Option, type Verb } from './codes.js';

const MAX_SUBNEGOTIATION_BYTES = 8 * 1024 * 1024;

const LINE_FEED = 0x0a;

/** EOF, from RFC 1184. No command has a lower code. */
const LOWEST_COMMAND = 236;

export interface TelnetEvents {
  text(bytes: Buffer): void;
  /** GA or EOR. */
  promptEnd(): void;
  negotiation(verb: Verb, option: number): void;
  subnegotiation(option: number, payload: Buffer): void;
  /** A subnegotiation has passed the limit, and is dropped. */
  overflow(option: number): void;
}

type State =
  'text' | 'command' | 'negotiated-option' | 'subnegotiated-option' | 'payload' | 'payload-command';

/** Splits a telnet stream (RFC 854 and 855) into text and commands, wherever its chunks are cut. */
export class TelnetParser {
  private state: State = 'text';
  private verb: Verb = Command.WILL;
  private option = 0;
  /** Undefined once the subnegotiation is past the limit. */
  private payload: ByteBuffer | undefined;

  constructor(private readonly events: TelnetEvents) {}

  /** Reads a chunk. If compression starts in it, stops there and returns what follows. */
  parse(chunk: Buffer): Buffer | undefined {
    let at = 0;
    while (at < chunk.length) {
      if (this.state === 'text' || this.state === 'payload') {
        at = this.readRun(chunk, at);
        continue;
      }
      const byte = chunk.readUInt8(at++);
      const endsPayload = this.state === 'payload-command' && byte === Command.SE;
      this.readByte(byte);
      if (endsPayload && this.option === Option.MCCP2) return chunk.subarray(at);
    }
    return undefined;
  }

  /** Reads up to the next IAC, and returns where to go on. */
  private readRun(chunk: Buffer, from: number): number {
    const iac = chunk.indexOf(IAC, from);
    const end = iac < 0 ? chunk.length : iac;
    if (from < end) this.readData(chunk.subarray(from, end));
    if (iac >= 0) this.state = this.state === 'text' ? 'command' : 'payload-command';
    return end + 1;
  }

  private readData(bytes: Buffer): void {
    if (this.state === 'text') return this.events.text(bytes);

    const room = this.payload ? MAX_SUBNEGOTIATION_BYTES - this.payload.length : 0;
    if (bytes.length <= room) return this.payload?.append(bytes);
    if (this.payload) this.events.overflow(this.option);
    this.payload = undefined;

    // Its end may never come, so from here on a line's end brings the text back too.
    const lineEnd = bytes.indexOf(LINE_FEED, room);
    if (lineEnd < 0) return;
    this.state = 'text';
    this.events.text(bytes.subarray(lineEnd + 1));
  }

  private readByte(byte: number): void {
    const { state } = this;
    this.state = 'text';
    if (state === 'command') this.readCommand(byte);
    else if (state === 'negotiated-option') this.events.negotiation(this.verb, byte);
    else if (state === 'subnegotiated-option') this.startPayload(byte);
    else this.readCommandInPayload(byte);
  }

  private readCommand(code: number): void {
    if (code === IAC) {
      this.events.text(Buffer.of(IAC));
    } else if (code >= Command.WILL) {
      this.verb = code as Verb;
      this.state = 'negotiated-option';
    } else if (code === Command.SB) {
      this.state = 'subnegotiated-option';
    } else if (code === Command.GA || code === Command.EOR) {
      this.events.promptEnd();
    } else if (code < LOWEST_COMMAND) {
      // The server forgot to double a letter, such as я in Windows-1251.
      this.events.text(Buffer.of(IAC, code));
    }
  }

  private startPayload(option: number): void {
    this.option = option;
    this.payload = new ByteBuffer();
    this.state = option === IAC ? 'command' : 'payload';
  }

  private readCommandInPayload(code: number): void {
    if (code === IAC) {
      this.state = 'payload';
      this.readData(Buffer.of(IAC));
      return;
    }
    const payload = this.payload?.take();
    // Any command but SE shows that the server has left the subnegotiation unfinished.
    if (code !== Command.SE) this.readCommand(code);
    else if (payload) this.events.subnegotiation(this.option, payload);
  }
}
