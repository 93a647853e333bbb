import { closeSync, writeFileSync } from 'node:fs';
import { messageOf } from 'mudlark/plugin-sdk';
import { openForWriting, withFile } from './files.js';

/** A file that is written once a turn of the event loop, however many lines came in it. */
export class LogFile {
  private readonly file: number;
  private unwritten = '';
  private flushing: NodeJS.Immediate | undefined;

  constructor(
    readonly path: string,
    append: boolean,
    private readonly onError: (message: string) => void,
  ) {
    this.file = openForWriting(path, append);
  }

  write(text: string): void {
    this.unwritten += text;
    this.flushing ??= setImmediate(() => this.flush());
  }

  close(): void {
    clearImmediate(this.flushing);
    this.flush();
    closeSync(this.file);
  }

  private flush(): void {
    const text = this.unwritten;
    this.unwritten = '';
    this.flushing = undefined;
    try {
      if (text !== '') withFile('write', this.path, () => writeFileSync(this.file, text));
    } catch (error) {
      this.onError(messageOf(error));
    }
  }
}
