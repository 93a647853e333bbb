// Runs the built hub in this process, against servers in another.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { createHub } from '../../../dist/index.js';

/** `play(hub, port)` gets a hub with history on, and a server of `lines` lines for each caller. */
export async function withFloodedHub(lines, play) {
  const server = fork(new URL('flood-server.js', import.meta.url), [String(lines)]);
  const home = mkdtempSync(join(tmpdir(), 'mudlark-bench-'));
  const [[port], hub] = await Promise.all([once(server, 'message'), createHub({ home })]);
  try {
    return await play(hub, port);
  } finally {
    await hub.close();
    server.kill();
    rmSync(home, { recursive: true });
  }
}

export async function connect(hub, port, name) {
  const account = hub.accounts.add({
    name,
    protocol: 'telnet',
    options: { host: '127.0.0.1', port },
  });
  account.connect();
  await account.ready();
  return account;
}

/** Starts the floods, and resolves when every world has had its last line. Rejects at a gap. */
export function receiveAll(hub, accounts, lines, onLine = () => {}) {
  const counts = new Map();
  let unfinished = accounts.length;
  return new Promise((resolve, reject) => {
    hub.signals.on('message-received', ({ conversation, message }) => {
      const count = (counts.get(conversation) ?? 0) + 1;
      counts.set(conversation, count);
      if (parseInt(message.text) !== count) {
        reject(new Error(`Line ${count} of ${conversation.name} was: ${message.text}`));
      }
      onLine(count);
      if (count === lines && --unfinished === 0) resolve();
    });
    hub.signals.on('account-disconnected', ({ account }) =>
      reject(new Error(`${account.name} was dropped.`)),
    );
    for (const { conversation } of accounts) conversation.send('flood');
  });
}

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

/** In MiB: what the hub's own thread holds without its garbage, and the whole process. */
export function memory() {
  collectGarbage();
  const { heapUsed, rss } = process.memoryUsage();
  return { heap: heapUsed / 2 ** 20, resident: rss / 2 ** 20 };
}
