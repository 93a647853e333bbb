/** Longer than anything takes on loopback, and short enough to fail with a message that helps. */
const PATIENCE = 15_000;

/** Waits for conditions, looking again only when told that something has changed. */
export class Watcher {
  private readonly lookers = new Set<() => void>();

  changed(): void {
    for (const look of [...this.lookers]) look();
  }

  /** Resolves with the first result that is not `undefined`. `failure` words the time-out. */
  until<Result>(find: () => Result | undefined, failure: () => string): Promise<Result> {
    return new Promise((resolve, reject) => {
      const stop = (): void => {
        clearTimeout(timeout);
        this.lookers.delete(look);
      };
      const timeout = setTimeout(() => {
        stop();
        reject(new Error(failure()));
      }, PATIENCE).unref();
      const look = (): void => {
        const result = find();
        if (result === undefined) return;
        stop();
        resolve(result);
      };
      this.lookers.add(look);
      look();
    });
  }
}
