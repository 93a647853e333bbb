import type { Registration } from '../../plugin-sdk/index.js';
import type { Dialogue } from './dialogue.js';
import type { Listener } from './questions.js';

/** Where line mode's input comes from: a keyboard or a pipe. */
export interface LineSource extends Listener, Registration {
  /** Passes on each line, and resolves when there are no more. */
  read(dialogue: Dialogue): Promise<void>;
}
