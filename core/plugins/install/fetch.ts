import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { cp, mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { extract } from 'tar';
import { expandPath, decodeTextFile, messageOf, UserError } from '../../../plugin-sdk/index.js';
import { isFolder } from '../plugin-finder.js';

const TARBALL = /\.(tgz|tar|tar\.gz)$/;
const GIT_URL = /^(git(\+\w+)?|ssh|https?):\/\/|^\w[\w.-]*@[\w.-]+:/;
const NPM_NAME = /^(@\w[\w.-]*\/)?\w[\w.-]*(@[\w.^~*<>=-]+)?$/;
const TOOL_TIMEOUT = 5 * 60_000;

/** npm builds a git dependency with that package's own scripts, so it is given no git to use. */
const NO_SCRIPTS = ['--ignore-scripts', '--git=git-dependencies-are-not-installed'];

export interface Job {
  /** An empty folder to work in. */
  readonly staging: string;
  readonly signal: AbortSignal;
  progress(step: string): void;
}

/** Brings a plugin into the staging folder, with its dependencies, and gives its path there. */
export async function fetchPlugin(source: string, job: Job): Promise<string> {
  const local = expandPath(source);
  const fetched = existsSync(local) ? await fromDisk(local, job) : await fromAfar(source, job);
  if (isFolder(fetched)) await installDependencies(fetched, job);
  return fetched;
}

async function fromDisk(path: string, job: Job): Promise<string> {
  if (TARBALL.test(path) && !isFolder(path)) return unpack(path, job);
  job.progress(`Copying ${path}`);
  const copy = join(job.staging, basename(path));
  const filter = (file: string): boolean => !['node_modules', '.git'].includes(basename(file));
  await cp(path, copy, { recursive: true, dereference: true, filter });
  return copy;
}

async function fromAfar(source: string, job: Job): Promise<string> {
  const isTarballUrl = /^https?:\/\//.test(source) && TARBALL.test(source);
  if (GIT_URL.test(source) && !isTarballUrl) return clone(source, job);
  if (!isTarballUrl && (!NPM_NAME.test(source) || TARBALL.test(source))) {
    throw new UserError(
      `${source} is not there. Give a file, folder, tarball, git URL or npm name.`,
    );
  }
  job.progress('Downloading');
  await runTool('npm', ['pack', ...NO_SCRIPTS, '--', source], job.staging, job);
  const [tarball = ''] = await readdir(job.staging);
  return unpack(join(job.staging, tarball), job);
}

async function clone(source: string, job: Job): Promise<string> {
  job.progress('Cloning');
  const [url = '', branch] = source.replace(/^git\+/, '').split('#');
  const options = ['--quiet', '--depth=1', ...(branch ? [`--branch=${branch}`] : [])];
  const folder = join(job.staging, 'clone');
  await runTool('git', ['clone', ...options, '--', url, folder], job.staging, job);
  await rm(join(folder, '.git'), { recursive: true, force: true });
  return folder;
}

async function unpack(file: string, job: Job): Promise<string> {
  job.progress(`Unpacking ${basename(file)}`);
  const folder = join(job.staging, 'unpacked');
  await mkdir(folder);
  try {
    await extract({ file, cwd: folder, strict: true, preserveOwner: false });
  } catch (error) {
    throw new UserError(`Cannot unpack ${basename(file)}: ${messageOf(error)}`);
  }
  const [first, ...others] = await readdir(folder);
  const inner = join(folder, first ?? '');
  return others.length === 0 && isFolder(inner) ? inner : folder;
}

async function installDependencies(folder: string, job: Job): Promise<void> {
  const file = join(folder, 'package.json');
  if (!existsSync(file)) return;
  const manifest = JSON.parse(decodeTextFile(await readFile(file))) as { dependencies?: object };
  const names = Object.keys(manifest.dependencies ?? {}).filter((name) => name !== 'mudlark');
  if (names.length === 0) return;
  job.progress(`Installing ${names.join(', ')}`);
  const options = ['--omit=dev', '--legacy-peer-deps', '--global=false', '--no-audit', '--no-fund'];
  await runTool('npm', ['install', ...NO_SCRIPTS, ...options], folder, job);
}

async function runTool(tool: string, args: string[], cwd: string, { signal }: Job): Promise<void> {
  // A question from git would be drawn over the frontend.
  const env = { ...process.env, GIT_TERMINAL_PROMPT: '0' };
  try {
    await promisify(execFile)(tool, args, { cwd, env, signal, timeout: TOOL_TIMEOUT });
  } catch (error) {
    const { code, stderr } = error as { code?: unknown; stderr?: string };
    if (code === 'ENOENT') throw new UserError(`This needs ${tool}, which is not installed.`);
    const said = stderr?.trim().split('\n').slice(0, 3).join('\n');
    throw new UserError(`${tool} failed: ${said || messageOf(error)}`);
  }
}
