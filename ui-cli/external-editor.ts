import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decodeTextFile } from '../plugin-sdk/index.js';
import { ignoreInterrupts } from './endings.js';

/** Gives the text as the user's editor saved it, or nothing if the editor failed. */
export async function editInEditor(text: string): Promise<string | undefined> {
  const folder = await mkdtemp(join(tmpdir(), 'mudlark-edit-')).catch(() => undefined);
  if (!folder) return undefined;
  // Ctrl-C in the editor reaches this process too.
  const ignoring = ignoreInterrupts();
  try {
    const file = join(folder, 'text.txt');
    await writeFile(file, text === '' ? '' : `${text}\n`);
    if (!(await runEditor(file))) return undefined;
    return decodeTextFile(await readFile(file)).replace(/\n$/, '');
  } catch {
    return undefined;
  } finally {
    ignoring.dispose();
    await rm(folder, { recursive: true, force: true });
  }
}

/** `$EDITOR` is a shell command, such as `code --wait`. The path reaches it as data. */
async function runEditor(file: string): Promise<boolean> {
  const editor = process.env.VISUAL || process.env.EDITOR;
  const child =
    process.platform === 'win32'
      ? spawn(editor || 'notepad', [file], { stdio: 'inherit' })
      : spawn('sh', ['-c', `${editor || 'vi'} "$1"`, 'sh', file], { stdio: 'inherit' });
  const [status] = await once(child, 'exit');
  return status === 0;
}
