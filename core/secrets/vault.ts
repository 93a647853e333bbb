import { field, type Requests, type Store, UserError } from '../../plugin-sdk/index.js';
import { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { RequestQueue } from '../requests/request-queue.js';
import { KeyValue } from '../storage/key-value.js';
import type { SecretBackend } from './backend.js';
import type { Cipher, Derivation } from './cipher.js';

/** `check` is an empty text under the key, which tells a wrong passphrase from a damaged entry. */
interface Header extends Derivation {
  readonly check: string;
}

const HEADER = 'header';
const TRIES = 3;
const DAMAGED =
  'The vault is damaged, and cannot be unlocked. Restore a backup, or start afresh with /vault reset.';

/** Secrets in the hub's database, each encrypted under a key that follows from one passphrase. */
@service()
export class Vault implements SecretBackend {
  private readonly settings: Store;
  private readonly entries: Store;
  private readonly asking: Owner;
  private readonly requests: Requests;
  private cipher: Cipher | undefined;
  /** The dialog that is open, which everybody who needs the vault waits for. */
  private opening: Promise<boolean> | undefined;

  constructor(
    @inject(Owner) core: Owner,
    @inject(KeyValue) keyValue: KeyValue,
    @inject(RequestQueue) requests: RequestQueue,
  ) {
    this.settings = keyValue.view(core, 'core/vault');
    this.entries = keyValue.view(core, 'core/vault/entries');
    this.asking = core.child();
    this.requests = requests.view(this.asking);
  }

  get state(): 'absent' | 'locked' | 'unlocked' {
    if (this.cipher) return 'unlocked';
    return this.settings.get(HEADER) ? 'locked' : 'absent';
  }

  has(key: string): boolean {
    return this.entries.get(key) !== undefined;
  }

  keys(prefix?: string): string[] {
    return this.entries.entries(prefix).map(([key]) => key);
  }

  async read(key: string): Promise<string | undefined> {
    if (!(await this.prepare()) || !this.has(key)) return undefined;
    const value = this.decrypt(key);
    if (value !== undefined) return value;
    throw new UserError('A secret in the vault is damaged. Enter it again to replace it.');
  }

  /** Unlocks the vault, or makes one. */
  async prepare(): Promise<boolean> {
    if (this.cipher) return true;
    const header = this.settings.get<Header>(HEADER);
    this.opening ??= (header ? this.unlock(header) : this.choosePassphrase()).finally(() => {
      this.opening = undefined;
    });
    return this.opening;
  }

  async write(key: string, value: string): Promise<void> {
    this.entries.set(key, this.unlockedCipher().seal(key, value));
  }

  async remove(key: string): Promise<void> {
    this.entries.delete(key);
  }

  lock(): void {
    this.cipher = undefined;
  }

  /** Withdraws its dialogs, and opens no more. */
  stopAsking(): void {
    this.asking.dispose();
  }

  async changePassphrase(): Promise<boolean> {
    if (this.state === 'absent') return this.prepare();
    return (await this.prepare()) && this.choosePassphrase();
  }

  destroy(): void {
    this.lock();
    this.settings.batch(() => {
      for (const key of this.keys()) this.entries.delete(key);
      this.settings.delete(HEADER);
    });
  }

  private async unlock(header: Header): Promise<boolean> {
    let description = 'Your saved passwords are encrypted under it.';
    for (let tries = 0; tries < TRIES; tries++) {
      if (this.asking.ended) return false;
      const title = 'Vault passphrase';
      const passphrase = await this.requests.input({ title, description, masked: true });
      if (!passphrase) return false;
      const { Cipher } = await import('./cipher.js');
      const cipher = await Cipher.derive(passphrase, header).catch((cause: unknown) => {
        throw new UserError(DAMAGED, { cause });
      });
      if (cipher.open(HEADER, header.check) !== undefined) {
        this.cipher = cipher;
        return true;
      }
      description = 'That passphrase is wrong. Try again.';
    }
    throw new UserError(
      'That passphrase is wrong, so the vault stays locked. Try /vault unlock, or start afresh ' +
        'with /vault reset.',
    );
  }

  private async choosePassphrase(): Promise<boolean> {
    const passphrase = await this.askNewPassphrase();
    if (!passphrase) return false;
    const { Cipher, newDerivation } = await import('./cipher.js');
    const derivation = newDerivation();
    const cipher = await Cipher.derive(passphrase, derivation);
    this.settings.batch(() => {
      for (const key of this.keys()) {
        const value = this.decrypt(key);
        if (value !== undefined) this.entries.set(key, cipher.seal(key, value));
      }
      this.settings.set(HEADER, { ...derivation, check: cipher.seal(HEADER, '') } satisfies Header);
    });
    this.cipher = cipher;
    return true;
  }

  private async askNewPassphrase(): Promise<string | undefined> {
    let description =
      'Passwords are saved in a vault, encrypted under a passphrase that you give once in each ' +
      'run. Leave it empty to cancel.';
    while (!this.asking.ended) {
      const answer = await this.requests.fields({
        title: 'Choose a passphrase for the vault',
        description,
        fields: {
          passphrase: field.string({ label: 'Passphrase', masked: true }),
          again: field.string({ label: 'The same again', masked: true }),
        },
      });
      if (!answer?.passphrase || answer.passphrase === answer.again) return answer?.passphrase;
      description = 'The two were not the same. Try again.';
    }
    return undefined;
  }

  private decrypt(key: string): string | undefined {
    return this.unlockedCipher().open(key, this.entries.get<string>(key) ?? '');
  }

  private unlockedCipher(): Cipher {
    if (!this.cipher) throw new UserError('The vault is locked. Open it with /vault unlock.');
    return this.cipher;
  }
}
