import { isDeepStrictEqual } from 'node:util';
import { defaultsOf, isMasked, withDefaults } from '../../plugin-sdk/field-values.js';
import {
  type Account,
  type AccountSettings,
  field,
  type FieldValue,
  type Hub,
  type ProtocolInfo,
  UserError,
} from '../../plugin-sdk/index.js';

/** Asks for a protocol, unless one is given, and then for all that an account on it needs. */
export async function askForNewAccount(
  hub: Hub,
  given?: ProtocolInfo,
): Promise<Account | undefined> {
  const protocol = given ?? (await askForProtocol(hub));
  const settings = protocol && (await askForSettings(hub, protocol, undefined));
  return settings && hub.accounts.add({ ...settings, protocol: protocol.id });
}

/** Gives whether the user saved the form. */
export async function editAccount(hub: Hub, account: Account): Promise<boolean> {
  const settings = await askForSettings(hub, protocolOf(hub, account), account);
  if (settings) account.update(settings);
  return settings !== undefined;
}

export function protocolOf(hub: Hub, account: Account): ProtocolInfo {
  const protocol = hub.plugins.protocols().find(({ id }) => id === account.protocol);
  if (protocol) return protocol;
  throw new UserError(`Its protocol is off. Try /plugin enable ${account.protocol}.`);
}

async function askForProtocol(hub: Hub): Promise<ProtocolInfo | undefined> {
  const protocols = hub.plugins
    .protocols()
    .sort((a, b) => Number(b.opensBareAddress ?? false) - Number(a.opensBareAddress ?? false));
  if (protocols.length === 0) throw new UserError('No protocol is enabled. See /plugin list.');
  const id = await hub.requests.choice({
    title: 'What kind of world?',
    choices: protocols.map((protocol) => protocol.id),
    labels: Object.fromEntries(protocols.map((each) => [each.id, `${each.name}: ${each.summary}`])),
  });
  return protocols.find((protocol) => protocol.id === id);
}

async function askForSettings(
  hub: Hub,
  protocol: ProtocolInfo,
  account: Account | undefined,
): Promise<Partial<AccountSettings> | undefined> {
  const before = account?.options ?? defaultsOf(protocol.options);
  const declared = Object.entries(withDefaults(protocol.options, before));
  // A secret is never shown again, so its field starts empty, and empty leaves it as it is.
  const options = declared.map(([key, each]) => [
    key,
    isMasked(each) ? { ...each, required: false } : each,
  ]);
  const isFree = (name: string): boolean => (hub.accounts.find(name) ?? account) === account;
  const values = await hub.requests.fields({
    title: account ? `Edit ${account.name}` : `New ${protocol.name} world`,
    account,
    fields: {
      // The dots keep these keys apart from any option's.
      'world.name': field.string({
        label: 'World name',
        help: account ? undefined : 'Left empty, it is named after its host.',
        default: account?.name ?? '',
        required: account !== undefined,
        maxLength: 200,
        validate: (name) => (isFree(name) ? undefined : `There is already a world named ${name}.`),
      }),
      ...(Object.fromEntries(options) as object),
      'world.autoConnect': field.bool({
        label: 'Connect when Mudlark starts',
        section: 'Start-up',
        default: account?.autoConnect ?? false,
      }),
    },
  });
  if (!values) return undefined;

  const { 'world.name': name, 'world.autoConnect': autoConnect, ...answers } = values;
  const changed = Object.entries<FieldValue>(answers).filter(
    ([key, value]) => !isDeepStrictEqual(value, before[key]),
  );
  return { name: name.trim() || undefined, autoConnect, options: Object.fromEntries(changed) };
}
