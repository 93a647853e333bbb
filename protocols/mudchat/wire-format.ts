// The bytes of MudMaster chat (MMCP) and of zChat 1.0. They share their commands, and differ in
// the greeting and in how a command is framed.
import { decodeText } from 'mudlark/plugin-sdk';

export type Dialect = 'mudmaster' | 'zchat';

export const COMMAND = {
  nameChange: 1,
  requestConnections: 2,
  connectionList: 3,
  textEverybody: 4,
  textPersonal: 5,
  textGroup: 6,
  message: 7,
  doNotDisturb: 8,
  version: 19,
  fileStart: 20,
  fileDeny: 21,
  fileBlockRequest: 22,
  fileBlock: 23,
  fileEnd: 24,
  fileCancel: 25,
  pingRequest: 26,
  pingResponse: 27,
  peekConnections: 28,
  peekList: 29,
  snoop: 30,
  snoopData: 31,
} as const;

export const BLOCK_SIZE: Record<Dialect, number> = { mudmaster: 500, zchat: 1024 };

/** A group's name is padded to this many bytes, in front of its message. */
export const GROUP_NAME_BYTES = 15;

const END_OF_COMMAND = 255;
const LINE_FEED = 10;
const MAX_GREETING_BYTES = 1024;
/** All that zChat's length can say. MudMaster has no limit of its own. */
const MAX_COMMAND_BYTES = 0xffff;

/** In zChat these start with the sender's stamp, by which relays find loops. */
const STAMPED: readonly number[] = [COMMAND.textEverybody, COMMAND.textPersonal, COMMAND.textGroup];
export const STAMP_BYTES = 4;

export interface Frame {
  readonly command: number;
  readonly data: Buffer;
}

export type WireEvent =
  | { readonly type: 'greeting'; readonly name: string; readonly dialect: Dialect }
  | { readonly type: 'refusal'; readonly reason: string }
  | { readonly type: 'frame'; readonly frame: Frame }
  | { readonly type: 'garbage'; readonly problem: string };

export const REFUSAL = 'NO';

export function encodeAnswer(name: string): string {
  return `YES:${name}\n`;
}

/** The caller's own address is left unknown, as TinTin++ leaves it, so that a proxy hides it. */
export function encodeCall(dialect: Dialect, name: string, port: number): string {
  return dialect === 'zchat'
    ? `ZCHAT:${name}\t0\n<Unknown>${String(port).padStart(5, '0')}\n`
    : `CHAT:${name}\n<Unknown>${String(port).padEnd(5)}`;
}

export function encodeFrame(dialect: Dialect, { command, data }: Frame, stamp: Buffer): Buffer {
  if (dialect === 'mudmaster') {
    const end = command === COMMAND.fileBlock ? [] : [END_OF_COMMAND];
    return Buffer.concat([Buffer.of(command), data, Buffer.from(end)]);
  }
  const body = STAMPED.includes(command) ? Buffer.concat([stamp, data]) : data;
  const header = Buffer.alloc(4);
  header.writeUInt16LE(command);
  header.writeUInt16LE(body.length, 2);
  return Buffer.concat([header, body]);
}

/** Reads one side of a call. After a refusal or garbage it reads no more. */
export class Decoder {
  private state: 'greeting' | 'address' | 'frames' | 'ended' = 'greeting';
  private readonly pending = Buffer.allocUnsafe(MAX_COMMAND_BYTES + 4);
  private length = 0;
  private dialect: Dialect;

  /** Give the dialect to read the answer to a call in it, and none to read a call. */
  constructor(private readonly called?: Dialect) {
    this.dialect = called ?? 'mudmaster';
  }

  push(chunk: Uint8Array): WireEvent[] {
    const events: WireEvent[] = [];
    for (const byte of chunk) {
      if (this.state === 'ended') break;
      this.pending[this.length++] = byte;
      const event = this.step(byte);
      if (!event) continue;
      events.push(event);
      this.length = 0;
      if (event.type === 'refusal' || event.type === 'garbage') this.state = 'ended';
    }
    return events;
  }

  private step(byte: number): WireEvent | undefined {
    if (this.state === 'greeting') return this.called ? this.readAnswer(byte) : this.readCall(byte);
    if (this.state === 'address') return this.skipAddress(byte);
    return this.dialect === 'zchat' ? this.readCounted() : this.readTerminated(byte);
  }

  private readCall(byte: number): WireEvent | undefined {
    this.dialect = this.pending.toString('latin1', 0, 1) === 'Z' ? 'zchat' : 'mudmaster';
    return this.readGreeting(byte, this.dialect === 'zchat' ? 'ZCHAT:' : 'CHAT:', 'address');
  }

  private readAnswer(byte: number): WireEvent | undefined {
    // TinTin++ refuses with a message that gives the reason.
    if (this.pending[0] === COMMAND.message) {
      const event = this.readTerminated(byte);
      if (event?.type !== 'frame') return event;
      return { type: 'refusal', reason: decodeText(event.frame.data).trim() };
    }
    if (!this.mayStartWith(REFUSAL)) return this.readGreeting(byte, 'YES:', 'frames');
    return this.length === REFUSAL.length ? { type: 'refusal', reason: '' } : undefined;
  }

  private readGreeting(
    byte: number,
    prefix: string,
    next: 'address' | 'frames',
  ): WireEvent | undefined {
    if (!this.mayStartWith(prefix) || this.length > MAX_GREETING_BYTES) {
      return { type: 'garbage', problem: 'does not speak MudMaster chat or zChat' };
    }
    if (byte !== LINE_FEED) return undefined;
    this.state = next;
    const [name = ''] = decodeText(this.pending.subarray(prefix.length, this.length - 1)).split(
      '\t',
    );
    return { type: 'greeting', name, dialect: this.dialect };
  }

  private mayStartWith(prefix: string): boolean {
    const known = Math.min(this.length, prefix.length);
    return prefix.startsWith(this.pending.toString('latin1', 0, known));
  }

  /**
   * Nothing marks the end of the caller's address, so it ends where the first command starts: at
   * a control character, or in zChat at the byte before a zero, which is a command's high byte.
   */
  private skipAddress(byte: number): undefined {
    if (this.dialect === 'zchat' ? byte === 0 && this.length === 2 : byte < 0x20) {
      this.state = 'frames';
      return;
    }
    this.pending[0] = byte;
    this.length = this.dialect === 'zchat' ? 1 : 0;
  }

  private readTerminated(byte: number): WireEvent | undefined {
    const command = this.pending.readUInt8(0);
    if (command === COMMAND.fileBlock) {
      return this.length > BLOCK_SIZE.mudmaster ? this.frame(command, 1, this.length) : undefined;
    }
    if (byte === END_OF_COMMAND) return this.frame(command, 1, this.length - 1);
    if (this.length <= MAX_COMMAND_BYTES + 1) return undefined;
    return { type: 'garbage', problem: 'sent a command of more than 64 KiB' };
  }

  private readCounted(): WireEvent | undefined {
    if (this.length < 4 || this.length < 4 + this.pending.readUInt16LE(2)) return undefined;
    const command = this.pending.readUInt16LE(0);
    return this.frame(command, STAMPED.includes(command) ? 4 + STAMP_BYTES : 4, this.length);
  }

  private frame(command: number, start: number, end: number): WireEvent {
    return {
      type: 'frame',
      frame: { command, data: Buffer.from(this.pending.subarray(start, end)) },
    };
  }
}
