// Disks and permissions that hold for one child process, made with Linux's user namespaces.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { scratchFolder } from '../support/hub.js';

const NAMESPACE = ['--map-root-user', '--mount'];
const DISK_BYTES = 4 * 1024 * 1024;

/** For `skipIf`. Some systems and containers do not allow it. */
export function cannotUnshare() {
  const trial = spawnSync('unshare', [...NAMESPACE, 'mount', '-t', 'tmpfs', 'tmpfs', '/tmp']);
  if (trial.status !== 0) console.warn('Skipped: unshare cannot make a private mount here.');
  return trial.status !== 0;
}

/** Root overrides permissions, but not from a user namespace of its own. */
export const UNPRIVILEGED = process.getuid?.() === 0 ? ['unshare', '--user'] : [];

/** A small disk, which only programs that are run `through` it see. */
export async function smallDisk() {
  const folder = scratchFolder();
  const script = `mount -t tmpfs -o size=${DISK_BYTES} tmpfs "$0" && echo ready && exec cat`;
  const holder = spawn('unshare', [...NAMESPACE, 'sh', '-c', script, folder]);
  onTestFinished(() => void holder.kill());
  await once(holder.stdout, 'data');

  const enter = ['--target', String(holder.pid), '--user', '--mount', '--preserve-credentials'];
  const ballast = join(`/proc/${holder.pid}/root`, folder, 'ballast');
  return {
    home: join(folder, 'home'),
    through: ['nsenter', ...enter],
    fill() {
      try {
        writeFileSync(ballast, Buffer.alloc(DISK_BYTES + 1));
      } catch (error) {
        if (error.code !== 'ENOSPC') throw error;
      }
    },
    makeRoom: () => rmSync(ballast),
    makeReadOnly: () =>
      execFileSync('nsenter', [...enter, 'mount', '-o', 'remount,bind,ro', folder]),
  };
}
