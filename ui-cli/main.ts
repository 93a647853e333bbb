import { setTimeout as delay } from 'node:timers/promises';
import { messageOf, UserError } from '../plugin-sdk/errors.js';
import { parseArguments, UsageError, type Invocation } from './arguments.js';
import { EXIT, isAfterSignal } from './exit-status.js';
import { complain, flushed } from './standard-streams.js';
import { SUBCOMMANDS } from './subcommands/index.js';

const LAST_WORDS_MS = 1000;

async function run(invocation: Invocation): Promise<number> {
  if (invocation.help || invocation.version) {
    const { helpText, versionText } = await import('./usage.js');
    process.stdout.write(invocation.help ? helpText() : versionText());
    return EXIT.ok;
  }
  const subcommand = SUBCOMMANDS.find(({ name }) => name === invocation.subcommand);
  const action = await (subcommand?.load() ?? import('./play.js'));
  return action.run(invocation, SUBCOMMANDS);
}

function explain(error: unknown): number {
  if (error instanceof UsageError) {
    complain(`${error.message}\nRun mudlark --help to see how it is used.`);
    return EXIT.usage;
  }
  const isBug = error instanceof Error && !(error instanceof UserError) && !('syscall' in error);
  complain((isBug && error.stack) || messageOf(error));
  return EXIT.failed;
}

async function main(): Promise<never> {
  // A reader that has gone is no crash. Frontends watch the output themselves, and leave.
  process.stdout.on('error', () => {});
  process.stderr.on('error', () => {});

  let status: number;
  try {
    status = await run(parseArguments(process.argv.slice(2), SUBCOMMANDS));
  } catch (error) {
    status = explain(error);
  }
  // A signal must end the program even if nobody reads its output.
  await (isAfterSignal(status) ? Promise.race([flushed(), delay(LAST_WORDS_MS)]) : flushed());
  // A plugin's stray timer or socket must not keep the program alive.
  process.exit(status);
}

void main();
