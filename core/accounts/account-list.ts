import { isDeepStrictEqual } from 'node:util';
import { defaultsOf, isMasked } from '../../plugin-sdk/field-values.js';
import {
  type Account,
  type Accounts,
  type Conversation,
  type NewAccount,
  type Storage,
  UserError,
} from '../../plugin-sdk/index.js';
import { printableName } from '../conversations/printable.js';
import type { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { secretKey } from '../secrets/keys.js';
import { KeyValue } from '../storage/key-value.js';
import { randomId } from '../storage/random-id.js';
import { type AccountKeeper, HubAccount } from './account.js';
import {
  ACCOUNT_SHAPE,
  type AccountRecord,
  isTemporary,
  TEMPORARY,
  optionOf,
  problemWithOptions,
  sortOptions,
} from './account-record.js';
import { AccountServices } from './account-services.js';
import { isWhole } from './saved-shape.js';
import { noSuchWorld } from './no-such-world.js';
import { looksLikeUrl, readTarget, type Target } from './target.js';

const LONGEST_NAME = 200;

@service()
export class AccountList implements AccountKeeper {
  private readonly accounts = new Map<string, HubAccount>();
  private readonly storage: Storage;

  constructor(
    @inject(AccountServices) private readonly services: AccountServices,
    @inject(KeyValue) private readonly keyValue: KeyValue,
  ) {
    this.storage = keyValue.view(services.core, 'core/accounts');
  }

  restore(): void {
    this.keyValue.removeAccounts(`${TEMPORARY}*`);
    const records = this.storage
      .entries<AccountRecord>()
      .map(([, record]) => record)
      .filter((record) => isWhole(this.services.core, 'A world', record, ACCOUNT_SHAPE));
    for (const record of records.sort((a, b) => a.added - b.added)) this.admit(record);
  }

  all(): HubAccount[] {
    return [...this.accounts.values()];
  }

  find(name: string): HubAccount | undefined {
    const wanted = name.toLowerCase();
    return this.accounts.get(name) ?? this.all().find((each) => each.name.toLowerCase() === wanted);
  }

  view(owner: Owner): Accounts {
    return {
      list: () => this.all(),
      find: (name) => this.find(name),
      add: (settings) => this.add(owner, settings),
      remove: (account) => this.remove(account),
      open: (target) => this.open(owner, target),
    };
  }

  save(record: AccountRecord): void {
    if (!isTemporary(record.id)) this.storage.set(record.id, record);
  }

  checkName(name: string, account?: Account): void {
    if (name.trim() === '' || name.length > LONGEST_NAME || name !== printableName(name)) {
      throw new UserError(`A world's name needs 1 to ${LONGEST_NAME} printable characters.`);
    }
    const holder = this.find(name);
    if (holder && holder !== account) {
      throw new UserError(`There is already a world named ${holder.name}. Choose another name.`);
    }
  }

  private add(owner: Owner, settings: NewAccount): HubAccount {
    const protocol = this.services.protocols.find(settings.protocol)?.info;
    if (!protocol) {
      const known = this.services.protocols.list().map(({ id }) => id);
      throw new UserError(
        `No protocol ${settings.protocol} is enabled. There are ${known.join(', ')}.`,
      );
    }
    const { open, secret } = sortOptions(protocol, settings.options ?? {});
    const name = settings.name ?? this.freeName(String(open.host || protocol.id), open.port);
    this.checkName(name);

    const record: AccountRecord = {
      id: (settings.temporary ? TEMPORARY : '') + randomId(),
      name,
      protocol: protocol.id,
      style: protocol.style ?? 'stream',
      added: this.services.clock.now(),
      enabled: settings.enabled ?? true,
      autoConnect: settings.autoConnect ?? false,
      status: { presence: 'available' },
      options: open,
    };
    if (settings.temporary) {
      owner.own('account', () => this.services.core.guard(() => this.remove(account)));
    }
    this.save(record);
    const account = this.admit(record);
    account.saveSecrets(secret);
    this.services.signals.emit('account-added', { account });
    return account;
  }

  private admit(record: AccountRecord): HubAccount {
    const account = new HubAccount(this.services, this, record);
    this.accounts.set(account.id, account);
    this.services.worldList.addWorld(account);
    this.services.conversations.add(account.conversation);
    return account;
  }

  private async remove({ id }: Account): Promise<void> {
    const account = this.accounts.get(id);
    if (!account) return;
    const { conversations, worldList, signals, secrets } = this.services;
    this.accounts.delete(id);
    account.isRemoved = true;
    await account.disconnect();
    for (const conversation of conversations.all(account)) {
      conversation.close();
      conversations.remove(conversation);
    }
    worldList.removeWorld(account);
    signals.emit('account-removed', { account });
    this.storage.batch(() => {
      this.storage.delete(id);
      this.keyValue.removeAccounts(id);
    });
    await secrets.removeUnder(secretKey(id));
  }

  private open(owner: Owner, text: string): Conversation {
    const named = this.find(text);
    if (!named && !looksLikeUrl(text)) {
      const known = this.all().map(({ name }) => name);
      throw noSuchWorld(text, known, 'Give a URL, or HOST PORT.');
    }
    if (named) {
      named.connect();
      return named.conversation;
    }
    const target = readTarget(text, this.services.protocols.list());
    const account = this.accountFor(owner, target);
    account.connect();
    return target.room ? account.join(target.room) : account.conversation;
  }

  private accountFor(owner: Owner, { protocol, options, identity, name }: Target): HubAccount {
    const { open, secret } = sortOptions(protocol, options);
    const wanted = { ...defaultsOf(protocol.options), ...open };
    const keys = identity.filter((key) => key in wanted && !isMasked(optionOf(protocol, key)));
    const isSame = ({ protocol: id, options: own }: Account): boolean =>
      id === protocol.id && keys.every((key) => isDeepStrictEqual(own[key], wanted[key]));

    const existing = this.all().find(isSame);
    const problem = existing ? undefined : problemWithOptions(protocol, wanted);
    if (problem) throw new UserError(`That address is incomplete. ${problem} See /help connect.`);
    existing?.update({ options: open });
    const freeName = name && this.freeName(name, open.port);
    const account =
      existing ?? this.add(owner, { protocol: protocol.id, name: freeName, options: open });
    for (const [option, value] of Object.entries(secret)) {
      this.services.conversations.concealInput();
      this.services.secrets.remember(secretKey(account.id, option), value);
    }
    return account;
  }

  private freeName(wanted: string, port: unknown): string {
    const candidates = port ? [wanted, `${wanted}-${port}`] : [wanted];
    const free = candidates.find((name) => !this.find(name));
    if (free) return free;
    let number = 2;
    while (this.find(`${wanted}-${number}`)) number++;
    return `${wanted}-${number}`;
  }
}
