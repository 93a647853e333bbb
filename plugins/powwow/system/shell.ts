import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import type { Readable } from 'node:stream';
import { decodeText, type Input } from 'mudlark/plugin-sdk';
import { Abort } from '../language/errors.js';
import { LARGEST_TEXT } from '../language/limits.js';
import { toShellScript } from '../language/shell-script.js';

/** Linux takes no argument longer than 128 KiB. */
const LONGEST_COMMAND = 127 * 1024;

export interface ShellOptions {
  readonly folder: string;
  /** Ends the command, with all that it has started. */
  readonly signal: AbortSignal;
  /** Takes each line of its standard error. */
  onError(line: string): void;
}

export interface Shell {
  readonly child: ChildProcessWithoutNullStreams;
  /** Settles when its output has ended. */
  readonly closed: Promise<void>;
  kill(): void;
}

/** Starts a command in `/bin/sh`, with no terminal. */
export function startShell(command: Input, { folder, signal, onError }: ShellOptions): Shell {
  const { script, variables } = toShellScript(command);
  if (Buffer.byteLength(command.text) > LONGEST_COMMAND || script.includes('\0')) {
    throw new Abort(
      'A shell command must be under 128 KiB, with no NUL. #write ! can feed it more.',
    );
  }
  const env = { ...process.env, ...variables };
  const child = spawn('/bin/sh', ['-c', script], { cwd: folder, env, detached: true });
  const kill = (): void => {
    try {
      if (child.pid) process.kill(-child.pid, 'SIGKILL');
    } catch {
      // It has ended already.
    }
  };
  signal.addEventListener('abort', kill);
  // A command need not read its input.
  child.stdin.on('error', () => undefined);
  readLines(child.stderr, onError);
  const closed = new Promise<void>((resolve, reject) => {
    child.on('close', () => resolve());
    child.on('error', ({ message }) => reject(new Abort(`Cannot run /bin/sh: ${message}.`)));
  }).finally(() => signal.removeEventListener('abort', kill));
  return { child, closed, kill };
}

/** Runs a command to its end, and gives its output. */
export async function runShell(command: Input, options: ShellOptions, input = ''): Promise<string> {
  const { child, closed, kill } = startShell(command, options);
  child.stdin.end(input);
  const chunks: Buffer[] = [];
  let size = 0;
  child.stdout.on('data', (chunk: Buffer) => {
    size += chunk.length;
    if (size > LARGEST_TEXT) kill();
    else chunks.push(chunk);
  });
  await closed;
  if (options.signal.aborted) throw new Abort('The shell command was stopped.');
  if (size > LARGEST_TEXT) throw new Abort('The shell command wrote over 16 MiB, and was stopped.');
  return decodeText(Buffer.concat(chunks)).replaceAll('\r\n', '\n');
}

/** A line that goes on past the size limit is cut there. */
export function readLines(stream: Readable, onLine: (line: string) => void): void {
  let unfinished = '';
  stream.setEncoding('utf8');
  stream.on('data', (chunk: string) => {
    const [first = '', ...others] = chunk.split('\n');
    const lines = [unfinished.length < LARGEST_TEXT ? unfinished + first : unfinished, ...others];
    unfinished = lines.pop() ?? '';
    for (const line of lines) onLine(line.replace(/\r$/, ''));
  });
  stream.on('end', () => unfinished !== '' && onLine(unfinished));
}
