import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { Hub } from 'mudlark/plugin-sdk';
import type { Interpreter } from './interpreters.js';

/** Python's declaration of a file's encoding, which stands in its first two lines (PEP 263). */
const CODING = /^((?:.*\n)?[ \t]*#.*?coding[:=][ \t]*)[\w.-]+/;

export interface Program {
  readonly path: string;
  readonly source: string;
  readonly interpreter: Interpreter;
}

/**
 * The plugin's own file if that holds exactly its source, and otherwise a copy that ends with the
 * plugin. Interpreters choke on UTF-16 and CRLF, and a reload that fails returns to the old source.
 */
export function fileToRun(hub: Hub, { path, source }: Program): string {
  if (existsSync(path) && readFileSync(path).equals(Buffer.from(source))) return path;
  const folder = mkdtempSync(join(tmpdir(), 'mudlark-'));
  hub.onEnd(() => rmSync(folder, { recursive: true, force: true }));
  const copy = join(folder, basename(path));
  writeFileSync(copy, source.replace(CODING, '$1utf-8'));
  return copy;
}
