import { Option } from '../wire/codes.js';
import type { OptionContext, OptionHandler } from './handler.js';
import { formatVariable, parseVariables, type MsdpValue } from './msdp-format.js';
import { Subscription } from './subscription.js';

/** The MUD Server Data Protocol: variables that the server reports as they change. */
export function msdp(context: OptionContext): OptionHandler {
  const { link } = context;
  const subscription = new Subscription();
  const encodeData = (name: string, value: unknown): Buffer =>
    formatVariable(name, value, context.encoding());

  function refresh(): void {
    const wanted = link.hub.data.wanted(link.account, 'msdp').filter((name) => /^\w+$/.test(name));
    const { added, removed } = subscription.update(wanted.map((name) => name.toUpperCase()));
    // One name a command, as not every server reads arrays.
    for (const name of removed) context.send(Option.MSDP, encodeData('UNREPORT', name));
    for (const name of added) context.send(Option.MSDP, encodeData('REPORT', name));
  }

  return {
    option: Option.MSDP,
    sides: ['server'],
    channel: 'msdp',
    encodeData,
    start: refresh,
    stop: () => subscription.clear(),
    refresh,
    receive(payload) {
      for (const [name, value] of parseVariables(payload, context.encoding())) {
        link.data('msdp', name, value);
      }
    },
  };
}

/** The MUD Server Status Protocol: facts about the game. A name that is repeated makes a list. */
export function mssp({ link, encoding }: OptionContext): OptionHandler {
  return {
    option: Option.MSSP,
    sides: ['server'],
    channel: 'mssp',
    receive(payload) {
      const facts = new Map<string, MsdpValue[]>();
      for (const [name, value] of parseVariables(payload, encoding())) {
        const values = facts.get(name) ?? [];
        values.push(value);
        facts.set(name, values);
      }
      for (const [name, values] of facts) {
        link.data('mssp', name, values.length > 1 ? values.flat() : values[0]);
      }
    },
  };
}
