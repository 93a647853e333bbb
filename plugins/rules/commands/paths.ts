import { dirname } from 'node:path';
import { expandPath, type Input, type Origin, UserError } from 'mudlark/plugin-sdk';

/** Reads a path, in quotes or not. In a script, it is relative to that script. */
export function pathOf(written: Input, origin: Origin): string {
  if (written.hasData()) {
    throw new UserError('Received text cannot choose a file. Write the path out.');
  }
  const text = written.text.trim();
  const path = /^".*"$/s.test(text) ? text.slice(1, -1).replace(/\\(["\\])/g, '$1') : text;
  return expandPath(path, origin.source && dirname(origin.source.file));
}
