import { exec, type ExecException } from 'node:child_process';
import { type Account, decodeTextFile, UserError } from '../../plugin-sdk/index.js';

/** Long enough to answer a password manager's own dialog. */
const TIME_LIMIT = 120_000;
const MOST_OUTPUT = 1024 * 1024;

/**
 * Gives the first line that the user's command prints, as `pass show` and its like do. Names reach
 * it through the environment, so the shell never reads them as code.
 */
export function runPasswordCommand(
  command: string,
  account: Account,
  option: string,
  signal: AbortSignal,
): Promise<string | undefined> {
  const env = { ...process.env, MUDLARK_WORLD: account.name, MUDLARK_SECRET: option };
  const limits = { timeout: TIME_LIMIT, maxBuffer: MOST_OUTPUT, signal };
  return new Promise((resolve, reject) => {
    const child = exec(command, { env, encoding: 'buffer', ...limits }, (error, output) => {
      if (!error) return resolve(decodeTextFile(output).split('\n')[0] || undefined);
      // Neither its output nor Node's error, which quotes that, is shown: they may hold the secret.
      const advice = 'Try it in a shell, or change /core/secrets/passwordCommand.';
      reject(new UserError(`The password command of ${account.name} ${fate(error)}. ${advice}`));
    });
    child.stdin?.end();
  });
}

function fate({ code, killed }: ExecException): string {
  if (String(code) === 'ERR_CHILD_PROCESS_STDIO_MAXBUFFER') return 'printed more than 1 MiB';
  if (killed) return `took more than ${TIME_LIMIT / 1000} s`;
  // The status that POSIX shells give for a command that they cannot find.
  if (code === 127) return 'was not found';
  return `failed with status ${code ?? 'unknown'}`;
}
