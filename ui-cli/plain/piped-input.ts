import { readLines } from '../lines/read-lines.js';
import type { Terminal } from '../terminal.js';
import type { Dialogue } from './dialogue.js';
import type { LineSource } from './line-source.js';

/** Input from a pipe or a file: each line waits for the one before it. */
export class PipedInput implements LineSource {
  constructor(private readonly terminal: Terminal) {}

  async read(dialogue: Dialogue): Promise<void> {
    const { hub } = dialogue.frontend;
    await dialogue.pace.settled();
    for await (const line of readLines(this.terminal.input)) {
      if (hub.signal.aborted) return;
      if (typeof line === 'string') await dialogue.takePiped(line);
      else hub.notify.error(line.message);
    }
  }

  isTyping(): boolean {
    return false;
  }

  onChange(): void {}

  dispose(): void {}
}
