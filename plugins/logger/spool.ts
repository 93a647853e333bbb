import { type Hub, type Registration, UserError } from 'mudlark/plugin-sdk';
import { type Backlog, drain, reasonOf, startsLike } from './files.js';

const FLUSH_AFTER_MS = 200;
const RETRY_AFTER_MS = 5000;

/** In a flood this much is written at once, which holds back the sender if the disk is slow. */
const FLUSH_AT_CHARACTERS = 256 * 1024;

/** How much waits, in all, for files that cannot be written. */
const MOST_HELD_CHARACTERS = 16 * 2 ** 20;

export interface LogFile {
  readonly path: string;
  readonly header: string;
}

/** Batches the writes to all logs, and holds on to them while the disk refuses. */
export class Spool {
  private readonly fresh = new Map<string, Backlog>();
  private readonly refused = new Map<string, Backlog>();
  private freshCharacters = 0;
  private heldCharacters = 0;
  private lostLines = 0;
  private flushing: Registration | undefined;
  private retrying: Registration | undefined;

  constructor(private readonly hub: Hub) {
    hub.onEnd(() => this.close());
  }

  /** Makes the file now, so that a bad path is refused at once. */
  create(file: LogFile): void {
    try {
      drain(backlogOf(file));
      if (!startsLike(file.path, file.header)) throw new Error('it is in another format');
    } catch (error) {
      throw new UserError(`Cannot write to ${file.path}: ${reasonOf(error)}. Choose another file.`);
    }
  }

  append(file: LogFile, line: string): void {
    const refused = this.refused.get(file.path);
    if (refused) return this.hold(refused, line);

    const backlog = this.fresh.get(file.path) ?? backlogOf(file);
    this.fresh.set(file.path, backlog);
    backlog.lines.push(line);
    this.freshCharacters += line.length;
    if (this.freshCharacters >= FLUSH_AT_CHARACTERS) this.flush();
    else this.flushing ??= this.hub.timers.after(FLUSH_AFTER_MS, () => this.flush());
  }

  flush(): void {
    this.flushing?.dispose();
    this.flushing = undefined;
    this.freshCharacters = 0;
    let firstFailure: string | undefined;
    for (const backlog of this.fresh.values()) {
      const failure = attempt(backlog);
      if (!failure) continue;
      firstFailure ??= failure;
      this.refused.set(backlog.path, backlog);
      this.heldCharacters += backlog.bytes.length + backlog.lines.join('').length;
    }
    this.fresh.clear();
    // This comes last, since the message is itself logged.
    if (firstFailure) this.report(firstFailure);
  }

  private hold(backlog: Backlog, line: string): void {
    this.heldCharacters += line.length;
    if (this.heldCharacters <= MOST_HELD_CHARACTERS) backlog.lines.push(line);
    else this.lostLines++;
  }

  /** However many logs a full disk stops, the user is told once. */
  private report(failure: string): void {
    if (this.retrying) return;
    this.retrying = this.hub.timers.every(RETRY_AFTER_MS, () => this.retry());
    this.hub.notify.error(`${failure} New lines are held, and are written once that is mended.`);
  }

  private retry(): void {
    for (const backlog of this.refused.values()) {
      if (!attempt(backlog)) this.refused.delete(backlog.path);
    }
    if (this.refused.size > 0) return;
    const loss = this.lostLines > 0 ? `${this.lostLines} lines were lost` : 'nothing was lost';
    this.retrying?.dispose();
    this.retrying = undefined;
    this.heldCharacters = this.lostLines = 0;
    this.hub.notify.info(`Logs are being written again, and ${loss}.`);
  }

  private close(): void {
    const backlogs = [...this.refused.values(), ...this.fresh.values()];
    const [failure] = backlogs.flatMap((backlog) => attempt(backlog) ?? []);
    if (failure && !this.retrying) this.hub.notify.error(`${failure} Its last lines are lost.`);
  }
}

function backlogOf({ path, header }: LogFile): Backlog {
  return { path, header, lines: [], bytes: Buffer.alloc(0) };
}

/** Gives what went wrong, if anything did. */
function attempt(backlog: Backlog): string | undefined {
  try {
    drain(backlog);
    return undefined;
  } catch (error) {
    return `Cannot write the log ${backlog.path}: ${reasonOf(error)}.`;
  }
}
