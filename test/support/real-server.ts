import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { connect, createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { vi } from 'vitest';

/** For `describe.skipIf`: a missing program skips its tests with a message, and fails in CI. */
export function isMissing(program: string, debianPackage: string) {
  if (existsSync(program)) return false;
  const message = `${program} is not installed (Debian package ${debianPackage})`;
  if (process.env.CI) throw new Error(message);
  console.warn(`Skipped: ${message}.`);
  return true;
}

export function temporaryFolder() {
  const path = mkdtempSync(join(tmpdir(), 'mudlark-test-'));
  return { path, remove: () => rmSync(path, { recursive: true, force: true }) };
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Starts a server in the foreground, and resolves once its loopback port accepts. */
export async function startServer(
  program: string,
  args: string[],
  options: { port: number; cwd: string; env?: Record<string, string> },
) {
  const child = spawn(program, args, { cwd: options.cwd, env: { ...process.env, ...options.env } });
  const exited = once(child, 'exit');
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk));
  child.stderr.on('data', (chunk) => (output += chunk));

  const stop = async (signal: NodeJS.Signals = 'SIGKILL') => {
    child.kill(signal);
    await exited;
  };
  try {
    await vi.waitFor(() => probe(options.port), { timeout: 30_000, interval: 25 });
  } catch (cause) {
    await stop();
    throw new Error(`${program} did not start:\n${output}`, { cause });
  }
  return { stop };
}

async function probe(port: number) {
  const socket = connect(port, '127.0.0.1');
  await once(socket, 'connect');
  socket.destroy();
}
