import { UserError, type Registration } from 'mudlark/plugin-sdk';
import type { Client } from '../client.js';

const TIMEOUT = 120_000;

/** A question to the server. It fails by itself if the answer is late or the connection ends. */
export class Query<Answer> {
  readonly answer: Promise<Answer>;
  resolve!: (answer: Answer) => void;
  private reject!: (error: Error) => void;

  /** `onSettled` is called at once, so that the next line is no longer taken for this answer. */
  constructor(client: Client, words: readonly string[], onSettled: () => void) {
    const { hub } = client.link;
    const [command] = words;
    client.send(words);

    this.answer = new Promise((resolve, reject) => {
      const settle = (): void => {
        onSettled();
        for (const guard of guards.splice(0)) guard.dispose();
      };
      // The promise is settled first, since disposing of a guard runs it.
      this.resolve = (answer) => {
        resolve(answer);
        settle();
      };
      this.reject = (error) => {
        reject(error);
        settle();
      };
    });
    const guards: Registration[] = [
      hub.timers.after(TIMEOUT, () =>
        this.fail(`The server did not answer ${command}. Try again.`),
      ),
      hub.onEnd(() => this.fail(`The connection ended before the server answered ${command}.`)),
    ];
  }

  fail(text: string): void {
    this.reject(new UserError(text));
  }
}
