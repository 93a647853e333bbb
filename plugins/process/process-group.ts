import { type ChildProcess, type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';

const HAS_GROUPS = process.platform !== 'win32';

/** Starts a program so that what it starts ends with it, and all of them end with this process. */
export function spawnGroup(
  program: string,
  args: readonly string[],
  options: { cwd: string; env: NodeJS.ProcessEnv },
): ChildProcessWithoutNullStreams {
  const leader = spawn(program, args, { ...options, detached: HAS_GROUPS, windowsHide: true });
  if (!HAS_GROUPS || leader.pid === undefined) return leader;
  const { pid } = leader;
  const guard = spawnGuard(pid);
  leader.once('exit', () => {
    killGroup(pid);
    guard.kill('SIGKILL');
  });
  return leader;
}

/** No code of the hub's runs when it is killed, but its end of this pipe closes. */
function spawnGuard(group: number): ChildProcess {
  const script = 'read _; kill -s KILL -- "-$1"';
  const guard = spawn('/bin/sh', ['-c', script, 'mudlark-guard', String(group)], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  // Without a guard, the plugin still ends on every way out but SIGKILL.
  return guard.on('error', () => undefined);
}

function killGroup(group: number): void {
  try {
    process.kill(-group, 'SIGKILL');
  } catch {
    // Nobody was left in it.
  }
}
