import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { installPlugin, runProgram, scratchHome } from '../../support/program.js';

function homeWith(files) {
  const home = scratchHome();
  mkdirSync(home);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(home, name), text);
  return { home, file: join(dirname(home), 'backup.tar.gz') };
}

describe('backup and restore', () => {
  it('carries settings and plugins from a running hub to a new home', async () => {
    const { home, file } = homeWith({});
    installPlugin(home, 'hello', `hub.notify.info('The plugin is here.');`);
    await runProgram(['serve', '-e', '/alias add k kill the orc'], { home });
    expect(await runProgram(['backup', file], { home })).toMatchObject({ status: 0, stderr: '' });
    expect(statSync(file).mode & 0o777).toBe(0o600);
    const refusal = await runProgram(['restore', file, '--force'], { home });
    expect(refusal.stderr).toContain('mudlark stop');

    const fresh = scratchHome();
    expect((await runProgram(['restore', file], { home: fresh })).status).toBe(0);
    const { stdout } = await runProgram(['-e', '/alias'], { home: fresh });
    expect(stdout).toMatch(/The plugin is here[^]*kill the orc/);
  });

  it('overwrites neither a backup nor a home unless told to, and then loses nothing', async () => {
    const { home, file } = homeWith({ notes: 'old' });
    await runProgram(['backup', file], { home });
    writeFileSync(join(home, 'notes'), 'new');
    for (const subcommand of ['backup', 'restore']) {
      expect(await runProgram([subcommand, file], { home })).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('--force'),
      });
    }
    await runProgram(['restore', file, '--force'], { home });
    const aside = readdirSync(home).find((name) => name.startsWith('before-restore-'));
    expect(readFileSync(join(home, 'notes'), 'utf8')).toBe('old');
    expect(readFileSync(join(home, aside, 'notes'), 'utf8')).toBe('new');
  });

  it('changes nothing for a backup that is cut short, or is none', async () => {
    const { home, file } = homeWith({ notes: 'mine' });
    await runProgram(['backup', file], { home });
    for (const bytes of [readFileSync(file).subarray(0, -30), 'Dear diary']) {
      writeFileSync(file, bytes);
      const { status, stderr } = await runProgram(['restore', file, '--force'], { home });
      expect([status, stderr]).toEqual([1, expect.stringContaining('nothing was changed')]);
      expect(readdirSync(home).sort()).toEqual(['notes', 'run']);
    }
  });

  it('keeps a damaged database as it is, follows links, and leaves itself out', async () => {
    const { home } = homeWith({ 'mudlark.db': 'not a database', notes: 'mine' });
    const file = join(home, 'inside.tar.gz');
    symlinkSync('notes', join(home, 'link'));
    symlinkSync('.', join(home, 'loop'));
    writeFileSync(file, 'older');
    const { stderr } = await runProgram(['backup', file, '--force'], { home });
    expect(stderr).toContain('loop was left out');
    expect(stderr).toContain('mudlark.db was copied as it is');

    const fresh = scratchHome();
    await runProgram(['restore', file], { home: fresh });
    expect(readFileSync(join(fresh, 'mudlark.db'), 'utf8')).toBe('not a database');
    expect(readFileSync(join(fresh, 'link'), 'utf8')).toBe('mine');
    expect(existsSync(join(fresh, 'inside.tar.gz'))).toBe(false);
  });
});
