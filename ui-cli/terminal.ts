import type { Readable, Writable } from 'node:stream';
import type { Frontend } from '../core/index.js';
import type { Registration, Size } from '../plugin-sdk/index.js';

/** `suspend-asked` is a SIGTSTP in raw mode, to which the frontend answers with `suspend`. */
export type TerminalEvent = 'resized' | 'suspend-asked';

/** What a frontend reads and draws on: the process's own terminal, a pipe, or an attached one. */
export interface Terminal {
  readonly input: Readable;
  readonly output: Writable;
  readonly inputIsTty: boolean;
  readonly outputIsTty: boolean;
  /** It is a guest of a hub that outlives it, so it never holds that hub up. */
  readonly isAttached?: boolean;
  readonly size: Size;
  /** `TERM`, `COLORTERM`, `NO_COLOR` and the like, from where the user sits. */
  readonly env: Readonly<Record<string, string | undefined>>;
  /** `resized` is also said when the terminal may show anything, and all must be drawn anew. */
  on(event: TerminalEvent, handler: () => void): Registration;
  setRawMode(raw: boolean): void;
  /** Sets the bytes that put the terminal right if the frontend cannot: a signal, a crash, a lost hub. */
  setRestoreSequence(sequence: string): void;
  /** Stops the user's process as Ctrl-Z does, and resolves when it is continued. */
  suspend(): Promise<void>;
  /** Lends the terminal to the user's `$EDITOR`. Gives the edited text, or nothing if that failed. */
  edit(text: string): Promise<string | undefined>;
}

/** A frontend at work on a terminal. Disposing it writes what is pending and restores the terminal. */
export interface UserInterface extends Registration {
  readonly frontend: Frontend;
  /** Resolves when the input has ended and every line of it has been run. */
  readonly inputEnded: Promise<void>;
}

/** What the program tells a frontend that it opens. */
export interface Opening {
  /** Resolves once the command line's targets, scripts and commands have run. */
  readonly started: Promise<unknown>;
  /** Whether there are any of those. */
  readonly hasWork?: boolean;
  /** Ends this frontend's visit, whatever command is under way. */
  leave(): void;
}
