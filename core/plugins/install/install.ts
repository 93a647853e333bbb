import { existsSync, lstatSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm, symlink } from 'node:fs/promises';
import { basename, dirname, extname, join } from 'node:path';
import { expandPath, UserError } from '../../../plugin-sdk/index.js';
import type { PluginCatalog } from '../plugin-catalog.js';
import { isFolder, type PluginFinder } from '../plugin-finder.js';
import type { PluginManager } from '../plugin-manager.js';
import { fetchPlugin, type Job } from './fetch.js';

export interface PluginServices {
  readonly catalog: PluginCatalog;
  readonly finder: PluginFinder;
  readonly manager: PluginManager;
}

interface Order extends Omit<Job, 'staging'> {
  readonly source: string;
  /** Points to the source where it is, in place of a copy. */
  readonly link: boolean;
}

/** Installs or upgrades a plugin and gives its id. A failure leaves the plugins folder as it was. */
export async function install(services: PluginServices, order: Order): Promise<string> {
  const { catalog, finder, manager } = services;
  if (catalog.isSafeMode) throw new UserError('Plugins cannot be installed with --safe.');
  await mkdir(finder.folder, { recursive: true, mode: 0o700 });
  // Beside its destination, so that the last step is a rename. The dot hides it from the list.
  const staging = await mkdtemp(join(finder.folder, '.installing-'));
  try {
    const staged = order.link
      ? await linkTo(order.source, staging)
      : await fetchPlugin(order.source, { ...order, staging });
    const { info, defect } = await finder.read(staged);
    if (defect) throw new UserError(`${order.source} is no working plugin: ${defect}`);

    const destination = join(finder.folder, info.id + (isFolder(staged) ? '' : extname(staged)));
    await manager.rescan();
    const holder = catalog.find(info.id);
    if (holder && holder.path !== destination) {
      throw new UserError(`The id ${info.id} is taken by ${holder.path ?? 'a bundled plugin'}.`);
    }
    if (holder) await upgrade(manager, info.id, staged, destination, join(staging, '.former'));
    else if (lstatSync(destination, { throwIfNoEntry: false })) {
      throw new UserError(`${destination} is in the way. Move it first.`);
    } else await rename(staged, destination);
    return info.id;
  } finally {
    await rm(staging, { recursive: true, force: true });
  }
}

/** Unloads a plugin and deletes its files, or only the link to them. Its prefs and storage stay. */
export async function uninstall(
  { catalog, finder, manager }: PluginServices,
  id: string,
): Promise<void> {
  const { path } = catalog.require(id);
  if (!path || dirname(path) !== finder.folder) {
    throw new UserError(`${id} was not installed by you. Use /plugin disable ${id}.`);
  }
  await manager.disable(id);
  await rm(path, { recursive: true, force: true });
  await manager.rescan();
}

async function linkTo(source: string, staging: string): Promise<string> {
  const target = expandPath(source);
  if (!existsSync(target)) throw new UserError(`There is no ${target} to link to.`);
  const link = join(staging, basename(target));
  await symlink(target, link, 'junction');
  return link;
}

async function upgrade(
  manager: PluginManager,
  id: string,
  staged: string,
  destination: string,
  aside: string,
): Promise<void> {
  await rename(destination, aside);
  await rename(staged, destination);
  try {
    await manager.reload(id);
  } catch (error) {
    await rename(destination, staged);
    await rename(aside, destination);
    throw error;
  }
}
