// Commands that take a text, an expression, a file or a shell's output somewhere.
import { once } from 'node:events';
import { AnsiDecoder, Input, UserError } from 'mudlark/plugin-sdk';
import { expectString, textOf } from '../calculator/values.js';
import { sourceLines } from '../language/continuation.js';
import { Abort } from '../language/errors.js';
import { unescape } from '../language/escapes.js';
import { splitFields, takeBracketed } from '../language/scanner.js';
import { trimStart } from '../language/syntax.js';
import { isBlank, readSource, textArgument } from '../runtime/arguments.js';
import type { PowwowCommand } from '../runtime/command.js';
import type { Context } from '../runtime/context.js';
import { send } from '../runtime/hand-over.js';
import { runLine } from '../runtime/interpreter.js';
import { runFile } from '../runtime/loading.js';
import { print, printRaw, ringBell } from '../runtime/printing.js';
import { type Task, waitFor } from '../runtime/scheduler.js';
import { resolvePath, writeTextFile } from '../system/files.js';
import { readLines, runShell, type ShellOptions, startShell } from '../system/shell.js';

const SOURCE = '[<|!]{text|(expression)}';

function* printCommand(args: Input, context: Context): Task {
  if (args.text === '') return print(textOf(context.setting.frame.get('$', 0)).text, context);
  const source = yield* readSource(args, context);
  if ('value' in source) print(textOf(source.value).text, context);
  else if (source.lines.length > 0) print(source.lines.join('\n'), context);
}

function* linesOf(args: Input, context: Context): Task<string[]> {
  const source = yield* readSource(args, context);
  return 'lines' in source ? source.lines : expectString(source.value).text.split('\n');
}

function* sendCommand(args: Input, context: Context): Task {
  for (const line of yield* linesOf(args, context)) send(line, context);
}

/** The one place where captured text becomes commands. */
function* execute(args: Input, context: Context): Task {
  const source = yield* readSource(args, context);
  if ('lines' in source) {
    yield* runFile(args.text.trim().slice(1), source.lines.join('\n'), context);
    return;
  }
  const { text } = expectString(source.value);
  for (const line of sourceLines(text)) yield* runLine(Input.from(line.text), context);
}

function* emulate(args: Input, context: Context): Task {
  const { conversation, session } = context.setting;
  const decoder = new AnsiDecoder();
  for (const line of yield* linesOf(args, context)) {
    if (context.run.stopped) return;
    (session.account?.conversation ?? conversation).receive(decoder.write(line));
  }
}

function shellOptions(context: Context): ShellOptions {
  const { folder, scheduler } = context.world;
  return { folder, signal: scheduler.signal, onError: (line) => context.report(line) };
}

function* write(args: Input, context: Context): Task {
  const written = trimStart(args);
  const mode = ['>', '!'].find((sign) => written.startsWith(sign));
  const [text, target, extra] = splitFields(takeBracketed(written.slice(mode ? 1 : 0), '(')[0]);
  if (!text || !target || extra) throw new Abort('#write needs (text; file).');
  const line = `${textOf(context.calculate(text)).text}\n`;
  const name = expectString(context.calculate(target));
  if (mode !== '!') return writeTextFile(resolvePath(name, context.world.folder), line, !mode);
  const output = yield* waitFor(runShell(name, shellOptions(context), line));
  printRaw(output, context);
}

/** What it leaves in the background goes on, and its output is still shown. */
function* shell(args: Input, context: Context): Task {
  if (isBlank(args)) throw new UserError('#! needs a shell command.');
  const { child, closed } = startShell(unescape(args), shellOptions(context));
  child.stdin.end();
  readLines(child.stdout, (line) => printRaw(`${line}\n`, context));
  const leavesJob = /&\s*$/.test(args.text);
  yield* waitFor<unknown>(leavesJob ? Promise.race([closed, once(child, 'exit')]) : closed);
}

export const TEXT_COMMANDS: PowwowCommand[] = [
  {
    name: 'print',
    usage: `[${SOURCE}]`,
    summary: 'shows a text, a <file, the output of a !command, or else $0',
    run: printCommand,
  },
  { name: 'send', usage: SOURCE, summary: 'sends text just as it is', run: sendCommand },
  { name: 'exe', usage: SOURCE, summary: 'runs text as if it were typed', run: execute },
  {
    name: 'emulate',
    usage: SOURCE,
    summary: 'takes text as if the server had sent it',
    run: emulate,
  },
  {
    name: 'write',
    usage: '[>|!](text; file)',
    summary: 'adds a line to a file, with > replaces the file, and with ! feeds a shell command',
    run: write,
  },
  {
    name: 'rawsend',
    usage: '{text|(expression)}',
    summary: 'sends bytes with no line end',
    run: (args, context) => context.setting.session.sendRaw(textArgument(args, context)),
  },
  {
    name: 'rawprint',
    usage: '{text|(expression)}',
    summary: 'shows text with no line end',
    run: (args, context) => printRaw(textArgument(args, context), context),
  },
  { name: '!', usage: 'command', summary: 'runs a shell command', run: shell },
  { name: 'beep', summary: 'rings the bell', run: (_args, context) => ringBell(context) },
];
