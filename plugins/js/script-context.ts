import { types } from 'node:util';
import { type Context, createContext, Script } from 'node:vm';
import { type Hub, messageOf, type Registration, UserError } from 'mudlark/plugin-sdk';

/** How often a script that awaits a promise of Node's own is given the chance to go on. */
const POLL_INTERVAL = 50;
/** A loop that sends must not flood the server for as long as the time-out allows. */
const MOST_ACTIONS = 10_000;

/**
 * One world's JavaScript globals. The context has its own queue of promise jobs, which runs only
 * inside a step, so that the time-out also stops a loop that comes after an `await`.
 */
export class ScriptContext {
  readonly globals: Context = createContext({}, { microtaskMode: 'afterEvaluate' });
  /** Adds the script's file and line to an error, where it has them. */
  locate: (error: unknown) => string | undefined = () => undefined;
  private readonly nothing = new Script('');
  private readonly OwnPromise = this.runScript(new Script('Promise')) as PromiseConstructor;
  private readonly awaited = new Set<(error: unknown) => void>();
  private poll: Registration | undefined;
  private actions = 0;

  constructor(private readonly hub: Hub & Registration) {
    hub.onEnd(() => this.abandon(new UserError('The script was ended with its context.')));
  }

  /** Gives the code's value, or a promise of it. */
  evaluate(code: string, filename = 'js'): unknown {
    return this.step(() => this.runScript(compile(code, filename)));
  }

  /** Runs the script's code, and then the promise jobs that are ready, under the time-out. */
  step(work: () => unknown): unknown {
    if (this.hub.signal.aborted) return undefined;
    this.actions = 0;
    let hasEnded = false;
    const workAndJobs = (): unknown => {
      try {
        const value = work();
        return types.isPromise(value) ? this.follow(value) : value;
      } finally {
        this.runScript(this.nothing);
        hasEnded = true;
      }
    };
    try {
      return this.hub.rules.limit(workAndJobs);
    } catch (error) {
      const failure = this.explain(error);
      // Stopping a script throws its waiting jobs away, so nothing that awaits them would ever end.
      if (!hasEnded) this.abandon(failure);
      throw failure;
    }
  }

  /** Makes a script's function safe for the hub to call. */
  guarded(callback: (...args: unknown[]) => unknown): (...args: unknown[]) => unknown {
    return (...args) => this.step(() => callback(...args));
  }

  /** Gives the script a promise of its own. It settles in a later turn, so that a loop cannot starve the hub. */
  lend<Value>(promise: Promise<Value>): Promise<Value> {
    return new this.OwnPromise<Value>((resolve, reject) => {
      promise.then(
        (value) => setImmediate(() => this.resume(() => resolve(value))),
        (error: unknown) => setImmediate(() => this.resume(() => reject(error))),
      );
    });
  }

  /** Counts something that a script does to a world, and refuses it if there is no end to them. */
  countAction(): void {
    if (++this.actions <= MOST_ACTIONS) return;
    throw new UserError(
      'The script was stopped: it sent or showed more than 10,000 lines at once.',
    );
  }

  dispose(): void {
    this.hub.dispose();
  }

  private resume(work: () => void): void {
    const isAwaited = this.awaited.size > 0;
    try {
      this.step(work);
    } catch (error) {
      if (!isAwaited) this.hub.notify.error(messageOf(error));
    }
  }

  /** Gives the hub a promise of its own for one of the script's. */
  private follow(promise: Promise<unknown>): Promise<unknown> {
    this.poll ??= this.hub.timers.every(POLL_INTERVAL, () => this.resume(() => undefined), {
      kind: 'wait',
    });
    const followed = new Promise((resolve, reject) => {
      this.awaited.add(reject);
      const forget = (): void => {
        this.awaited.delete(reject);
        if (this.awaited.size === 0) this.stopPolling();
      };
      promise.then(resolve, (error: unknown) => reject(this.explain(error)));
      promise.then(forget, forget);
    });
    // If this very step is stopped, the promise reaches nobody, and the step's error is enough.
    followed.catch(() => undefined);
    return followed;
  }

  private abandon(reason: unknown): void {
    for (const reject of this.awaited) reject(reason);
    this.awaited.clear();
    this.stopPolling();
  }

  private stopPolling(): void {
    this.poll?.dispose();
    this.poll = undefined;
  }

  private explain(error: unknown): UserError {
    if (error instanceof UserError) return error;
    const kind = types.isNativeError(error) && error.name !== 'Error' ? `${error.name}: ` : '';
    const place = this.locate(error);
    return new UserError(`${kind}${messageOf(error)}${place ? ` (${place})` : ''}`);
  }

  private runScript(script: Script): unknown {
    return script.runInContext(this.globals, { displayErrors: false });
  }
}

/** Only a function may `await`, so code that does is tried as one: as an expression, then as statements. */
function compile(code: string, filename: string): Script {
  const awaits = /\bawait\b/.test(code);
  const forms = awaits
    ? [code, `(async () => (${code}\n))()`, `(async () => {${code}\n})()`]
    : [code];
  let failure: unknown;
  for (const form of forms) {
    try {
      return new Script(form, { filename });
    } catch (error) {
      failure = error;
    }
  }
  throw failure;
}
