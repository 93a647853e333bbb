// A server to try the protocol against: `node server.js [PORT]`.
import { createServer } from 'node:net';
import { createInterface } from 'node:readline';

const server = createServer((socket) => {
  const lines = createInterface({ input: socket });
  lines.on('error', () => socket.destroy());
  lines.on('line', (line) => {
    if (line.startsWith('HELLO ')) socket.write(`host: Welcome, ${line.slice(6)}.\n`);
    else if (line === 'BYE') socket.end();
    else socket.write(`parrot: ${line}\n`);
  });
});

server.listen(Number(process.argv[2] ?? 7000), '127.0.0.1', () => {
  console.log(`Listening on 127.0.0.1:${server.address().port}`);
});
