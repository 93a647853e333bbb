import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../support/hub.js';
import { hubInWorld } from '../../support/hub-in-world.js';

function scriptOf(content: string | Buffer, name = 'main.mud', folder = scratchFolder()) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

describe('a script file', () => {
  const text = '# A comment\n\n  /alias add c \\\n    café\nc\n';
  it.each([
    ['UTF-8', Buffer.from(text)],
    ['a BOM and CRLF', Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['no-break spaces', Buffer.from(text.replace('add c ', 'add\u00a0c\u00a0'))],
    ['Latin-1', Buffer.from(text, 'latin1')],
  ])('reads in %s', async (_, bytes) => {
    const { world, type } = await hubInWorld();
    await type(`/source ${scriptOf(bytes)}`);
    expect(world.sent).toEqual(['café']);
  });

  it('reports errors by file and line, runs the rest, and fails', async () => {
    const { t, world, errors } = await hubInWorld();
    const file = scriptOf('one\n\n/trigger add t /(/ x\ntwo\n/trigger add u "x" ${none}');
    expect(await t.enter(`/source ${file}`)).toMatchObject({ ok: false });
    world.receive('x');
    expect(world.sent).toEqual(['one', 'two']);
    expect(errors()).toEqual([
      expect.stringContaining(`${file}:3: The pattern`),
      expect.stringContaining('One line of'),
      expect.stringContaining(`trigger u (${file}:5) failed`),
    ]);
  });

  it('is refused when it is missing, a folder, binary, too large or its own source', async () => {
    const { type, errors } = await hubInWorld();
    const folder = scratchFolder();
    const files = [
      join(folder, 'none'),
      folder,
      scriptOf('ELF\0\0\0'),
      scriptOf(Buffer.alloc(2 ** 24 + 1)),
      scriptOf('/source main.mud'),
    ];
    await type(...files.map((file) => `/source ${file}`));
    const reasons = ['no such file', 'not a plain file', 'not a text', '16 MiB', 'sources itself'];
    expect(errors().slice(0, 5)).toEqual(reasons.map((reason) => expect.stringContaining(reason)));
  });

  it('finds other scripts beside itself, and is not copied into the saved rules', async () => {
    const { hub, world, type } = await hubInWorld();
    const folder = scratchFolder();
    mkdirSync(join(folder, 'parts'));
    scriptOf('/alias add k kill', 'parts/war.mud', folder);
    await type(`/source ${scriptOf('/source parts/war.mud\nk', 'main.mud', folder)}`);
    await hub.plugins.disable('rules');
    await hub.plugins.enable('rules');
    await type('k');
    expect(world.sent).toEqual(['kill', 'k']);
  });

  it('reloads its own rules into their world, without connecting or sending again', async () => {
    const { t, hub, type } = await hubInWorld({ realTime: true });
    const server = await t.server();
    const start = `/connect telnet://127.0.0.1:${server.port}\nlogin\n/var set n 1\n`;
    const file = scriptOf(`${start}/alias add a old\n/alias add b gone\n`);
    await type(`/source ${file}`, '/alias add mine typed', '/var set n 2');
    const peer = await server.accept();
    const { account } = t.frontend.focus;

    writeFileSync(`${file}.new`, `${start}/alias add a new \${n}\n`);
    renameSync(`${file}.new`, file);
    await t.waitFor('Reloaded');
    await type('a;;b;;mine');
    for (const line of ['login', 'new 2', 'b', 'typed']) expect(await peer.nextLine()).toBe(line);
    expect(hub.rules.list().find(({ name }) => name === 'a')?.account).toBe(account);
  });

  it('takes its rules along when it is unloaded', async () => {
    const { world, type } = await hubInWorld();
    const file = scriptOf('/alias add k kill');
    await type(`/source ${file}`, `/source --unload ${file}`, 'k');
    expect(world.sent).toEqual(['k']);
  });

  it('ends at a wait that times out', async () => {
    const { t, world } = await hubInWorld();
    const running = t.enter(`/source ${scriptOf('one\n/wait --timeout 1s "Password:"\ntwo')}`);
    await t.clock.advance(1000);
    expect([(await running).ok, world.sent]).toEqual([false, ['one']]);
  });
});
