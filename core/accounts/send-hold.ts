import { inject, service } from '../kernel/service.js';
import { Unwinder } from '../kernel/unwinder.js';

export interface HeldLine {
  send(): void;
  drop(): void;
}

/** Keeps back what an alias sends until it is known not to fail. */
@service()
export class SendHold {
  private lines: HeldLine[] | undefined;

  constructor(@inject(Unwinder) private readonly unwinder: Unwinder) {}

  /** What `work` sends leaves when it returns, and not at all if it throws or is stopped. */
  allOrNothing<Result>(work: () => Result): Result {
    const isOutermost = this.lines === undefined;
    const lines = (this.lines ??= []);
    const start = lines.length;
    let hasFailed = true;
    const attempt = (): Result => {
      const result = work();
      hasFailed = false;
      return result;
    };
    return this.unwinder.ensure(attempt, () => {
      if (hasFailed) for (const line of lines.splice(start)) line.drop();
      if (isOutermost) this.end();
    });
  }

  submit(line: HeldLine): void {
    if (this.lines) this.lines.push(line);
    else line.send();
  }

  /** Sends what is held and holds no more, for a step that must come after those lines. */
  end(): void {
    const lines = this.lines?.splice(0) ?? [];
    this.lines = undefined;
    for (const line of lines) line.send();
  }
}
