import type { World } from '../world.js';
import type { Functions } from './arguments.js';

/** The metamethods of `vars`. What Lua stores is data, since it may have come from the network. */
export function variableFunctions({ hub: { variables }, account }: World): Functions {
  return {
    readVariable: (args) => variables.get(args.string(2), account)?.text,
    writeVariable(args) {
      const value = args.at(3);
      if (value === undefined) variables.delete(args.string(2), account);
      else {
        const text = typeof value === 'boolean' ? String(value) : args.string(3);
        variables.set(args.string(2), text, account);
      }
    },
  };
}
