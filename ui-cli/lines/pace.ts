import type { Entered, Frontend } from '../../core/index.js';
import type { Conversation } from '../../plugin-sdk/index.js';

/**
 * Keeps input that arrives all at once from running ahead of the hub: it comes after the command
 * line, and a line that may be an answer can wait until the lines before it have asked.
 */
export class Pace {
  private running = 0;
  private waiters: (() => void)[] = [];

  constructor(
    private readonly frontend: Frontend,
    started: Promise<unknown>,
  ) {
    void this.track(started);
    frontend.hub.signals.on('request-opened', () => this.wake());
    frontend.hub.signals.on('account-changed', () => this.wake());
  }

  /** How many lines have been entered and have not finished. */
  get unfinished(): number {
    return this.running;
  }

  enter(line: string, conversation?: Conversation): Promise<Entered> {
    return this.track(this.frontend.enter(line, conversation));
  }

  /** Resolves once every line so far has finished, or a request waits for an answer. */
  async settled(): Promise<void> {
    while (this.running > 0 && this.frontend.hub.requests.pending().length === 0) {
      await this.change();
    }
  }

  /** Resolves once the world in focus is no longer connecting, or a request waits for an answer. */
  async connected(): Promise<void> {
    const { frontend } = this;
    while (frontend.focus.account?.state === 'connecting') {
      if (frontend.hub.requests.pending().length > 0) return;
      await this.change();
    }
  }

  /** Resolves once every line so far has finished. */
  async finished(): Promise<void> {
    while (this.running > 0) await this.change();
  }

  private async track<T>(work: Promise<T>): Promise<T> {
    this.running++;
    try {
      return await work;
    } finally {
      this.running--;
      this.wake();
    }
  }

  private change(): Promise<void> {
    return new Promise((resolve) => this.waiters.push(resolve));
  }

  private wake(): void {
    for (const resume of this.waiters.splice(0)) resume();
  }
}
