import { messageOf, type Rules, UserError } from 'mudlark/plugin-sdk';

/** Less than `rules.limit` allows, since that leaves the state unusable and this does not. */
const LONGEST_RUN = 1000;
const DEEPEST_NESTING = 40;
/** A loop that sends must not flood the server for as long as the time allows. */
const MOST_ACTIONS = 10_000;

/** A script met a limit. No `pcall` holds this back. */
export class Stopped extends UserError {}

/** Decides when a run of Lua has to stop, and whether the state is still sound afterwards. */
export class Supervisor {
  /** Why the run under way is being stopped. */
  stopReason: string | undefined;
  /** Nothing may touch the state any more: it was cut off halfway, or is no longer wanted. */
  isClosed = false;
  private depth = 0;
  private deadline = 0;
  private actions = 0;
  private isWatching = false;
  private damage: string | undefined;

  constructor(
    private readonly limit: Rules['limit'],
    private readonly onLost: () => void,
  ) {}

  get isIdle(): boolean {
    return this.depth === 0;
  }

  /** All work on the state goes through this. A run that it starts may lead to nested ones. */
  run<Result>(work: () => Result): Result {
    if (this.isClosed) throw new UserError('This Lua state has ended.');
    if (!this.isIdle) return this.nest(work);
    this.deadline = performance.now() + LONGEST_RUN;
    this.stopReason = undefined;
    this.actions = 0;
    this.watchForCutOff();
    try {
      return this.limit(() => this.nest(work));
    } catch (error) {
      if (this.isIdle && this.damage === undefined) throw error;
      this.lose();
      const cause = this.damage ?? 'The script was stopped: it ran for more than 1.5 seconds.';
      throw new UserError(`${cause} Lua starts afresh in this world.`);
    }
  }

  /** Lua's hook asks this as it runs. */
  mustStop(): boolean {
    if (performance.now() > this.deadline) this.stopReason ??= 'it ran for more than a second';
    return this.stopReason !== undefined;
  }

  countAction(): void {
    if (++this.actions > MOST_ACTIONS) {
      this.stop('it sent or showed more than 10,000 things at once');
    }
  }

  /** Gives the state up once the run has unwound. */
  condemn(damage: string): void {
    this.damage ??= damage;
    this.stopReason ??= 'its state is damaged';
  }

  private stop(reason: string): never {
    this.stopReason ??= reason;
    throw new Stopped(`the script was stopped: ${reason}`);
  }

  private nest<Result>(work: () => Result): Result {
    if (this.depth >= DEEPEST_NESTING) this.stop('its handlers set each other off 40 deep');
    this.depth++;
    try {
      return work();
    } catch (error) {
      // Lua's own errors are UserErrors by now. Anything else has torn through its C code.
      if (!(error instanceof UserError)) this.condemn(`Lua failed: ${messageOf(error)}.`);
      throw error;
    } finally {
      this.depth--;
    }
  }

  /** The time-out of a rule further out skips even the `catch` in `run`. */
  private watchForCutOff(): void {
    if (this.isWatching) return;
    this.isWatching = true;
    queueMicrotask(() => {
      this.isWatching = false;
      if (!this.isIdle || this.damage !== undefined) this.lose();
    });
  }

  private lose(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.onLost();
  }
}
