// Plays a few lines through the built program, and saves the code that V8 compiled for that.
// Starting from it takes a fifth less time. The build runs this with its output discarded.
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const home = mkdtempSync(join(tmpdir(), 'mudlark-warm-up-'));
const server = createServer((socket) => {
  socket.on('error', () => {});
  socket.write(
    Buffer.from('\xff\xfd\x18\xff\xfb\xc9\x1b[1;31mA red line\x1b[0m\r\nping 1\r\n> ', 'latin1'),
  );
  // The pause lets a frame be drawn.
  socket.once('data', () => setTimeout(() => process.stdin.push('look\r/quit\r'), 100));
});
await once(server.listen(0, '127.0.0.1'), 'listening');

const script = join(home, 'script');
writeFileSync(
  script,
  `/trigger add t /^(p|z)ing ([0-9]+)$/ pong $2\n/connect 127.0.0.1 ${server.address().port}\n`,
);
process.argv.splice(2, Infinity, '--home', home, '--script', script);
process.env.TERM = 'xterm-256color';
Object.assign(process.stdin, { isTTY: true, setRawMode: () => process.stdin });
Object.assign(process.stdout, { isTTY: true, columns: 120, rows: 40 });

const { default: program } = await import('../dist/mudlark.cjs');
process.on('exit', () => {
  writeFileSync(new URL('../dist/program.cjs.cache', import.meta.url), program.createCachedData());
  rmSync(home, { recursive: true, force: true });
});
