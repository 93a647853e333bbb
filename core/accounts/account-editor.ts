import { isDeepStrictEqual } from 'node:util';
import { defaultsOf, isMasked, withDefaults } from '../../plugin-sdk/field-values.js';
import {
  type Account,
  type AccountSettings,
  field,
  type Fields,
  type FieldValue,
  type Hub,
  messageOf,
  type ProtocolInfo,
  UserError,
} from '../../plugin-sdk/index.js';

type Values = Readonly<Record<string, FieldValue>>;

/** Asks for a protocol, unless one is given, and then for all that an account on it needs. */
export async function askForNewAccount(
  hub: Hub,
  given?: ProtocolInfo,
): Promise<Account | undefined> {
  const protocol = given ?? (await askForProtocol(hub));
  if (!protocol) return undefined;
  return askAndSave(hub, protocol, undefined, (settings) =>
    hub.accounts.add({ ...settings, protocol: protocol.id }),
  );
}

/** Gives whether the user saved the form. */
export async function editAccount(hub: Hub, account: Account): Promise<boolean> {
  const saved = await askAndSave(hub, protocolOf(hub, account), account, (settings) => {
    account.update(settings);
    return account;
  });
  return saved !== undefined;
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

/** If saving fails, the form comes back with the reason and with all that was typed. */
async function askAndSave(
  hub: Hub,
  protocol: ProtocolInfo,
  account: Account | undefined,
  save: (settings: Partial<AccountSettings>) => Account,
): Promise<Account | undefined> {
  const title = account ? `Edit ${account.name}` : `New ${protocol.name} world`;
  const before = account?.options ?? defaultsOf(protocol.options);
  const form = formFor(hub, protocol, account);
  const secretKeys = Object.entries(form).flatMap(([key, each]) => (isMasked(each) ? [key] : []));
  // A secret is never shown again, so its field starts empty, and empty leaves it as it is.
  const noSecrets = Object.fromEntries(secretKeys.map((key) => [key, '']));
  let values: Values = { ...defaultsOf(form), ...before };
  let description: string | undefined;
  for (;;) {
    const fields = withDefaults(form, { ...values, ...noSecrets });
    const answer = await hub.requests.fields({ title, description, account, fields });
    if (!answer) return undefined;
    const given = Object.entries(answer).filter(([key, value]) => value || !(key in noSecrets));
    values = { ...values, ...Object.fromEntries(given) };
    try {
      return save(settingsOf(values, before));
    } catch (error) {
      description = `Not saved: ${messageOf(error)}`;
    }
  }
}

function formFor(hub: Hub, protocol: ProtocolInfo, account: Account | undefined): Fields {
  const options = Object.entries(protocol.options).map(([key, each]) => [
    key,
    isMasked(each) ? { ...each, required: false } : each,
  ]);
  const isFree = (name: string): boolean => (hub.accounts.find(name.trim()) ?? account) === account;
  return {
    // The dots keep these keys apart from any option's.
    'world.name': field.string({
      label: 'World name',
      help: account ? undefined : 'Left empty, it is named after its host.',
      default: account?.name ?? '',
      required: account !== undefined,
      maxLength: 200,
      validate: (name) => (isFree(name) ? undefined : `There is already a world named ${name}.`),
    }),
    ...(Object.fromEntries(options) as Fields),
    'world.autoConnect': field.bool({
      label: 'Connect when Mudlark starts',
      section: 'Start-up',
      default: account?.autoConnect ?? false,
    }),
  };
}

function settingsOf(values: Values, before: Values): Partial<AccountSettings> {
  const { 'world.name': name, 'world.autoConnect': autoConnect, ...answers } = values;
  const changed = Object.entries(answers).filter(
    ([key, value]) => !isDeepStrictEqual(value, before[key]),
  );
  return {
    name: String(name).trim() || undefined,
    autoConnect: autoConnect === true,
    options: Object.fromEntries(changed),
  };
}
