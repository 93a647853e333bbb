const CONTROL_CHARACTERS = /[\x00-\x08\x0b-\x1f\x7f-\x9f]/g;

/** For text that has not been through a conversation: names, paths, titles and errors. */
export function printable(text: string): string {
  return text.replace(CONTROL_CHARACTERS, '');
}

export function say(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function complain(text: string): void {
  process.stderr.write(`mudlark: ${printable(text)}\n`);
}

/** Resolves once all output has been written, or its reader has gone. */
export async function flushed(): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    if (stream.writableLength > 0) await new Promise((resolve) => stream.write('', resolve));
  }
}
