import type { ModeChange } from 'irc-framework/src/commands/handler.js';
import type { Channel } from '../channel.js';
import { senderOf, type Client } from '../client.js';
import { MASK } from '../conceal.js';
import { formatSeconds } from './dates.js';

export function handleModes(client: Client): void {
  const read = ([modes = '', ...values]: readonly string[]): ModeChange[] =>
    client.interpreter.parseModeList(modes, values);

  client.on('MODE', (message) => {
    const [target = '', ...words] = message.params;
    if (!client.network.isChannelName(target)) {
      return client.show(client.link.main, `Your modes have changed: ${words.join(' ')}`, message);
    }
    const channel = client.channel(target);
    if (!channel) return;
    const changes = read(words);
    for (const change of changes) applyRank(client, channel, change);
    client.show(channel.reporter, `${senderOf(message)} sets ${describe(words, changes)}`, message);
  });

  client.on('RPL_CHANNELMODEIS', (message) => {
    const [, name = '', ...words] = message.params;
    const text = `Modes of ${name}: ${describe(words, read(words))}`;
    client.show(client.openReporter(name) ?? client.front, text, message);
  });

  client.on('RPL_CREATIONTIME', (message) => {
    const [, name = '', seconds] = message.params;
    const text = `${name} was created on ${formatSeconds(seconds)}`;
    client.show(client.openReporter(name) ?? client.front, text, message);
  });

  client.on('RPL_UMODEIS', (message) => {
    client.show(client.front, `Your modes: ${message.params.slice(1).join(' ')}`, message);
  });

  client.on('RPL_BANLIST', (message) => {
    const [, name = '', mask, setter, seconds] = message.params;
    const origin = setter ? `, by ${setter} on ${formatSeconds(seconds)}` : '';
    client.show(client.openReporter(name) ?? client.front, `Banned: ${mask}${origin}`, message);
  });
}

function applyRank(client: Client, channel: Channel, { mode, param }: ModeChange): void {
  const [sign, letter = ''] = mode;
  const isRank = client.network.options.PREFIX.some((prefix) => prefix.mode === letter);
  const occupant = isRank && param ? channel.find(param) : undefined;
  if (!occupant) return;
  const others = occupant.modes.replace(letter, '');
  channel.update(occupant.nick, { modes: sign === '+' ? others + letter : others });
}

/** A channel's key is a password, which must stay out of the log. */
function describe([modes, ...values]: readonly string[], changes: readonly ModeChange[]): string {
  const keys = changes.filter(({ mode }) => mode.endsWith('k')).map(({ param }) => param);
  return [modes, ...values.map((value) => (keys.includes(value) ? MASK : value))].join(' ');
}
