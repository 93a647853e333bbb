import { isUtf8 } from 'node:buffer';
import { Option } from '../wire/codes.js';
import type { OptionContext, OptionHandler } from './handler.js';
import { Subscription } from './subscription.js';

const CHANNEL = 'gmcp';

/** The Generic MUD Communication Protocol: a name, and then perhaps JSON. */
export function gmcp(context: OptionContext): OptionHandler {
  const { link } = context;
  const subscription = new Subscription();
  const send = (name: string, value: unknown): void =>
    context.send(Option.GMCP, encode(name, value));
  const wantedModules = (): string[] => [
    ...link.hub.data.wanted(link.account, CHANNEL).flatMap(modulesOf),
    ...link.options.gmcpModules,
  ];

  return {
    option: Option.GMCP,
    sides: ['server'],
    channel: CHANNEL,
    encodeData: encode,
    start() {
      subscription.clear();
      send('Core.Hello', { client: 'Mudlark', version: link.hub.version });
      send('Core.Supports.Set', subscription.update(wantedModules()).added.map(withVersion));
    },
    refresh() {
      const { added, removed } = subscription.update(wantedModules());
      if (removed.length > 0) send('Core.Supports.Remove', removed);
      if (added.length > 0) send('Core.Supports.Add', added.map(withVersion));
    },
    receive(payload) {
      // GMCP is meant to be UTF-8, but older games send it as they do their text.
      const message = isUtf8(payload) ? payload.toString() : context.encoding().decode(payload);
      const [name] = /^[^\s\p{Cc}{["]{1,256}/u.exec(message) ?? [];
      if (name) link.data(CHANNEL, name, parseBody(message.slice(name.length).trim()));
    },
  };
}

function encode(name: string, value: unknown): Buffer {
  return Buffer.from(value === undefined ? name : `${name} ${JSON.stringify(value)}`);
}

/** Games differ on where a module's name ends, so `Char.Items.List` asks for each of its levels. */
function modulesOf(name: string): string[] {
  if (name === '*' || /^core(\.|$)/i.test(name)) return [];
  return name.split('.').map((_, index, parts) => parts.slice(0, index + 1).join('.'));
}

function withVersion(module: string): string {
  return module.includes(' ') ? module : `${module} 1`;
}

/** Games leave raw controls in their strings, and send bodies that are no JSON: those stay text. */
function parseBody(body: string): unknown {
  if (body === '') return undefined;
  for (const controls of [undefined, /[^\t\n\r -\uffff]/g, /[^ -\uffff]/g]) {
    try {
      return JSON.parse(controls ? body.replace(controls, escapeForJson) : body);
    } catch {
      continue;
    }
  }
  return body;
}

function escapeForJson(control: string): string {
  return JSON.stringify(control).slice(1, -1);
}
