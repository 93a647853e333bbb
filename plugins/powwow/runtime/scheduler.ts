import { UserError } from 'mudlark/plugin-sdk';
import { LimitReached } from '../language/errors.js';

/** Work that runs straight through, unless it yields a promise to wait for. */
export type Task<Result = void> = Generator<Promise<unknown>, Result, unknown>;

export function* waitFor<Result>(promise: Promise<Result>): Task<Result> {
  return (yield promise) as Result;
}

/** What is shared by a line and all that it sets off, even through the hub's triggers. */
export class Run {
  /** Aliases, actions and loops that have not returned. */
  calls = 0;
  /** Commands that have not returned. */
  depth = 0;
  commands = 0;
  stopped = false;
  /** Text from `#rawprint` that has no line end yet. */
  unprinted = '';
}

export interface Job {
  begin(run: Run): Task;
  /** Called once, with the error if it failed. */
  end(error?: unknown): void;
  /** Another plugin has run it, perhaps for a hub command that a job is waiting for. */
  readonly isFromPlugin: boolean;
}

interface Started {
  readonly job: Job;
  readonly run: Run;
  readonly task: Task;
}

const MOST_QUEUED = 10_000;

/**
 * Runs one world's jobs in order. powwow stands still during a shell command; here only that
 * world's later jobs wait, and the hub goes on.
 */
export class Scheduler {
  private readonly queue: Job[] = [];
  private readonly waiting = new Set<Started>();
  private current: Run | undefined;
  private delegations = 0;
  private stopping = new AbortController();

  /** Aborts when the jobs that are running now are stopped. */
  get signal(): AbortSignal {
    return this.stopping.signal;
  }

  add(job: Job): void {
    const isAskedFor = this.delegations > 0 && job.isFromPlugin;
    if (this.waiting.size === 0 || isAskedFor) this.begin(job);
    else if (this.queue.length < MOST_QUEUED) this.queue.push(job);
    else job.end(new UserError(`${MOST_QUEUED} lines wait for a command. /powwow stop ends it.`));
  }

  /** Waits for a hub command, and meanwhile runs the lines that it hands back. */
  *delegate(outcome: Promise<void>): Task {
    this.delegations++;
    try {
      yield outcome;
    } finally {
      this.delegations--;
    }
  }

  /** Ends what is running, drops what waits for it, and says how many those were. */
  stop(): number {
    const dropped = this.queue.splice(0);
    for (const job of dropped) job.end();
    const count = dropped.length + this.waiting.size;
    for (const { run } of this.waiting) run.stopped = true;
    this.waiting.clear();
    this.stopping.abort();
    this.stopping = new AbortController();
    return count;
  }

  private begin(job: Job): void {
    const run = this.current ?? new Run();
    const task = job.begin(run);
    this.advance({ job, run, task }, () => task.next());
  }

  private advance(started: Started, step: () => IteratorResult<Promise<unknown>>): void {
    const { job, run, task } = started;
    const outer = this.current;
    this.current = run;
    let result;
    try {
      result = step();
    } catch (error) {
      const wasStopped = run.stopped;
      run.stopped ||= error instanceof LimitReached;
      return job.end(wasStopped ? undefined : error);
    } finally {
      this.current = outer;
    }
    if (result.done) return job.end();
    this.waiting.add(started);
    result.value.then(
      (value) => this.resume(started, () => task.next(value)),
      (error) => this.resume(started, () => task.throw(error)),
    );
  }

  private resume(started: Started, step: () => IteratorResult<Promise<unknown>>): void {
    this.waiting.delete(started);
    this.advance(started, step);
    while (this.waiting.size === 0) {
      const next = this.queue.shift();
      if (!next) break;
      this.begin(next);
    }
  }
}
