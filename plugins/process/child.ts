import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { delimiter, dirname } from 'node:path';
import type { Hub } from 'mudlark/plugin-sdk';
import { Allowance } from './allowance.js';
import { readLines } from './lines.js';
import { spawnGroup } from './process-group.js';
import { fileToRun, type Program } from './program.js';

const MOST_UNREAD = 32 * 2 ** 20;
const LONGEST_ERROR_LINE = 1000;
const ERROR_LINES_KEPT = 12;
/** In real milliseconds, since that is what a process needs to finish in. */
const TIME_TO_LEAVE = 500;

/** A plugin's process, held to limits that keep it from harming the hub. */
export class Child {
  /** Says how it ended, with its last words. */
  readonly ended: Promise<string>;
  private readonly process: ChildProcessWithoutNullStreams;
  private readonly errorLines: string[] = [];
  private offence: string | undefined;
  private readonly allowance: Allowance;

  constructor(
    private readonly hub: Hub,
    program: Program,
    onLine: (line: string) => void,
  ) {
    this.allowance = new Allowance(() => hub.timers.now());
    const [interpreter, ...args] = program.interpreter;
    const file = fileToRun(hub, program);
    const cwd = dirname(program.path);
    this.process = spawnGroup(interpreter, [...args, file], { cwd, env: environment(hub, cwd) });
    this.ended = this.watch(interpreter);
    hub.onEnd(() => this.kill('was switched off.'));

    // Writing fails once it has gone or closed its input, and neither is an error of the hub's.
    this.process.stdin.on('error', () => undefined);
    this.read('stdout', onLine);
    this.read('stderr', (line) => this.noteError(line.replaceAll(file, program.path)));
  }

  write(line: string): void {
    const { stdin } = this.process;
    if (!stdin.writable) return;
    stdin.write(`${line}\n`);
    if (stdin.writableLength > MOST_UNREAD) {
      this.kill('was stopped: it left 32 MiB of events unread. It must keep reading its input.');
    }
  }

  /** Lets it write more, in answer to an event. */
  expectAnswer(): void {
    this.allowance.noteEvent();
  }

  /** Ends its input, and kills it if it does not take the hint. */
  async close(): Promise<void> {
    this.process.stdin.end();
    const timeout = setTimeout(() => this.kill('was switched off.'), TIME_TO_LEAVE);
    await this.ended;
    clearTimeout(timeout);
  }

  kill(offence: string): void {
    this.offence ??= offence;
    this.process.kill('SIGKILL');
    this.closePipes();
  }

  private watch(interpreter: string): Promise<string> {
    let timeout: NodeJS.Timeout | undefined;
    this.process.on('error', (error: NodeJS.ErrnoException) => {
      this.offence ??=
        error.code === 'ENOENT'
          ? `needs ${interpreter}, which was not found. Install it, or name another in a #! line.`
          : `cannot be run: ${error.message}`;
    });
    // A process that it started in a group of its own may hold the pipes open for ever.
    this.process.once('exit', () => (timeout = setTimeout(() => this.closePipes(), TIME_TO_LEAVE)));
    return new Promise((resolve) => {
      this.process.once('close', (status, signal) => {
        clearTimeout(timeout);
        const ending = signal ? `was ended by ${signal}.` : `exited with status ${status}.`;
        resolve(this.offence ?? [ending, ...this.errorLines].join('\n'));
      });
    });
  }

  private read(stream: 'stdout' | 'stderr', onLine: (line: string) => void): void {
    readLines(
      this.process[stream],
      (line) => {
        if (!this.allowance.spend(line)) {
          this.kill('was stopped: it wrote more than 10,000 lines in a second. Look for a loop.');
        } else if (line !== '') onLine(line);
      },
      () => this.kill('was stopped: it wrote a line of over 1 MiB. End each with a line feed.'),
    );
  }

  private noteError(line: string): void {
    const excerpt = line.slice(0, LONGEST_ERROR_LINE);
    this.hub.notify.debug(excerpt);
    if (this.errorLines.push(excerpt) > ERROR_LINES_KEPT) this.errorLines.shift();
  }

  private closePipes(): void {
    for (const pipe of this.process.stdio) pipe?.destroy();
  }
}

/** Python would otherwise hold its output back, and follow the locale's encoding. */
function environment(hub: Hub, folder: string): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('MUDLARK_'));
  return {
    ...Object.fromEntries(inherited),
    MUDLARK_HOME: hub.home,
    PYTHONUNBUFFERED: '1',
    PYTHONUTF8: '1',
    // `__pycache__` would be listed as a plugin.
    PYTHONDONTWRITEBYTECODE: '1',
    PYTHONPATH: [folder, process.env.PYTHONPATH].filter(Boolean).join(delimiter),
  };
}
