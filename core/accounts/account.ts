import { defaultsOf } from '../../plugin-sdk/field-values.js';
import {
  type Account,
  type AccountSettings,
  type ConnectionError,
  type ConnectionState,
  type FieldValue,
  type ProtocolInfo,
  type Session,
  type Status,
  UserError,
} from '../../plugin-sdk/index.js';
import type { HubConversation } from '../conversations/conversation.js';
import { secretKey } from '../secrets/keys.js';
import { AccountConversations } from './account-conversations.js';
import { type AccountRecord, sortOptions } from './account-record.js';
import type { AccountServices } from './account-services.js';
import { Connector } from './connector.js';
import { Outbox } from './outbox.js';
import type { LoadedProtocol } from './protocol-registry.js';

/** The list that an account is in. */
export interface AccountKeeper {
  save(record: AccountRecord): void;
  /** Throws if the name is malformed, or is another account's. */
  checkName(name: string, account: Account): void;
}

export class HubAccount implements Account {
  readonly connector: Connector;
  readonly outbox: Outbox;
  readonly conversations: AccountConversations;
  self: string | undefined;
  isRemoved = false;

  constructor(
    readonly services: AccountServices,
    private readonly keeper: AccountKeeper,
    private record: AccountRecord,
  ) {
    this.connector = new Connector(this);
    this.outbox = new Outbox(this);
    this.conversations = new AccountConversations(this, record.style);
  }

  get id(): string {
    return this.record.id;
  }

  get name(): string {
    return this.record.name;
  }

  get protocol(): string {
    return this.record.protocol;
  }

  get enabled(): boolean {
    return this.record.enabled;
  }

  get autoConnect(): boolean {
    return this.record.autoConnect;
  }

  get status(): Status {
    return this.record.status;
  }

  get options(): Readonly<Record<string, FieldValue>> {
    return { ...defaultsOf(this.protocolInfo?.options ?? {}), ...this.record.options };
  }

  get state(): ConnectionState {
    return this.connector.state;
  }

  get error(): ConnectionError | undefined {
    return this.connector.error;
  }

  get session(): Session | undefined {
    return this.connector.connection?.session;
  }

  get conversation(): HubConversation {
    return this.conversations.main;
  }

  get protocolInfo(): ProtocolInfo | undefined {
    return this.services.protocols.find(this.protocol)?.info;
  }

  get namingVersion(): string {
    return this.protocolInfo ? (this.record.naming ?? 'default') : 'no protocol';
  }

  connect(): void {
    this.connector.connect();
  }

  disconnect(reason?: string): Promise<void> {
    return this.connector.disconnect(reason);
  }

  ready(): Promise<Session> {
    return this.connector.ready();
  }

  direct(name: string): HubConversation {
    return this.conversations.open('direct', name);
  }

  join(room: string, password?: string): HubConversation {
    return this.conversations.join(room, password);
  }

  normalize(name: string): string {
    return this.protocolInfo?.normalize?.(name, this.record.naming) ?? name.toLowerCase();
  }

  update(change: Partial<AccountSettings>): void {
    const { name = this.name, enabled = this.enabled, autoConnect = this.autoConnect } = change;
    const sorted = change.options && sortOptions(this.requireProtocol().info, change.options);
    const wasEnabled = this.enabled;
    this.keeper.checkName(name, this);
    this.save({ name, enabled, autoConnect, options: { ...this.record.options, ...sorted?.open } });
    this.saveSecrets(sorted?.secret ?? {});

    const { signals, core } = this.services;
    this.conversation.name = name;
    this.conversation.announce('conversation-changed');
    signals.emit('account-changed', { account: this });
    signals.emit('world-list-changed', {});
    if (enabled === wasEnabled) return;
    signals.emit(enabled ? 'account-enabled' : 'account-disabled', { account: this });
    if (!enabled) core.guard(() => this.disconnect());
  }

  setStatus(status: Status): void {
    const previous = this.status;
    this.save({ status });
    this.connector.connection?.tell((session) => session.setStatus?.(status));
    this.services.signals.emit('account-status-changed', { account: this, previous });
    this.services.signals.emit('world-list-changed', {});
  }

  setNaming(naming: string): void {
    if (naming !== this.record.naming) this.save({ naming });
  }

  saveSecrets(secrets: Readonly<Record<string, string>>): void {
    for (const [option, value] of Object.entries(secrets)) {
      this.services.core.guard(() => this.services.secrets.set(secretKey(this.id, option), value));
    }
  }

  requireProtocol(): LoadedProtocol {
    const protocol = this.services.protocols.find(this.protocol);
    if (protocol) return protocol;
    throw new UserError(
      `${this.name} needs the ${this.protocol} plugin. Try /plugin enable ${this.protocol}.`,
    );
  }

  private save(change: Partial<AccountRecord>): void {
    this.record = { ...this.record, ...change };
    if (!this.isRemoved) this.keeper.save(this.record);
  }
}
