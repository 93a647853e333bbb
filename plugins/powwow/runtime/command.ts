import type { Input } from 'mudlark/plugin-sdk';
import type { Context } from './context.js';
import type { Task } from './scheduler.js';

/** One of the commands that start with `#`. */
export interface PowwowCommand {
  readonly name: string;
  /** Its arguments, for `#help`. */
  readonly usage?: string;
  readonly summary: string;
  /** powwow 1.2 does not have it, so aliases and the abbreviations of other commands come first. */
  readonly yieldsName?: boolean;
  /** `args` is all that follows the name and one space. */
  run(args: Input, context: Context): Task | void;
}

/** Maps each name and abbreviation to its command. The first in the alphabet wins. */
export function indexCommands(commands: readonly PowwowCommand[]): Map<string, PowwowCommand> {
  const index = new Map(commands.map((command) => [command.name, command]));
  const rankOf = ({ name, yieldsName }: PowwowCommand): string => (yieldsName ? '1' : '0') + name;
  for (const command of commands.toSorted((a, b) => (rankOf(a) < rankOf(b) ? -1 : 1))) {
    for (let length = 1; length < command.name.length; length++) {
      const abbreviation = command.name.slice(0, length);
      if (!index.has(abbreviation)) index.set(abbreviation, command);
    }
  }
  return index;
}
