import { readFileSync, statSync } from 'node:fs';
import { decodeTextFile, messageOf, UserError } from 'mudlark/plugin-sdk';

const LARGEST_FILE = 16 * 2 ** 20;
const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file. Check the path.',
  EACCES: 'you may not read it. Check its permissions.',
};

export interface Statement {
  readonly text: string;
  /** The line that it starts on, from 1. */
  readonly line: number;
}

export function readScript(file: string): string {
  try {
    const stats = statSync(file);
    if (!stats.isFile()) throw new Error('it is not a plain file.');
    if (stats.size > LARGEST_FILE) throw new Error('it is larger than 16 MiB. Split it up.');
    const text = decodeTextFile(readFileSync(file));
    if (text.includes('\0')) throw new Error('it is not a text file.');
    return text;
  } catch (error) {
    const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
    throw new UserError(`The script ${file} was not read: ${reason}`);
  }
}

/** Leaves out blank lines and comments, and joins a line that ends in a backslash to the next. */
export function statementsOf(script: string): Statement[] {
  const statements: Statement[] = [];
  let open: Statement | undefined;
  // Editors on DOS end a file with ctrl-Z.
  const lines = script.replace(/\x1a$/, '').split('\n');
  lines.forEach((raw, index) => {
    const text = withPlainSpaces(raw.trim());
    if (/^#(\s|$)/.test(text) || (index === 0 && text.startsWith('#!'))) return;
    const goesOn = text.endsWith('\\') && !text.endsWith('\\\\');
    const statement = {
      text: (open?.text ?? '') + (goesOn ? text.slice(0, -1) : text),
      line: open?.line ?? index + 1,
    };
    open = goesOn ? statement : undefined;
    if (!goesOn && statement.text !== '') statements.push(statement);
  });
  return open ? [...statements, open] : statements;
}

/** A command that was copied from a web page may have no-break spaces between its words. */
function withPlainSpaces(line: string): string {
  return /^\/\w+( \w+)?\u00a0/.test(line) ? line.replaceAll('\u00a0', ' ') : line;
}
