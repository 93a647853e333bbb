// Sends each caller numbered, coloured lines once it says something, as fast as it reads them.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { Readable } from 'node:stream';

const LINES = Number(process.argv[2]);
const LINES_PER_WRITE = 500;

function* blocks() {
  let block = '';
  for (let number = 1; number <= LINES; number++) {
    block += `${number} \x1b[${31 + (number % 7)}mA mossy troll\x1b[0m hits the gate for ${number % 997} damage.\r\n`;
    if (number % LINES_PER_WRITE !== 0 && number < LINES) continue;
    yield block;
    block = '';
  }
}

const server = createServer((socket) => {
  socket.on('error', () => {});
  socket.once('data', () => Readable.from(blocks()).pipe(socket, { end: false }));
});
await once(server.listen({ host: '127.0.0.1', port: 0, backlog: 4096 }), 'listening');
process.on('disconnect', () => process.exit());
process.send(server.address().port);
