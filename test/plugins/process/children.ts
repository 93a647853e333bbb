import { spawnSync } from 'node:child_process';
import { startHub } from '../../support/hub.js';
import { homeWith } from '../../support/plugin-files.js';

/** A test that needs it is skipped without it, but fails in CI. */
export function needs(program: string, { skip }) {
  const isInstalled = spawnSync(program, ['--version']).status === 0;
  skip(!isInstalled && !process.env.CI, `${program} is not installed`);
}

/** A shell script that writes these instructions, says that it is ready, and goes on with `rest`. */
export function script(instructions: unknown[], rest = 'cat >/dev/null') {
  const lines = [...instructions, { do: 'ready' }].map((each) => JSON.stringify(each));
  return `cat <<'END'\n${lines.join('\n')}\nEND\n${rest}\n`;
}

/** A hub in a world, with `kid.sh` in its plugins folder. */
export async function withChild(source: string | Buffer, file = 'kid.sh') {
  const folder = homeWith({ [file]: source });
  const t = await startHub({ home: folder.home });
  const world = await t.world();
  return { ...folder, t, world, start: () => t.hub.plugins.enable('kid') };
}

/** A process that has ended may linger as a zombie until it is collected. */
export function isRunning(pid: number | string) {
  const state = spawnSync('ps', ['-o', 'stat=', '-p', String(pid)]).stdout.toString();
  return /^\s*[^Z\s]/.test(state);
}
