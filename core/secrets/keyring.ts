import type { AsyncEntry } from '@napi-rs/keyring';
import { messageOf, type Store, UserError } from '../../plugin-sdk/index.js';
import { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { KeyValue } from '../storage/key-value.js';
import type { SecretBackend } from './backend.js';

const SERVICE = 'mudlark';

/** Left to choose, the library falls back to the kernel's keyring, which a reboot empties. */
const LASTING_STORE = { linux: { store: 'secret-service' } } as const;

/** Secrets in the system's keyring. The database lists which there are, so as not to wake it. */
@service()
export class Keyring implements SecretBackend {
  /** For each key, the entry's name in the keyring: random, so that two homes never share one. */
  private readonly names: Store;

  constructor(@inject(Owner) core: Owner, @inject(KeyValue) keyValue: KeyValue) {
    this.names = keyValue.view(core, 'core/keyring');
  }

  has(key: string): boolean {
    return this.names.get(key) !== undefined;
  }

  keys(prefix?: string): string[] {
    return this.names.entries(prefix).map(([key]) => key);
  }

  async read(key: string): Promise<string | undefined> {
    return (await this.withEntry(this.nameOf(key), (entry) => entry.getPassword())) ?? undefined;
  }

  async prepare(): Promise<boolean> {
    return true;
  }

  async write(key: string, value: string): Promise<void> {
    const name = this.nameOf(key);
    await this.withEntry(name, async (entry) => {
      await entry.setPassword(value);
      // Without a desktop session, a keyring may take a secret and keep nothing.
      if ((await entry.getPassword()) !== value) {
        throw new Error('it does not keep what it is given');
      }
    });
    this.names.set(key, name);
  }

  async remove(key: string): Promise<void> {
    const name = this.nameOf(key);
    this.names.delete(key);
    await this.withEntry(name, (entry) => entry.deleteCredential());
  }

  private nameOf(key: string): string {
    return this.names.get<string>(key) ?? `${key} ${crypto.randomUUID()}`;
  }

  private async withEntry<Result>(
    name: string,
    work: (entry: AsyncEntry) => Promise<Result>,
  ): Promise<Result> {
    try {
      if (process.env.MUDLARK_KEYRING === 'off') throw new Error('MUDLARK_KEYRING is off');
      const { AsyncEntry } = await import('@napi-rs/keyring');
      return await work(new AsyncEntry(SERVICE, name, LASTING_STORE));
    } catch (cause) {
      const advice = 'Unlock it, or set /core/secrets/store to vault.';
      const problem = `Cannot use the system keyring: ${messageOf(cause).split('\n')[0]}.`;
      throw new UserError(`${problem} ${advice}`, { cause });
    }
  }
}
