import { type Account, type Hub, Input, type Rule, type TriggerMatch } from 'mudlark/plugin-sdk';
import type { Action } from '../definitions/entries.js';
import type { Table } from '../definitions/table.js';
import { call, runWithParameters } from '../runtime/interpreter.js';
import { MatchedLine } from './matched-line.js';
import { mirror } from './mirror.js';
import type { World } from './world.js';

type Kind = MatchedLine['kind'];

export interface ActionWatch {
  readonly kind: Kind;
  readonly table: Table<Action>;
  readonly on: 'lines' | 'display';
  /** Added to each rule's priority. */
  readonly precedence: number;
  accepts(match: TriggerMatch): boolean;
  /** `run` runs the command, and gives the line as that has left it. */
  handle(match: TriggerMatch, run: () => MatchedLine): void;
}

/** Puts a table in the hub's trigger index. Only the first entry that matches a line runs. */
export function watchTable(hub: Hub, account: Account, world: World, watch: ActionWatch): void {
  const { kind, table, on, precedence } = watch;
  const surroundings = { scope: world.idleContext(), limit: hub.rules.limit };

  const register = ({ key, pattern, group }: Action, priority: number): Rule => {
    let captures: readonly (string | undefined)[] | undefined;
    const when = (match: TriggerMatch): boolean => {
      captures = watch.accepts(match)
        ? pattern.match(match.message, match.captures, surroundings)
        : undefined;
      return captures !== undefined;
    };
    const handler = (match: TriggerMatch): void =>
      watch.handle(match, () => runAction(world, kind, table.get(key), match, captures ?? []));
    const options = { kind, name: key, chain: kind, on, account, group, bounded: true, when };
    return hub.triggers.add(pattern.sieve, handler, {
      ...options,
      priority: priority + precedence,
    });
  };
  mirror(hub, table, { register, basisOf: ({ pattern }) => pattern });
}

function runAction(
  world: World,
  kind: Kind,
  action: Action | undefined,
  match: TriggerMatch,
  captures: readonly (string | undefined)[],
): MatchedLine {
  const line = new MatchedLine(match, world.definitions, kind);
  if (!action) return line;
  const parameters = captures.map((capture) => Input.data(capture ?? ''));
  parameters[0] = Input.data(line.text);
  world.start({ conversation: match.conversation, line }, (context) =>
    call(parameters, context, (inner) => runWithParameters(action.command, inner)),
  );
  return line;
}

/** `isPrompt` tells which whole lines a `#prompt` has claimed. */
export function watchActions(
  hub: Hub,
  account: Account,
  world: World,
  isPrompt: (match: TriggerMatch) => boolean,
): void {
  const { definitions } = world;
  watchTable(hub, account, world, {
    kind: 'action',
    table: definitions.actions,
    on: 'lines',
    precedence: 0,
    accepts: (match) => match.message.kind !== 'prompt' && !isPrompt(match),
    handle(match, run) {
      const { autoprint } = definitions.settings;
      if (!run().close() && !autoprint) match.gag();
    },
  });
}
