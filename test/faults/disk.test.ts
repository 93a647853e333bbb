import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { scratchHome } from '../support/program.js';
import { cannotUnshare, smallDisk, UNPRIVILEGED } from './confinement.js';
import { furnish, play } from './support.js';

const isUnconfined = cannotUnshare();

describe.skipIf(isUnconfined)('a full disk', () => {
  it.each(['in play', 'at the start'])(
    '%s is reported, and saving resumes by itself',
    async (when) => {
      const disk = await smallDisk();
      await furnish(disk.home, disk);
      if (when === 'at the start') disk.fill();
      const hub = play(disk.home, disk);
      expect(await hub.run('/alias list')).toContain('say old');
      const mud = await hub.connect();
      if (when === 'in play') {
        await hub.run('/search early');
        disk.fill();
      }
      await hub.run(`/alias add --global new say ${'new '.repeat(5000)}`);
      await mud.echo('filler '.repeat(5000));
      await hub.waitFor('Cannot save history');
      await hub.run('new', mud.world);
      expect(await mud.peer.nextLine()).toContain('say new new');
      expect(hub.complaints()).toEqual([
        expect.stringMatching(/^Cannot save to .*mudlark\.db: .*disk.*make room/),
        expect.stringMatching(/^Cannot save history to .*disk.*Play goes on/),
      ]);

      disk.makeRoom();
      await hub.waitFor('Saving works again');
      await mud.echo('a late line');
      await hub.run('/search late');
      await hub.kill();

      const next = play(disk.home, disk);
      expect(await next.run('/alias list')).toMatch(/say new[^]*say old|say old[^]*say new/);
      expect(await next.run('/search line')).toMatch(/an early line[^]*a late line/);
      expect(next.complaints()).toEqual([]);
    },
  );

  it('at the very first start is reported, and the home is made when there is room', async () => {
    const disk = await smallDisk();
    disk.fill();
    const hub = play(disk.home, disk);
    await hub.run('/alias add --global new say new');
    expect(hub.complaints()).toEqual([expect.stringMatching(/^Cannot save to .*make room/)]);
    disk.makeRoom();
    await hub.quit();
    expect(await play(disk.home, disk).run('/alias list')).toContain('say new');
  });
});

describe('a read-only home', () => {
  async function expectPlayWithoutSaving(hub) {
    expect(await hub.run('/alias list')).toContain('say old');
    const mud = await hub.connect();
    await hub.run('old', mud.world);
    expect(await mud.peer.nextLine()).toBe('say old');
    await mud.echo('still playing');
    await hub.waitFor('history.db');
    expect(await hub.quit()).toBe(0);
    expect(hub.complaints()).toEqual([
      expect.stringMatching(
        /^Cannot use .*mudlark\.db: .*nothing that you change now will be saved/,
      ),
      expect.stringMatching(/^Cannot use .*history\.db: .*no history is kept/),
    ]);
  }

  it.skipIf(isUnconfined).each(['quit', 'kill'] as const)(
    'on a read-only disk plays with all that was saved before a %s',
    async (end) => {
      const disk = await smallDisk();
      await furnish(disk.home, disk, end);
      disk.makeReadOnly();
      await expectPlayWithoutSaving(play(disk.home, disk));
    },
  );

  it.skipIf(isUnconfined && UNPRIVILEGED.length > 0)(
    'by its permissions is left as it is',
    async () => {
      const home = scratchHome();
      await furnish(home);
      const files = ['mudlark.db', 'history.db'].map((name) => join(home, name));
      const contents = () => [readdirSync(home), files.map((file) => readFileSync(file, 'base64'))];
      const before = contents();
      for (const file of files) chmodSync(file, 0o400);
      chmodSync(home, 0o500);
      onTestFinished(() => chmodSync(home, 0o700));
      await expectPlayWithoutSaving(play(home, { through: UNPRIVILEGED }));
      expect(contents()).toEqual(before);
    },
  );
});
