// Servers that misbehave, against the built program. Each part's own limits are tested beside it.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { constants, deflateRawSync } from 'node:zlib';
import { expect, it } from 'vitest';
import {
  bytes,
  DO,
  ENVIRON,
  GMCP,
  MCCP2,
  MXP,
  SB,
  WILL,
  WONT,
} from '../protocols/telnet/harness.js';
import { installPlugin, scratchHome } from '../support/program.js';
import { play } from './support.js';

const MIB = 1024 * 1024;

/** Adds `/census`, which counts what the hub holds once its garbage is gone. */
function playCounted() {
  const home = scratchHome();
  installPlugin(
    home,
    'census',
    `hub.commands.add({ name: 'census', summary: 'Counts.', async run({ reply }) {
      for (let pass = 0; pass < 3; pass++) await new Promise((done) => { gc(); setImmediate(done); });
      const { heapUsed, external } = process.memoryUsage();
      const sockets = process.report.getReport().libuv.filter(({ type }) => type === 'tcp').length;
      reply(JSON.stringify({ held: heapUsed + external, sockets }));
    } });
    process.report.excludeNetwork = true;`,
  );
  const hub = play(home, { nodeFlags: ['--expose-gc'] });
  const census = async () => JSON.parse(/^\{"held.*/m.exec(await hub.run('/census', 'console'))[0]);
  return { ...hub, census };
}

function bomb(unit: string, mebibytes: number) {
  const filler = deflateRawSync(Buffer.alloc(MIB, unit, 'latin1'), {
    finishFlush: constants.Z_SYNC_FLUSH,
  });
  return Buffer.concat([
    bytes(`${WILL(MCCP2)}${SB(MCCP2)}\x78\x9c`),
    ...Array(mebibytes).fill(filler),
  ]);
}

const written = (peer, data) => new Promise((resolve) => peer.socket.write(data, resolve));

it('a stalled, a reset and a dripping server leave the others live', async () => {
  const hub = play(scratchHome());
  const [stalled, reset, dripping] = [
    await hub.connect(),
    await hub.connect(),
    await hub.connect(),
  ];
  stalled.peer.send(bytes(`${WILL(GMCP)}half a line\xff\xfa\xc9Half.A {`));
  await reset.echo('before the reset');
  reset.peer.reset();
  for (const byte of Buffer.from('\x1b[31mdrip 滴\x1b[0m\r\n')) {
    await written(dripping.peer, Buffer.of(byte));
    await hub.run('/echo tick');
  }
  expect(await hub.waitFor('drip 滴')).toMatchObject({ spans: [{ end: 6, style: { fg: 1 } }] });
  const { error } = await hub.until(({ world, error }) => world === reset.world && error);
  expect(error).toMatchObject({
    text: expect.stringContaining('reset the connection'),
    retry: true,
  });
  await hub.run('look', stalled.world);
  expect(await stalled.peer.expect(/look\r\n/)).toBe('look\r\n');
});

it.each([
  ['an endless line', Buffer.alloc(100 * MIB, 'x')],
  ['an endless escape sequence', Buffer.concat([bytes('\x1b]8;;'), Buffer.alloc(100 * MIB, 'x')])],
  ['a bomb of one line', bomb('x', 2000)],
])('%s takes bounded memory, and leaves the others live', async (_name, data) => {
  const hub = playCounted();
  const [bad, good] = [await hub.connect(), await hub.connect()];
  const before = await hub.census();
  const sent = written(bad.peer, data);
  await hub.waitFor('1 MiB');
  await good.echo('still here');
  await sent;
  expect((await hub.census()).held - before.held).toBeLessThan(40 * MIB);
  expect(await hub.quit()).toBe(0);
});

it('short lines do not hold on to the codes that came with them', async () => {
  const hub = playCounted();
  const { peer, echo } = await hub.connect();
  const before = await hub.census();
  const padding = `\x1b]0;${'x'.repeat(MIB / 2)}\x07`;
  for (let number = 0; number < 100; number++) {
    peer.send(`\x1b]8;;https://mud.test/${number}\x07a link of few words${padding}\r\n`);
  }
  await echo('that is all');
  expect((await hub.census()).held - before.held).toBeLessThan(10 * MIB);
});

it('a server that asks without end and never reads is dropped', async () => {
  const hub = playCounted();
  const [bad, good] = [await hub.connect(), await hub.connect()];
  const before = await hub.census();
  bad.peer.socket.pause();
  bad.peer.send(bytes(DO(ENVIRON)));
  const questions = bytes(SB(ENVIRON, '\x01').repeat(20_000));
  let most = 0;
  const isDropped = ({ error }) => error?.text.includes('has stopped reading');
  for (let round = 0; !hub.events.some(isDropped); round++) {
    await written(bad.peer, questions);
    await good.echo(`still here ${round}`);
    if (round % 4 === 0) most = Math.max(most, (await hub.census()).held - before.held);
  }
  expect(most).toBeLessThan(60 * MIB);
});

it('1,000 reconnects with data in flight leave nothing behind', async () => {
  const hub = playCounted();
  await hub.run('/set /core/conversations/scrollback 100');
  const { server, world, peer: first } = await hub.connect();
  // Each leaves the reader within something, with options on that would change what comes next.
  const looseEnds = [
    bytes('\x1b[31;1mstale \xe6\xbb'),
    bytes(`${WILL(MXP)}\x1b[6z<b>stale <send `),
    bytes(`${WILL(GMCP)}\xff\xfa\xc9Stale {`),
    bytes(`${WILL(1)}stale\x1b[3\xff`),
    bomb('stale ', 1),
  ];
  let peer = first;
  let early;
  for (let round = 1; round <= 1000; round++) {
    peer.send(looseEnds[round % looseEnds.length]);
    if (round % 2 === 0) await nextTurn();
    hub.send({ input: `/reconnect ${world}`, conversation: 'console' });
    peer = await server.accept();
    const start = hub.events.length;
    peer.send(bytes(`<b>round ${round}\r\n${WILL(GMCP)}${WILL(1)}${DO(200)}`));
    expect(await hub.waitFor(`round ${round}`, start)).toMatchObject({
      text: `<b>round ${round}`,
      spans: [],
    });
    // An option that was still on would not be agreed to again.
    for (const answer of [DO(GMCP), DO(1), WONT(200)]) await peer.expect(bytes(answer));
    if (round === 200) early = await hub.census();
  }
  await expect.poll(async () => (await hub.census()).sockets).toBe(1);
  expect((await hub.census()).held - early.held).toBeLessThan(2 * MIB);
}, 120_000);
