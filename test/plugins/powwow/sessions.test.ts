import { describe, expect, it } from 'vitest';
import { startHub } from '../../support/hub.js';
import { raw, startPlayer } from './player.js';

async function connectedPlayer() {
  const t = await startHub();
  const server = await t.server();
  await t.enter(`/connect telnet://127.0.0.1:${server.port}`);
  const peer = await server.accept();
  await t.frontend.focus.account.ready();
  await t.enter('/powwow on');
  return { t, peer };
}

describe('sessions', () => {
  it('share the definitions, and are addressed with ##', async () => {
    const { t, type, world, sent } = await startPlayer();
    const server = await t.server();
    await type('#alias k=kill $1;#action ping=pong', `#connect alt k rat 127.0.0.1 ${server.port}`);
    const peer = await server.accept();
    expect(await peer.nextLine()).toBe('kill rat');
    expect(t.frontend.focus.name).toBe('alt');

    await type('k cat;##main k dog;##main', '#snoop alt;##alt {k elk}');
    peer.send('ping\r\nA hill.\r\n');
    for (const line of ['kill cat', 'kill elk', 'pong']) expect(await peer.nextLine()).toBe(line);
    await t.waitFor('##alt> A hill.', world.conversation);
    expect(sent).toEqual(['kill dog']);

    await type('#zap alt');
    await peer.closed;
  });

  it('reach any world by its name', async () => {
    const { t, world } = await startPlayer();
    const other = await t.world('other');
    await t.enter('##other #2 wave', world.conversation);
    expect(other.sent).toEqual(['wave', 'wave']);
  });

  it('may be programs, whose output runs', async () => {
    const { t, type, sent } = await startPlayer();
    await type(`#spawn bot while read word\\; do echo "say $word;#print done"\\; done`, '##bot hi');
    await t.waitFor(/^done/);
    await type('#zap bot');
    await t.waitFor('##bot has ended.');
    expect(sent).toEqual(['say hi']);
  });

  it('take raw bytes', async () => {
    const { t, peer } = await connectedPlayer();
    await t.enter(raw`#rawsend ("a\377\000");b`);
    await peer.expect('b\r\n');
    expect(peer.received.toString('latin1')).toBe('a\xff\0b\r\n');
  });
});

describe('remote editing', () => {
  const frame = (letter, body) => `~$#E${letter}${Buffer.byteLength(body)}\n${body}`;

  it('edits a text in a request, between the commands given to #identify', async () => {
    const { t, peer } = await connectedPlayer();
    await t.enter('#identify sit stand;#request prompt');
    await peer.expect('~$#EI\n~$#EP2\nG\n');
    peer.send(frame('E', 'M42\nyour description\nOld;\n#text\n'));
    const request = await t.nextRequest();
    expect(request.fields.value).toMatchObject({ multiline: true, default: 'Old;\n#text\n' });
    await t.enter('#edit');
    expect(t.shown()).toContain('1: your description');
    await t.answer('New é');
    await peer.expect(`sit\r\n${frame('E', 'E42\nNew é\n')}stand\r\n`);
  });

  it('cancels an edit, and shows a text to view', async () => {
    const { t, peer } = await connectedPlayer();
    await t.enter('#identify');
    await peer.expect('~$#EI\n');
    peer.send(frame('V', 'The news\n') + frame('E', 'M7\nmail\n'));
    await t.nextRequest();
    await t.enter('#cancel 1');
    await peer.expect(frame('E', 'C7\n'));
    expect(t.shown()).toContain('The news');
  });
});
