import { ConnectionError, messageOf, UserError } from 'mudlark/plugin-sdk';
import type { Outcome, Outgoing, Registration, Session, Size, Wire } from 'mudlark/plugin-sdk';
import type { TelnetLink } from './account-options.js';
import { AutoLogin, type Credentials } from './auto-login.js';
import { Masking } from './masking.js';
import { builtInOptions } from './options/built-in.js';
import { Switchboard } from './options/switchboard.js';
import { TextStream } from './text-stream.js';
import type { Encoding } from './text/encodings.js';
import { MpiFilter, mpiFrame } from './text/mpi.js';
import { Option } from './wire/codes.js';
import { doubleIac } from './wire/frames.js';
import { Inbound } from './wire/inbound.js';
import { Outbound } from './wire/outbound.js';

/** A window that is being dragged passes through many sizes, and games redraw for each. */
const RESIZE_SETTLES_MS = 100;

const LONG_LINE = 'The server sent a line of more than 1 MiB. Such lines are cut there.';
const LONG_DATA =
  'The server sent more than 8 MiB of out-of-band data at once. Such data is dropped.';
const REFUSED_LOGIN = 'The server refused the saved password. Change it with /account edit.';

/** One connection to a MUD: it joins the wire to the text, the options and the login. */
export class TelnetConnection implements Session {
  private readonly outbound: Outbound;
  private readonly inbound: Inbound;
  private readonly switchboard: Switchboard;
  private readonly text: TextStream;
  private readonly masking: Masking;
  private readonly login: AutoLogin | undefined;
  private readonly warnings = new Set<string>();
  private mpi: MpiFilter | undefined;
  private size: Size;
  private resizing: Registration | undefined;

  constructor(
    private readonly link: TelnetLink,
    private readonly wire: Wire,
    encoding: Encoding,
    credentials: Credentials | undefined,
  ) {
    this.size = link.main.conversation.size;
    this.outbound = new Outbound((bytes) => wire.write(bytes));
    this.switchboard = new Switchboard(link, (bytes) => this.outbound.write(bytes));
    this.masking = new Masking(link);
    this.login = credentials && this.createLogin(credentials);
    this.text = this.createTextStream(encoding);
    this.inbound = this.createInbound();
    this.switchboard.add(
      ...builtInOptions({
        link,
        switchboard: this.switchboard,
        outbound: this.outbound,
        reader: this.text.reader,
        masking: this.masking,
        size: () => this.size,
        sendLine: (line) => this.sendLine(line),
      }),
    );
  }

  start(): void {
    this.link.hub.signals.on('data-wanted', () => this.switchboard.refresh());
    this.link.hub.onEnd(() => this.inbound.close());
    this.wire.onClose(() => this.closed());
    this.wire.read((chunk) => this.read(chunk));
  }

  beforeTypedLine(): void {
    this.text.answer(true);
  }

  send({ text, typed }: Outgoing): void {
    if (typed && this.masking.intercept(text)) return;
    if (typed) this.login?.userTyped();
    else this.text.answer(false);
    this.sendLine(text);
  }

  resize(size: Size): void {
    this.resizing?.dispose();
    this.resizing = this.link.hub.timers.after(RESIZE_SETTLES_MS, () => {
      this.size = size;
      this.switchboard.refresh();
    });
  }

  sendData(channel: string, name: string, value: unknown): boolean {
    if (channel === 'raw') this.sendRaw(String(value ?? ''));
    else if (channel === 'mpi') this.sendMpi(name, String(value ?? ''));
    else return this.switchboard.sendData(channel, name, value);
    return true;
  }

  private read(chunk: Buffer): Outcome {
    const inflating = this.inbound.read(chunk);
    return inflating ? inflating.then(() => this.text.settle()) : this.text.settle();
  }

  private closed(): void {
    this.text.endPrompt();
    if (this.login?.wasRefused) this.link.end(new ConnectionError('authentication', REFUSED_LOGIN));
  }

  private sendLine(line: string): void {
    this.outbound.write(doubleIac(this.text.reader.encoding.encode(`${line}\r\n`)));
  }

  private sendRaw(text: string): void {
    const isBytes = !/[^\0-\xff]/.test(text);
    this.outbound.write(
      isBytes ? Buffer.from(text, 'latin1') : this.text.reader.encoding.encode(text),
    );
  }

  /** Only a plugin that speaks MPI has it taken out of the text. */
  private sendMpi(letter: string, body: string): void {
    if (!/^[A-Z]$/.test(letter)) {
      throw new UserError('An MPI message is named by one capital letter.');
    }
    const { reader } = this.text;
    this.mpi ??= new MpiFilter({
      text: (bytes) => this.text.write(bytes),
      message: (name, bytes) => this.link.data('mpi', name, reader.encoding.decode(bytes)),
    });
    this.outbound.write(doubleIac(mpiFrame(letter, reader.encoding.encode(body))));
  }

  private createLogin(credentials: Credentials): AutoLogin {
    return new AutoLogin(credentials, {
      now: () => this.link.hub.timers.now(),
      send: (line) => {
        this.text.answer(true);
        this.sendLine(line);
      },
    });
  }

  private createTextStream(encoding: Encoding): TextStream {
    const { main } = this.link;
    return new TextStream(encoding, main, {
      line: (text) => this.login?.readLine(text),
      waitingAt: (text) => {
        this.masking.waitingAt(text);
        this.login?.waitingAt(text, main.conversation.inputHidden);
      },
      overflow: () => this.warnOnce(LONG_LINE),
    });
  }

  private createInbound(): Inbound {
    return new Inbound({
      text: (bytes) => (this.mpi ?? this.text).write(bytes),
      promptEnd: () => {
        this.mpi?.startLine();
        this.text.endPrompt();
      },
      negotiation: (verb, option) => this.switchboard.receiveNegotiation(verb, option),
      subnegotiation: (option, payload) => this.switchboard.receiveSubnegotiation(option, payload),
      overflow: () => this.warnOnce(LONG_DATA),
      compressionEnded: (error) => this.compressionEnded(error),
      readyForMore: async () => {
        await this.wire.ready();
        return !this.link.signal.aborted;
      },
    });
  }

  private compressionEnded(error: Error | undefined): void {
    if (!error) return this.switchboard.expectRepeat(Option.MCCP2);
    this.switchboard.remove(Option.MCCP2);
    this.warnOnce(
      `The server's compressed stream is damaged (${messageOf(error)}), so compression is off. ` +
        'If the text stays garbled, /reconnect.',
      'error',
    );
  }

  private warnOnce(text: string, kind: 'warning' | 'error' = 'warning'): void {
    if (this.warnings.has(text)) return;
    this.warnings.add(text);
    this.link.main.conversation.write(text, { kind });
  }
}
