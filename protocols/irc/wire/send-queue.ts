import { UserError, type Outcome, type Timers } from 'mudlark/plugin-sdk';

const MAX_WAITING_LINES = 2000;

export interface QueuedLine {
  readonly line: string;
  /** Says whether it was written, or the connection ended first. */
  readonly onDone?: (written: boolean) => void;
}

export interface Pace {
  readonly burst: number;
  readonly delay: number;
}

/**
 * Flood control as servers reckon it (RFC 1459, 8.10): each line moves a clock ahead by `delay`,
 * and lines wait while that clock is a whole burst ahead of the real one.
 */
export class SendQueue {
  private readonly userLines: QueuedLine[] = [];
  private readonly chores: QueuedLine[] = [];
  private clock = 0;
  private isWaiting = false;

  constructor(
    private readonly write: (line: string) => void,
    private readonly timers: Timers,
    private readonly pace: () => Pace,
  ) {}

  /** How many more of the user's lines it will take. */
  get room(): number {
    return MAX_WAITING_LINES - this.userLines.length;
  }

  add(entry: QueuedLine): void {
    if (this.room === 0) throw queueIsFull();
    this.userLines.push(entry);
    this.flush();
  }

  /** Adds a line that the user did not ask for. It gives way to theirs, and is dropped when full. */
  addChore(line: string): void {
    if (this.chores.length < MAX_WAITING_LINES) this.chores.push({ line });
    this.flush();
  }

  /** Sends a line that is worthless once late, if that holds nothing else up. */
  addIfIdle(line: string): void {
    if (!this.isWaiting && this.timeToWait() <= 0) this.addChore(line);
  }

  /** Rewrites the last waiting line of the user's, unless `change` gives nothing. */
  amendLast(change: (line: string) => string | undefined): boolean {
    const last = this.userLines.at(-1);
    const line = last && change(last.line);
    if (line) this.userLines[this.userLines.length - 1] = { ...last, line };
    return line !== undefined;
  }

  /** Resolves when the user's lines so far have been written or given up. Nothing if none waits. */
  emptied(): Outcome {
    const last = this.userLines.pop();
    if (!last) return;
    return new Promise((resolve) => {
      const onDone = (written: boolean): void => {
        last.onDone?.(written);
        resolve();
      };
      this.userLines.push({ ...last, onDone });
    });
  }

  abandon(): void {
    this.chores.length = 0;
    for (const { onDone } of this.userLines.splice(0)) onDone?.(false);
  }

  private timeToWait(): number {
    const { burst, delay } = this.pace();
    return this.clock - (burst - 1) * delay - this.timers.now();
  }

  private flush(): void {
    while (!this.isWaiting && this.userLines.length + this.chores.length > 0) {
      const wait = this.timeToWait();
      if (wait > 0) return this.resumeAfter(wait);
      const next = this.userLines.shift() ?? this.chores.shift();
      if (!next) return;
      this.clock = Math.max(this.clock, this.timers.now()) + this.pace().delay;
      this.write(next.line);
      next.onDone?.(true);
    }
  }

  private resumeAfter(wait: number): void {
    this.isWaiting = true;
    this.timers.after(wait, () => {
      this.isWaiting = false;
      this.flush();
    });
  }
}

export function queueIsFull(): UserError {
  return new UserError(
    `At most ${MAX_WAITING_LINES} lines can wait to be sent. Send less at once, or wait.`,
  );
}
