import { senderOf, type Client } from '../client.js';
import { readFormatting } from '../wire/formatting.js';
import { formatSeconds } from './dates.js';

export function handleTopics(client: Client): void {
  client.on('TOPIC', (message) => {
    const [name = '', topic] = message.params;
    const room = client.channel(name)?.reporter;
    if (!room) return;
    room.topic(topic ? readFormatting(topic) : undefined);
    const change = topic ? `set the topic: ${topic}` : 'removed the topic';
    client.show(room, `${senderOf(message)} has ${change}`, message);
  });

  client.on('RPL_TOPIC', (message) => {
    const [, name = '', topic = ''] = message.params;
    const room = client.channel(name)?.reporter;
    if (!room) return 'pass';
    room.topic(readFormatting(topic));
    return client.show(room, `Topic: ${topic}`, message);
  });

  client.on('RPL_TOPICWHOTIME', (message) => {
    const [, name = '', setter = '', seconds] = message.params;
    const room = client.channel(name)?.reporter;
    if (!room) return 'pass';
    const [nick] = setter.split('!');
    return client.show(room, `Set by ${nick} on ${formatSeconds(seconds)}`, message);
  });

  // A topic that was removed meanwhile brings no reply at all.
  client.events.on('joined', ({ reporter }) => reporter.topic(undefined));
}
