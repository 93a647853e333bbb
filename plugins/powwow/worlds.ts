import { existsSync } from 'node:fs';
import { basename, dirname, parse } from 'node:path';
import { type Account, type Conversation, type Hub, Input, UserError } from 'mudlark/plugin-sdk';
import { COMMANDS } from './commands/index.js';
import { indexCommands } from './runtime/command.js';
import { runFile } from './runtime/loading.js';
import { isOn, setOn } from './switch.js';
import { readTextFile, resolveDefinitionPath } from './system/files.js';
import { NO_HOST } from './world/sessions.js';
import { World } from './world/world.js';

/** The file that a world was imported from. */
const ORIGINAL = 'original';

/** The worlds that speak powwow. */
export class Worlds {
  private readonly commands = indexCommands(COMMANDS);
  private readonly worlds = new Map<Account, World>();

  constructor(private readonly hub: Hub) {
    hub.filters.add('input-running', ({ conversation, input, origin }) =>
      this.worldOf(conversation)?.keyboard.take(conversation, input, origin) ? 'drop' : undefined,
    );
    hub.signals.on('hub-closing', () => this.saveAll());
    hub.signals.on('account-removed', ({ account }) => this.close(account));
  }

  async turnOn(account: Account): Promise<World> {
    const running = this.worlds.get(account);
    if (running) return running;
    const world = new World(this.hub.child(), account, this.commands);
    this.worlds.set(account, world);
    const original = this.hub.storage.of(account).get<string>(ORIGINAL);
    if (original && existsSync(dirname(original))) world.folder = dirname(original);
    await world.saver.restore();
    if (!isOn(this.hub, account)) setOn(this.hub, account, true);
    return world;
  }

  /** Its definitions stay in the store. */
  turnOff(account: Account): void {
    this.worlds.get(account)?.saver.saveNow();
    this.close(account);
    setOn(this.hub, account, false);
  }

  /** Ends whatever is running there, and says how many lines that was. */
  stop(conversation: Conversation): number {
    return this.worldOf(conversation)?.scheduler.stop() ?? 0;
  }

  saveAll(): void {
    for (const world of this.worlds.values()) world.saver.saveNow();
  }

  /** Makes a world of a definition file, or adds to the one that was made of it before. */
  async import(name: string, show: (conversation: Conversation) => void): Promise<void> {
    const path = resolveDefinitionPath(Input.from(name), process.cwd());
    const text = readTextFile(path);
    if (!/^[ \t]*[#{]/m.test(text)) {
      throw new UserError(`${path} has no line that starts with #, so it is no powwow file.`);
    }
    const account = this.accountFor(path);
    const world = await this.turnOn(account);
    world.folder = dirname(path);
    show(account.conversation);

    const failures = await world.finish({ reading: 'import' }, (context) =>
      runFile(basename(path), text, context),
    );
    world.saver.saveNow();
    account.conversation.write(summarize(world, path, failures ?? 0));
    if (account.options.host !== NO_HOST) account.connect();
    else account.conversation.write('The file has no #host. Connect with #connect main HOST PORT.');
  }

  private accountFor(path: string): Account {
    const { accounts, storage } = this.hub;
    const known = accounts.list().find((account) => storage.of(account).get(ORIGINAL) === path);
    if (known) return known;
    const wanted =
      parse(path)
        .name.replace(/[^\p{L}\p{N}_-]+/gu, '-')
        .replace(/^-/, '') || 'powwow';
    let name = wanted;
    for (let number = 2; accounts.find(name); number++) name = `${wanted}-${number}`;
    const account = accounts.add({ protocol: 'telnet', name, options: { host: NO_HOST } });
    storage.of(account).set(ORIGINAL, path);
    return account;
  }

  private worldOf({ kind, account }: Conversation): World | undefined {
    if (kind !== 'stream' || !account) return undefined;
    return (
      this.worlds.get(account) ??
      [...this.worlds.values()].find(({ sessions }) => sessions.of(account))
    );
  }

  private close(account: Account): void {
    this.worlds.get(account)?.hub.dispose();
    this.worlds.delete(account);
  }
}

function summarize({ definitions }: World, path: string, failures: number): string {
  const { aliases, actions, prompts, marks, bindings } = definitions;
  const counts = Object.entries({ aliases, actions, prompts, marks, keys: bindings });
  const defined = counts.map(([noun, { size }]) => `${noun} ${size}`).join(', ');
  return `Imported ${path}: ${defined}, errors ${failures}.`;
}
