import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, isMissing, startServer, temporaryFolder } from './real-server.js';

const INSTALLER = '/usr/games/tinymux-install';

export const isTinyMuxMissing = () => isMissing(INSTALLER, 'tinymux');

/** Starts a fresh TinyMUX game on loopback. */
export async function startTinyMux() {
  const folder = temporaryFolder();
  const game = join(folder.path, 'tinymux', 'game');
  const port = await freePort();
  execFileSync(INSTALLER, { cwd: folder.path, stdio: 'pipe' });

  const config = join(game, 'netmux.conf');
  const settings = `port ${port}\nip_address 127.0.0.1\nhostnames no`;
  writeFileSync(config, readFileSync(config, 'utf8').replace(/^port .*/m, settings));

  const args = ['-c', 'netmux.conf', '-p', 'netmux.pid', '-e', '-'];
  const env = { LD_LIBRARY_PATH: 'bin' };
  const server = await startServer(join(game, 'bin', 'netmux'), args, { port, cwd: game, env });
  return {
    port,
    async stop() {
      await server.stop();
      folder.remove();
    },
  };
}
