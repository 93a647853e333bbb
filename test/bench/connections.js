// Floods many telnet worlds of one hub at once, and checks that each gets every line in order.
// Usage: node test/bench/connections.js [CONNECTIONS] [LINES EACH]
import { connect, memory, receiveAll, withFloodedHub } from './support/hub.js';

const CONNECTIONS = Number(process.argv[2] ?? 1000);
const LINES = Number(process.argv[3] ?? 1000);

function measure(connections, lines) {
  return withFloodedHub(lines, async (hub, port) => {
    const empty = memory();
    const began = performance.now();
    const names = Array.from({ length: connections }, (_, number) => `world${number}`);
    const accounts = await Promise.all(names.map((name) => connect(hub, port, name)));
    const connectMs = performance.now() - began;
    const idle = memory();

    const flooded = performance.now();
    await receiveAll(hub, accounts, lines);
    const rate = (connections * lines) / ((performance.now() - flooded) / 1000);
    const idleKiB = ((idle.heap - empty.heap) * 1024) / connections;
    return { connectMs, idleKiB, rate, resident: memory().resident };
  });
}

const one = await measure(1, CONNECTIONS * LINES);
const many = await measure(CONNECTIONS, LINES);
const { round } = Math;
console.log(`${CONNECTIONS} connections opened in ${round(many.connectMs)} ms`);
console.log(`An idle one takes ${round(many.idleKiB)} KiB of heap`);
console.log(`All ${CONNECTIONS * LINES} lines arrived in order, ${round(many.rate)} a second`);
console.log(`That is ${(many.rate / one.rate).toFixed(2)}x the rate of as many lines on one`);
console.log(`Memory with all of them in the scrollbacks: ${round(many.resident)} MiB`);
