import type { Registration } from '../../plugin-sdk/index.js';

/** What the rest of line mode needs to know of the typing. */
export interface Typing {
  /** The user is part of the way through a line. */
  readonly isTyping: boolean;
  /** Called when the next line may have become somebody else's, or a secret. */
  refresh(): void;
}

/** Where line mode's input comes from: a keyboard or a pipe. */
export interface LineSource extends Typing, Registration {
  /** Passes on each line, and resolves when there are no more. */
  read(): Promise<void>;
}
