import { setImmediate as nextTurn } from 'node:timers/promises';
import { Input, UserError } from 'mudlark/plugin-sdk';
import { expandWalk, isDirection, isWalk } from '../language/directions.js';
import { Abort, excerpt, LimitReached } from '../language/errors.js';
import { unescape } from '../language/escapes.js';
import { DEEPEST_CALLS, MOST_LOOPS } from '../language/limits.js';
import { checkNesting, opensWith, splitCommands, takeBracketed } from '../language/scanner.js';
import { substituteJustInTime, substituteParameters } from '../language/substitution.js';
import { skipSpace, splitWord, trimStart, withoutData } from '../language/syntax.js';
import { Frame } from '../language/variables.js';
import { findWords } from '../language/words.js';
import type { Context } from './context.js';
import { isHubCommand, runInHub, sendText } from './hand-over.js';
import type { Task } from './scheduler.js';

/** After this many commands, the hub gets a turn to read keys and sockets. */
const COMMANDS_PER_TURN = 20_000;

/** Runs a line as if it had been typed: one command after another. */
export function* runLine(line: Input, context: Context): Task {
  for (const command of splitCommands(line)) yield* runCommand(command, context);
}

/** Runs the one command of a definition, branch or loop, after its holes are filled and escapes read. */
export function* runBody(body: Input, context: Context): Task {
  if (body.text !== '') yield* runFilled(body, context);
}

/** Runs a body with `$0` to `$9` and `@0` to `@9` filled in. */
export function* runWithParameters(body: Input, context: Context): Task {
  if (body.text !== '') {
    yield* runFilled(substituteParameters(body, context.setting.frame), context);
  }
}

function runFilled(body: Input, context: Context): Task {
  return runCommand(unescape(substituteJustInTime(body, context)), context, true);
}

/** Runs `work` with parameters of its own, as an alias, action or loop does. */
export function* call(
  parameters: (Input | undefined)[],
  context: Context,
  work: (inner: Context) => Task,
): Task {
  const { run } = context;
  try {
    if (++run.calls >= DEEPEST_CALLS) {
      throw new LimitReached(
        `Aliases, actions and loops are nested ${DEEPEST_CALLS} deep. Does one call itself?`,
      );
    }
    yield* work(context.with({ frame: new Frame(parameters) }));
  } finally {
    run.calls--;
  }
}

export function* repeat(count: bigint, body: Input, context: Context): Task {
  if (count < 0 || count > MOST_LOOPS) {
    throw new Abort(`A command can be repeated 0 to ${MOST_LOOPS} times, not ${count}.`);
  }
  for (let done = 0; done < count; done++) yield* runBody(body, context);
}

/** Each step may be an alias. */
export function* walk(steps: string, context: Context): Task {
  const { world } = context;
  const before = world.map;
  for (const step of steps) yield* runCommand(Input.from(step), context);
  world.setMap(before + steps);
}

/** A refusal is reported here and the next command runs. Anything else ends the line. */
export function* runCommand(command: Input, context: Context, isUnescaped = false): Task {
  const { run } = context;
  try {
    checkNesting(++run.depth);
    if (++run.commands % COMMANDS_PER_TURN === 0) yield nextTurn();
    if (run.stopped) throw new Abort('Stopped.');
    if (context.definitions.settings.debug) context.say(`#running: ${command.text}`);
    const task = dispatch(command, context, isUnescaped);
    if (task) yield* task;
  } catch (error) {
    if (error instanceof Abort || !(error instanceof UserError)) throw error;
    context.report(error.message);
  } finally {
    run.depth--;
  }
}

function dispatch(command: Input, context: Context, isUnescaped: boolean): Task | void {
  const trimmed = trimStart(command);
  if (trimmed.startsWith('{')) return runLine(takeBracketed(trimmed, '{')[0], context);

  const { aliases, settings } = context.definitions;
  const [word, args] = splitWord(trimmed);
  const isOwnWord = !word.hasData();
  const alias = isOwnWord ? aliases.get(word.text) : undefined;
  const isBuiltIn = trimmed.startsWith('#') && !(alias && !namesCommand(word, context));
  if (isBuiltIn) return runBuiltIn(trimmed.slice(1), context);
  if (alias?.enabled) return runAlias(alias.command, args, context);
  if (isHubCommand(trimmed, context)) return runInHub(trimmed, context);

  const text = isUnescaped ? command : unescape(command);
  if (settings.speedwalk && isOwnWord && trimmed.text.length > 1 && isWalk(trimmed.text)) {
    return walk(expandWalk(trimmed.text), context);
  }
  const isStep =
    isDirection(trimmed.text) && context.setting.session.account === context.world.account;
  if (isStep) context.world.setMap(context.world.map + trimmed.text);
  return sendText(text, context);
}

/** An alias cannot take the name of one of powwow's own commands, or an abbreviation of it. */
function namesCommand(word: Input, context: Context): boolean {
  const command = context.world.commands.get(word.text.slice(1));
  return command !== undefined && !command.yieldsName;
}

function runAlias(body: Input, args: Input, context: Context): Task {
  const words = findWords(args.text, context.delimiters, 9).map((word) => args.slice(...word));
  const { echo, press } = context.setting;
  const expansion = echo && !press ? context.with({ echo: undefined }) : context;
  return call([args, ...words], expansion, (inner) => runWithParameters(body, inner));
}

/** `text` is what follows the `#`. */
function runBuiltIn(text: Input, context: Context): Task | void {
  if (opensWith(text, '(')) {
    const [expression] = takeBracketed(text, '(');
    if (expression.text.trim() !== '') context.calculate(expression);
    return;
  }
  const [count] = /^\d+/.exec(text.text) ?? [];
  if (count) {
    return repeat(BigInt(count.slice(0, 20)), skipSpace(text.slice(count.length)), context);
  }

  const mask = withoutData(text);
  const isComment = /^(?:\s|$)/.test(mask);
  if (isComment) return;
  const [name = ''] = /^(?:[#!]|[A-Za-z-]+(?=[\s(=]|$))/.exec(mask) ?? [];
  const command = context.world.commands.get(name);
  if (command) return command.run(skipSpace(text.slice(name.length)), context);
  throw new UserError(
    `There is no command #${excerpt(splitWord(text)[0].text)}. #help lists them, and \\# sends a #.`,
  );
}
