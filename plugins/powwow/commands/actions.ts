import { Input, UserError } from 'mudlark/plugin-sdk';
import { expectString, textOf } from '../calculator/values.js';
import type { Action } from '../definitions/entries.js';
import type { IndexedTable } from '../definitions/indexed-table.js';
import { writeAction } from '../definitions/writing.js';
import { type ActionPattern, regexPattern, wildcardPattern } from '../language/action-pattern.js';
import { excerpt } from '../language/errors.js';
import { closingOf, indexOfUnnested } from '../language/scanner.js';
import { splitAt, splitWord, syntaxOf, trimStart, withoutData } from '../language/syntax.js';
import { isBlank, takeNumber } from '../runtime/arguments.js';
import type { PowwowCommand } from '../runtime/command.js';
import type { Context } from '../runtime/context.js';
import { findEntry, readLabel } from '../runtime/labels.js';

type Kind = 'action' | 'prompt';

/** What stands before a label. */
const FLAGS = /^(?:[>%][+-]?|[<=+-])/;

/** `#action` and `#prompt` differ only in their table. */
class ActionEditor {
  private readonly table: IndexedTable<Action>;

  constructor(
    private readonly kind: Kind,
    private readonly context: Context,
  ) {
    this.table = context.definitions[`${kind}s`];
  }

  run(args: Input): void {
    const { kind, table, context } = this;
    if (isBlank(args)) {
      const lines = table.list().map((action) => this.write(action));
      return context.list(lines, `No ${kind}s are defined.`);
    }
    const text = trimStart(args);
    const [flags] = FLAGS.exec(withoutData(text)) ?? [];
    if (!flags) return this.byPattern(text);

    const afterFlags = text.slice(flags.length);
    if (!/^\S/.test(afterFlags.text)) {
      throw new UserError(`#${kind} ${flags} needs a label right after it.`);
    }
    const [label, rest] = splitWord(afterFlags);
    const { key, group } = readLabel(label, context);
    if (/^[>%]/.test(flags)) return this.define(flags, key, group, rest);

    const action = findEntry(table, key, kind);
    if (flags === '=') context.offer(this.write(action));
    else if (flags === '<') this.remove(action);
    else {
      table.set({ ...action, enabled: flags === '+' });
      context.confirm(`The ${kind} ${key} is ${flags === '+' ? 'on' : 'off'}.`);
    }
  }

  private define(flags: string, key: string, group: string | undefined, text: Input): void {
    const { pattern, command } = this.read(trimStart(text), flags.startsWith('%'));
    if (!command) throw new UserError(`#${this.kind} ${flags}${key} needs pattern=command.`);
    const enabled = !flags.endsWith('-');
    this.store({ key, pattern, command, enabled, group: group ?? this.table.get(key)?.group });
  }

  private byPattern(text: Input): void {
    const { kind, table, context } = this;
    const { pattern, command } = this.read(text, false);
    const old = table.find(pattern.text);
    if (command?.text) {
      const fresh = { key: this.freeLabel(), pattern, enabled: true, group: undefined };
      return this.store({ ...(old ?? fresh), command });
    }
    if (!old) {
      throw new UserError(
        `No #${kind} has the pattern "${excerpt(pattern.text)}". #${kind} lists them.`,
      );
    }
    if (command) this.remove(old);
    else context.offer(this.write(old));
  }

  /** Reads `pattern=command` or `(expression)=command`. */
  private read(text: Input, isRegex: boolean): { pattern: ActionPattern; command?: Input } {
    const mask = syntaxOf(text);
    const unnested = indexOfUnnested(mask, '=');
    const [written, command] = splitAt(text, unnested === -1 ? mask.indexOf('=') : unnested);
    const last = written.text.trimEnd().length - 1;
    // powwow saves a regex that starts with a group just as it is.
    const looksComputed = isRegex ? /^\(\s*(?:["$(%*]|attr|noattr)/ : /^\(/;
    const isComputed = looksComputed.test(mask) && closingOf(mask, 0) === last;
    const source = isComputed ? textOf(this.context.calculate(written.slice(1, last))) : written;
    if (source.text === '') throw new UserError(`An #${this.kind} needs a pattern before its =.`);
    return { pattern: (isRegex ? regexPattern : wildcardPattern)(source, isComputed), command };
  }

  private freeLabel(): string {
    let number = this.table.size + 1;
    while (this.table.get(String(number))) number++;
    return String(number);
  }

  private store(action: Action): void {
    const { table, context } = this;
    const verb = table.get(action.key) ? 'Changed' : 'New';
    table.set(action, context.world.nice);
    context.confirm(`${verb} ${this.write(action)}`);
  }

  private remove({ key }: Action): void {
    this.table.delete(key);
    this.context.confirm(`Deleted the ${this.kind} ${key}.`);
  }

  private write(action: Action): string {
    return writeAction(this.kind, action, this.context.definitions.settings);
  }
}

function declarePrompt(args: Input, context: Context): void {
  const { line, frame } = context.setting;
  if (line?.kind !== 'prompt') throw new UserError('#isprompt works only inside a #prompt.');
  const given = isBlank(args) ? 0 : Number(takeNumber(args, context)[0]);
  if (given < -9) {
    throw new UserError(`#isprompt ${given} would need a $${-given}, and $9 is the last.`);
  }
  const length = given < 0 ? expectString(frame.get('$', -given)).text.length : given;
  line.promptLength = Math.min(length || Infinity, line.text.length);
  line.prompt = Input.data(line.text.slice(0, line.promptLength));
}

const USAGE = '[[<|=|>|%][+|-]label[@group]] [{pattern|(expression)}=[command]]';

export const ACTION_COMMANDS: PowwowCommand[] = [
  {
    name: 'action',
    usage: USAGE,
    summary: 'runs a command for lines that match: > defines, % with a regex, < deletes, = edits',
    run: (args, context) => new ActionEditor('action', context).run(args),
  },
  {
    name: 'prompt',
    usage: USAGE,
    summary: 'like #action, for prompts and the starts of lines',
    run: (args, context) => new ActionEditor('prompt', context).run(args),
  },
  {
    name: 'isprompt',
    usage: '[number|(expression)]',
    summary: 'says how much of the line is the prompt: all, n characters, or with -n as many as $n',
    run: declarePrompt,
  },
];
