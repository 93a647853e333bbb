import {
  type Account,
  messageOf,
  type Notify,
  pref,
  type Prefs,
  UserError,
} from '../../plugin-sdk/index.js';
import { CommandRegistry } from '../commands/command-registry.js';
import { Environment } from '../kernel/environment.js';
import { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { Notifier } from '../notifications/notifier.js';
import { PrefStore } from '../prefs/pref-store.js';
import { RequestQueue } from '../requests/request-queue.js';
import type { SecretBackend } from './backend.js';
import { Keyring } from './keyring.js';
import { secretKey } from './keys.js';
import { Vault } from './vault.js';
import { addVaultCommands } from './vault-commands.js';

const PREFS = {
  store: pref.choice({
    label: 'Where passwords are saved',
    choices: ['auto', 'keyring', 'vault', 'none'],
    labels: {
      auto: 'the system keyring where it works, else the vault',
      keyring: 'the system keyring',
      vault: 'a vault under a passphrase',
      none: 'nowhere: ask in each run',
    },
  }),
  passwordCommand: pref.string({
    label: 'Password command',
    help: "A shell command that prints a world's password. It gets $MUDLARK_WORLD.",
  }),
};

/** Passwords and other secrets, under keys such as `account/ID/password`. None is saved as text. */
@service()
export class SecretStore {
  /** The save that began last. */
  lastSave: Promise<unknown> | undefined;
  private readonly prefs: Prefs<typeof PREFS>;
  private readonly notify: Notify;
  private readonly backends: readonly SecretBackend[];
  /** Secrets of this run alone, and those that are still on their way to a backend. */
  private readonly memory = new Map<string, string>();
  /** The latest unfinished `set` of each key. One that waits for a dialog may be overtaken. */
  private readonly latest = new Map<string, symbol>();
  private readonly unfinished = new Set<Promise<unknown>>();
  private writing: Promise<unknown> = Promise.resolve();

  constructor(
    @inject(Owner) private readonly core: Owner,
    @inject(Environment) private readonly environment: Environment,
    @inject(Keyring) private readonly keyring: Keyring,
    @inject(Vault) private readonly vault: Vault,
    @inject(PrefStore) prefs: PrefStore,
    @inject(Notifier) notifier: Notifier,
    @inject(CommandRegistry) commands: CommandRegistry,
    @inject(RequestQueue) requests: RequestQueue,
  ) {
    this.prefs = prefs.declare(core, '/core/secrets', PREFS);
    this.notify = notifier.view(core);
    this.backends = [keyring, vault];
    addVaultCommands(commands.view(core), { vault, keyring, requests: requests.view(core) });
  }

  has(key: string): boolean {
    return this.memory.has(key) || this.backends.some((backend) => backend.has(key));
  }

  /** A source that fails is reported and counts as empty, so that the user can still be asked. */
  async get(key: string, account?: Account): Promise<string | undefined> {
    const warn = (error: unknown): undefined =>
      void this.notify.warning(messageOf(error), account?.conversation);
    return (
      this.memory.get(key) ??
      (account && (await this.fromCommand(key, account).catch(warn))) ??
      (await this.backends
        .find((backend) => backend.has(key))
        ?.read(key)
        .catch(warn))
    );
  }

  /** Takes effect at once, and resolves when it is saved or the user has been told why not. */
  async set(key: string, value: string): Promise<void> {
    if (value === '') return this.remove([key]);
    this.remember(key, value);
    if (this.environment.ephemeral) return;

    const ticket = Symbol(key);
    this.latest.set(key, ticket);
    const isLatest = (): boolean => this.latest.get(key) === ticket;
    const saving = this.save(key, value, isLatest);
    this.unfinished.add(saving);
    this.lastSave = saving;
    try {
      const saved = await saving;
      if (saved && isLatest() && this.memory.get(key) === value) this.memory.delete(key);
    } catch (error) {
      this.notify.warning(`${messageOf(error)} ${this.notSaved(key)}`);
    } finally {
      this.unfinished.delete(saving);
      if (isLatest()) this.latest.delete(key);
    }
  }

  /** Keeps a secret for this run only. */
  remember(key: string, value: string): void {
    this.memory.set(key, value);
  }

  /** Drops what `remember` kept. A saved secret stays. */
  forget(key: string): void {
    this.memory.delete(key);
  }

  removeUnder(prefix: string): Promise<void> {
    const unsaved = [...this.memory.keys(), ...this.latest.keys()];
    const saved = this.backends.flatMap((backend) => backend.keys(prefix));
    return this.remove([...unsaved.filter((key) => key.startsWith(prefix)), ...saved]);
  }

  /** Finishes the saves that no longer wait for the user, and gives up the others. */
  async close(): Promise<void> {
    this.vault.stopAsking();
    await Promise.allSettled([...this.unfinished, this.writing]);
  }

  /** A world may have several secrets, and a command that cannot tell which is meant gives one. */
  private async fromCommand(key: string, account: Account): Promise<string | undefined> {
    const command = this.prefs.get('passwordCommand', account);
    const option = key.replace(secretKey(account.id), '');
    if (!command || (option !== 'password' && !command.includes('MUDLARK_SECRET'))) {
      return undefined;
    }
    if (command === this.prefs.get('passwordCommand') && !command.includes('MUDLARK_WORLD')) {
      throw new UserError(
        'The password command was not run, since it would give every world the same password. ' +
          'Use $MUDLARK_WORLD in it, or reset it and set it for one world with /set --world.',
      );
    }
    const { runPasswordCommand } = await import('./password-command.js');
    return runPasswordCommand(command, account, option, this.core.signal);
  }

  private async save(key: string, value: string, isLatest: () => boolean): Promise<boolean> {
    const saveIn = async (backend: SecretBackend): Promise<boolean> => {
      const isReady = isLatest() && (await backend.prepare());
      if (!isLatest() || this.core.ended) return false;
      if (!isReady) {
        this.notify.info(this.notSaved(key));
        return false;
      }
      await this.inTurn(async () => {
        await backend.write(key, value);
        await this.erase(key, backend);
      });
      return true;
    };

    switch (this.prefs.get('store')) {
      case 'keyring':
        return saveIn(this.keyring);
      case 'vault':
        return saveIn(this.vault);
      case 'auto':
        return saveIn(this.keyring).catch((error: unknown) => {
          this.notify.debug(messageOf(error), 'secrets');
          return saveIn(this.vault);
        });
      case 'none':
        await this.inTurn(() => this.erase(key));
        return false;
    }
  }

  private async remove(keys: readonly string[]): Promise<void> {
    for (const key of keys) {
      this.memory.delete(key);
      this.latest.delete(key);
    }
    // The first pass takes effect at once. The second catches a write that was under way.
    const eraseAll = (): Promise<unknown> => Promise.all(keys.map((key) => this.erase(key)));
    await Promise.all([eraseAll(), this.inTurn(eraseAll)]);
  }

  private async erase(key: string, except?: SecretBackend): Promise<void> {
    for (const backend of this.backends) {
      if (backend === except || !backend.has(key)) continue;
      await backend.remove(key).catch((error: unknown) => {
        this.notify.warning(`An old secret was left behind. ${messageOf(error)}`);
      });
    }
  }

  /** The keyring works on other threads, where one change could pass another. */
  private inTurn(change: () => Promise<unknown>): Promise<unknown> {
    const done = this.writing.then(change);
    this.writing = done.catch(() => undefined);
    return done;
  }

  private notSaved(key: string): string {
    const hasOlder = this.backends.some((backend) => backend.has(key));
    const then = hasOlder ? ' After that, the one saved earlier applies again.' : '';
    return `The password is not saved, and is kept only until you quit.${then}`;
  }
}
