// Runs a client on a pseudo-terminal against a loopback server, and times its replies.
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { spawn } from '@lydell/node-pty';

const PATIENCE_MS = 180_000;

export const MUDLARK = [
  process.execPath,
  fileURLToPath(new URL('../../../dist/mudlark.cjs', import.meta.url)),
];

/** Extra certificates would slow every start of Node, the yardstick's too, and so flatter us. */
export const { NODE_EXTRA_CA_CERTS: _certificates, ...ENVIRONMENT } = process.env;

export function installed(peers) {
  const missing = peers.filter(({ program }) => !existsSync(program));
  for (const { name, program } of missing) {
    console.log(`Left out: ${name}, since there is no ${program}.`);
  }
  return peers.filter((peer) => !missing.includes(peer));
}

/** `commandFor(port, home)` gives the command line, and `play(match)` the result. */
export async function contest(commandFor, play) {
  const home = mkdtempSync(join(tmpdir(), 'mudlark-bench-'));
  const server = createServer({ noDelay: true });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const [program, ...args] = commandFor(server.address().port, home);
  const env = { ...ENVIRONMENT, HOME: home, MUDLARK_HOME: home, LANG: 'C.UTF-8' };

  const began = performance.now();
  const client = spawn(program, args, { name: 'xterm-256color', cols: 120, rows: 40, env });
  const exited = new Promise((resolve) => client.onExit(resolve));
  client.onData(() => {});
  try {
    const [socket] = await once(server, 'connection', { signal: AbortSignal.timeout(PATIENCE_MS) });
    return await play(new Match(socket, client.pid, began));
  } finally {
    client.kill('SIGKILL');
    await exited;
    server.close();
    rmSync(home, { recursive: true, force: true });
  }
}

class Match {
  heard = '';

  constructor(socket, pid, began) {
    Object.assign(this, { socket, pid, began });
    socket.on('error', () => {});
    socket.on('data', (chunk) => (this.heard += chunk.toString('latin1')));
  }

  async until(reply) {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    while (!this.heard.includes(reply)) await once(this.socket, 'data', { signal });
  }

  /** Milliseconds from sending the data to hearing the reply. */
  async time(data, reply) {
    const start = performance.now();
    this.socket.write(data);
    await this.until(reply);
    return performance.now() - start;
  }

  peakMiB() {
    return (
      Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${this.pid}/status`, 'utf8'))[1]) / 1024
    );
  }
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** Runs the clients in turn, several times over, and gives the median of each figure for each. */
export async function medians(clients, runs, measure) {
  const results = clients.map(() => []);
  for (let run = 0; run < runs; run++) {
    for (const [index, client] of clients.entries()) results[index].push(await measure(client));
  }
  return results.map((rows) =>
    Object.fromEntries(
      Object.keys(rows[0]).map((key) => [key, median(rows.map((row) => row[key]))]),
    ),
  );
}
