import { checkValue, isMasked, problemWith } from '../../plugin-sdk/field-values.js';
import {
  type Account,
  type Field,
  type Fields,
  type FieldValue,
  type PrefChange,
  type PrefEntry,
  type Prefs,
  type Registration,
  type Storage,
  type Store,
  UserError,
} from '../../plugin-sdk/index.js';
import { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { didYouMean } from '../kernel/suggest.js';
import { prefSecretKey } from '../secrets/keys.js';
import { SignalBus } from '../signals/signal-bus.js';
import { KeyValue } from '../storage/key-value.js';

/** Where the values of masked prefs are kept. */
export interface PrefSecrets {
  has(key: string): boolean;
  get(key: string): Promise<string | undefined>;
  set(key: string, value: string): Promise<void>;
}

interface Declaration {
  readonly field: Field;
  /** What has been read or set, by account id, with '' for the general value. */
  readonly values: Map<string, FieldValue>;
  declarers: number;
}

/** The prefs tree: declarations, saved values and overrides per world. */
@service()
export class PrefStore {
  private readonly declarations = new Map<string, Declaration>();
  private readonly storage: Storage;
  private secrets: PrefSecrets | undefined;

  constructor(
    @inject(KeyValue) keyValue: KeyValue,
    @inject(SignalBus) private readonly signals: SignalBus,
    @inject(Owner) private readonly core: Owner,
  ) {
    this.storage = keyValue.view(core, 'core/prefs');
  }

  /** The secret store has prefs of its own, so it cannot be injected. */
  keepSecretsIn(secrets: PrefSecrets): void {
    this.secrets = secrets;
  }

  /** Adds prefs under `base` for as long as their owner lives. Their values outlive that. */
  declare<F extends Fields>(owner: Owner, base: string, fields: F): Prefs<F> {
    for (const [key, field] of Object.entries(fields)) {
      const path = `${base}/${key}`;
      const known = this.declarations.get(path) ?? { field, values: new Map(), declarers: 0 };
      owner.own('pref', () => {
        if (--known.declarers === 0) this.declarations.delete(path);
      });
      known.declarers++;
      this.declarations.set(path, known);
    }
    return this.view(owner, base);
  }

  view<F extends Fields>(owner: Owner, base: string): Prefs<F> {
    // Prefs are read for every line, and a path that is joined anew would be hashed anew.
    const paths: Record<string, string> = Object.create(null);
    const pathOf = (key: string): string => (paths[key] ??= `${base}/${key}`);
    return {
      get: (key, account) => this.get(pathOf(key), account) as never,
      set: (key, value, account) => this.set(pathOf(key), value, account),
      watch: (handler) => this.watch(owner, base, handler),
    };
  }

  list(base = '/'): PrefEntry[] {
    return [...this.declarations]
      .filter(([path]) => isWithin(path, base))
      .map(([path, { field }]) => ({ path, field }));
  }

  get(path: string, account?: Account): FieldValue {
    const declaration = this.find(path);
    const override = account && this.stored(path, declaration, account);
    return override ?? this.stored(path, declaration, undefined) ?? declaration.field.default;
  }

  set(path: string, value: FieldValue, account?: Account): void {
    this.change(path, checkValue(this.find(path).field, value), account);
  }

  reset(path: string, account?: Account): void {
    this.change(path, undefined, account);
  }

  watch(owner: Owner, base: string, handler: (change: PrefChange) => void): Registration {
    return this.signals
      .signalsView(owner)
      .on('pref-changed', (change) => (isWithin(change.path, base) ? handler(change) : undefined));
  }

  private change(path: string, value: FieldValue, account: Account | undefined): void {
    const { field, values } = this.find(path);
    values.set(account?.id ?? '', value);
    if (isMasked(field)) {
      this.core.guard(() => this.secrets?.set(prefSecretKey(path, account), String(value ?? '')));
    } else {
      this.storeOf(account).set(path, value);
    }
    this.signals.emit('pref-changed', { path, account });
  }

  private stored(path: string, declaration: Declaration, account: Account | undefined): FieldValue {
    const { field, values } = declaration;
    const scope = account?.id ?? '';
    if (values.has(scope)) return values.get(scope);

    // A saved value that the declaration no longer takes stays on disk, for a version that does.
    const saved = this.storeOf(account).get<FieldValue>(path);
    const value = saved === undefined || problemWith(field, saved) ? undefined : saved;
    values.set(scope, value);
    if (isMasked(field)) this.core.guard(() => this.unlock(path, declaration, account));
    return value;
  }

  /** A secret may need the vault's passphrase, so it arrives later, as a change. */
  private async unlock(path: string, { values }: Declaration, account?: Account): Promise<void> {
    const key = prefSecretKey(path, account);
    if (!this.secrets?.has(key)) return;
    values.set(account?.id ?? '', await this.secrets.get(key));
    this.signals.emit('pref-changed', { path, account });
  }

  private storeOf(account: Account | undefined): Store {
    return account ? this.storage.of(account) : this.storage;
  }

  private find(path: string): Declaration {
    const declaration = this.declarations.get(path);
    if (declaration) return declaration;
    const hint = didYouMean(path, this.declarations.keys()) || ' /set lists them.';
    throw new UserError(`There is no pref ${path}.${hint}`);
  }
}

function isWithin(path: string, base: string): boolean {
  return path === base || path.startsWith(base.endsWith('/') ? base : `${base}/`);
}
