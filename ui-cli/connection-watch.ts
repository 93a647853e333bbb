import type { Account, Hub } from '../plugin-sdk/index.js';

/** Follows the connections that a run opens: whether any is still open, and whether any failed. */
export class ConnectionWatch {
  private readonly watched = new Set<Account>();
  private readonly failed = new Set<Account>();
  private takesNew = true;
  private onClosed: (() => void) | undefined;

  constructor(hub: Hub) {
    hub.signals.on('account-connecting', ({ account }) => {
      if (this.takesNew) this.watched.add(account);
    });
    hub.signals.on('account-connected', ({ account }) => this.failed.delete(account));
    hub.signals.on('account-disconnected', ({ account, error }) => {
      // A server that hangs up in good order gives no error: it has done its job, as for `nc`.
      if (error && this.watched.has(account)) this.failed.add(account);
      // Later, since whatever ended this connection may be about to open the next.
      setImmediate(() => this.check());
    });
  }

  get anyFailed(): boolean {
    return this.failed.size > 0;
  }

  watchNoMore(): void {
    this.takesNew = false;
  }

  /** A world that only waits to try again counts as closed. */
  allClosed(): Promise<void> {
    return new Promise((resolve) => {
      this.onClosed = resolve;
      this.check();
    });
  }

  private check(): void {
    const isOpen = ({ state }: Account): boolean => state === 'connecting' || state === 'connected';
    if (![...this.watched].some(isOpen)) this.onClosed?.();
  }
}
