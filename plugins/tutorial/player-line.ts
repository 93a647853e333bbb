import { toAnsi, type TextLike, type Wire } from 'mudlark/plugin-sdk';

// Telnet, one character to a byte.
const WILL_GMCP = '\xff\xfb\xc9';
const DO_GMCP = '\xff\xfd\xc9';
const GMCP_START = '\xff\xfa\xc9';
const GMCP_END = '\xff\xf0';
const GO_AHEAD = '\xff\xf9';
const TELNET_COMMAND = /\xff[\xfb-\xfe].|\xff\xfa[^\xff]*\xff\xf0/gs;

/** No command of the game comes near this. */
const MAX_PENDING_BYTES = 8192;

/** The server's end of the telnet connection to one player. */
export class PlayerLine {
  private takesGmcp = false;

  constructor(private readonly wire: Wire) {}

  listen(on: { command(line: string): void; gmcpAgreed(): void }): void {
    let pending = '';
    this.writeBytes(WILL_GMCP);
    this.wire.read((chunk) => {
      pending += chunk.toString('latin1');
      if (pending.includes(DO_GMCP)) {
        this.takesGmcp = true;
        on.gmcpAgreed();
      }
      const lines = pending.replace(TELNET_COMMAND, '').split('\n');
      pending = (lines.pop() ?? '').slice(-MAX_PENDING_BYTES);
      for (const line of lines) on.command(Buffer.from(line, 'latin1').toString().trim());
    });
  }

  tell(...lines: TextLike[]): void {
    this.wire.write(lines.map((line) => `${toAnsi(line)}\r\n`).join(''));
  }

  prompt(text: TextLike): void {
    this.wire.write(toAnsi(text));
    this.writeBytes(GO_AHEAD);
  }

  gmcp(name: string, value: unknown): void {
    if (!this.takesGmcp) return;
    const message = Buffer.from(`${name} ${JSON.stringify(value)}`).toString('latin1');
    this.writeBytes(GMCP_START + message + GMCP_END);
  }

  close(): void {
    this.wire.close();
  }

  private writeBytes(bytes: string): void {
    this.wire.write(Buffer.from(bytes, 'latin1'));
  }
}
