import { type AliasMatch, escapeRegex, type Outcome, type TriggerMatch } from 'mudlark/plugin-sdk';
import { receivedIn } from '../code.js';
import type { LuaObject } from '../engine/values.js';
import { fromPcre } from '../pcre.js';
import type { World } from '../world.js';
import type { Arguments, Functions } from './arguments.js';
import { switchesOf } from './switches.js';

/** Triggers and aliases. */
export function matchingFunctions(world: World): Functions {
  const triggers = switchesOf(world, 'trigger');
  const aliases = switchesOf(world, 'alias');
  const withText = (args: Arguments, before: string, after: string): unknown =>
    addTrigger(world, new RegExp(before + escapeRegex(args.string(1)) + after), args);
  return {
    tempTrigger: (args) => withText(args, '', ''),
    tempBeginOfLineTrigger: (args) => withText(args, '^', ''),
    tempExactMatchTrigger: (args) => withText(args, '^', '$'),
    tempRegexTrigger: (args) => addTrigger(world, fromPcre(args.string(1)), args),
    killTrigger: triggers.kill,
    enableTrigger: triggers.enable,
    disableTrigger: triggers.disable,
    tempAlias: (args) => addAlias(world, fromPcre(args.string(1)), args.callback(2)),
    killAlias: aliases.kill,
    enableAlias: aliases.enable,
    disableAlias: aliases.disable,
  };
}

function addTrigger(world: World, regex: RegExp, args: Arguments): unknown {
  let remaining = args.at(3) === undefined ? Infinity : Math.trunc(args.number(3));
  if (remaining < 1) return [undefined, 'the number of times to fire must be 1 or more'];
  const { script } = world.frame;
  const callback = args.callback(2);

  const onMatch = (match: TriggerMatch): void => {
    const { conversation, captures, message } = match;
    const occasion = { script, conversation, match, received: [message.text, ...captures] };
    let isSpared = false;
    world.noteLine(message.text);
    try {
      isSpared = world.rules.fire(id, occasion, () =>
        world.callWithMatches(callback, matchesOf(match, regex, message.text)),
      );
    } finally {
      if (!isSpared && --remaining === 0) world.rules.byId('trigger', id)?.dispose();
    }
  };
  const id = world.rules.add(callback, (options) =>
    script.hub.triggers.add(regex, onMatch, options),
  );
  return id;
}

function addAlias(world: World, regex: RegExp, callback: LuaObject): number {
  const { script } = world.frame;
  const onMatch = (match: AliasMatch): Outcome => {
    const { conversation, origin, captures } = match;
    const tainted = captures.filter((_, index) => match.input(index).hasData());
    const received = [...receivedIn(match.line), ...tainted];
    const awaited: Promise<void>[] = [];
    const command = match.line.text;
    world.rules.fire(id, { script, conversation, origin, received, awaited }, () => {
      world.machine.setGlobal('command', command);
      world.callWithMatches(callback, matchesOf(match, regex, command));
    });
    if (awaited.length > 0) return Promise.all(awaited).then(() => undefined);
  };
  const id = world.rules.add(callback, (options) =>
    script.hub.aliases.add(regex, onMatch, options),
  );
  return id;
}

/** As in Mudlet, groups at the end that took no part are left out, so `if matches[2]` tells. */
function matchesOf(
  { captures, groups }: AliasMatch | TriggerMatch,
  regex: RegExp,
  text: string,
): Map<number | string, string> {
  const again = captures.at(-1) === '' ? regex.exec(text) : undefined;
  const count = (again ?? captures).findLastIndex((capture) => capture !== undefined) + 1;
  const numbered = captures.slice(0, count).map((capture, n) => [n + 1, capture] as const);
  return new Map<number | string, string>([...numbered, ...Object.entries(groups)]);
}
