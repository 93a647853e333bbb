import { readLines } from '../lines/read-lines.js';
import type { Terminal } from '../terminal.js';
import type { Dialogue } from './dialogue.js';
import type { LineSource } from './line-source.js';

/** Input from a pipe or a file: each line waits for the one before it. */
export class PipedInput implements LineSource {
  readonly isTyping = false;

  constructor(
    private readonly dialogue: Dialogue,
    private readonly terminal: Terminal,
  ) {}

  async read(): Promise<void> {
    const { hub } = this.dialogue.frontend;
    await this.dialogue.pace.settled();
    for await (const line of readLines(this.terminal.input)) {
      if (hub.signal.aborted) return;
      if (typeof line === 'string') await this.dialogue.takePiped(line);
      else hub.notify.error(line.message);
    }
  }

  refresh(): void {}

  dispose(): void {}
}
