import { styled, type StyledText, UserError } from 'mudlark/plugin-sdk';
import { markReceived } from '../code.js';
import { fromColorTags } from '../color-tags.js';
import type { World } from '../world.js';
import type { Arguments, Functions } from './arguments.js';

export function echoFunctions(world: World): Functions {
  const write = (text: StyledText): void => {
    const lines = text.text.split('\n').length - 1;
    for (let n = 0; n < Math.max(lines, 1); n++) world.machine.supervisor.countAction();
    world.frame.output.write(text);
  };
  return {
    echo: (args) => write(styled(textOf(args))),
    cecho: (args) =>
      write(fromColorTags(markReceived(textOf(args), world.frame.received ?? [], /</))),
    deleteLine: () => world.frame.output.deleteLine(),
  };
}

/** Mudlet takes the name of a window first, where there are two arguments. */
function textOf(args: Arguments): string {
  if (args.at(2) === undefined) return args.string(1);
  if (args.at(1) === 'main') return args.string(2);
  throw new UserError(`there is no window "${args.string(1)}". Only "main" can be written to`);
}
