import {
  type Conversation,
  Input,
  type KeyPress,
  type Origin,
  UserError,
} from 'mudlark/plugin-sdk';
import { calculate, type Scope } from '../calculator/evaluator.js';
import { expectString, type Value } from '../calculator/values.js';
import type { Definitions } from '../definitions/definitions.js';
import { LARGEST_TEXT } from '../language/limits.js';
import { type Frame, initialValue, isParameter, type Variable } from '../language/variables.js';
import type { MatchedLine } from '../world/matched-line.js';
import type { Session } from '../world/sessions.js';
import type { World } from '../world/world.js';
import type { Run } from './scheduler.js';

/** What set a command off, and where its effects go. */
export interface Setting {
  readonly frame: Frame;
  /** Where messages are shown. */
  readonly conversation: Conversation;
  /** Where text is sent. */
  readonly session: Session;
  /** Whether what is sent is shown too. Defaults to the `echo` option. */
  readonly echo?: boolean;
  /** Set for a line that came through the hub's input. */
  readonly origin?: Origin;
  /** The line that an action or a prompt has matched. */
  readonly line?: MatchedLine;
  readonly press?: KeyPress;
  /** Set while a file is read. An import may only define things. */
  readonly reading?: 'load' | 'import';
  /** Takes the errors, in place of the conversation. */
  report?(message: string): void;
}

/** A command's view of its world. It is also the scope of the command's expressions. */
export class Context implements Scope {
  constructor(
    readonly world: World,
    readonly run: Run,
    readonly setting: Setting,
  ) {}

  with(change: Partial<Setting>): Context {
    return new Context(this.world, this.run, { ...this.setting, ...change });
  }

  get definitions(): Definitions {
    return this.world.definitions;
  }

  get delimiters(): string {
    return this.definitions.settings.delimiters;
  }

  get longestString(): number {
    return Math.min(this.definitions.settings.mem || LARGEST_TEXT, LARGEST_TEXT);
  }

  get timer(): bigint {
    return BigInt(Math.floor(this.world.hub.timers.now())) - this.world.timerStart;
  }

  get map(): string {
    return this.world.map;
  }

  calculate(expression: Input): Value {
    return calculate(expression, this);
  }

  exists(variable: Variable): boolean {
    const { sigil, name } = variable;
    const isNumbered = /^[-\d]/.test(name);
    return isNumbered || isBuiltIn(variable) || this.definitions.variables(sigil).has(name);
  }

  read(variable: Variable): Value {
    const { sigil, name } = variable;
    if (isParameter(variable)) return this.setting.frame.get(sigil, Number(name));
    if (isBuiltIn(variable)) return name === 'prompt' ? this.prompt : this.world.lastLine;
    const value = this.definitions.variables(sigil).get(name);
    if (value === undefined) this.write(variable, initialValue(sigil));
    return value ?? initialValue(sigil);
  }

  write(variable: Variable, value: Value): void {
    const { sigil, name } = variable;
    if (isParameter(variable)) this.setting.frame.set(sigil, Number(name), value);
    else if (!isBuiltIn(variable)) this.definitions.setVariable(sigil, name, value);
    else if (name === 'last_line') this.world.lastLine = expectString(value);
    else if (this.setting.line?.prompt) this.setting.line.prompt = expectString(value);
    else this.world.showPrompt(expectString(value).text);
  }

  /** Answers the user. */
  say(...lines: string[]): void {
    this.list(lines, '');
  }

  list(lines: readonly string[], whenEmpty: string): void {
    for (const line of lines.length > 0 ? lines : [whenEmpty]) {
      this.setting.conversation.write(line);
    }
  }

  /** Says what a command has done, unless the `info` option is off or a file is being read. */
  confirm(text: string): void {
    if (this.definitions.settings.info && !this.setting.reading) this.say(text);
  }

  /** Shows a command, and puts it on the input line for the user to change. */
  offer(command: string): void {
    this.say(command);
    if (!this.setting.reading) {
      this.setting.conversation.editInput({ action: 'set', text: command });
    }
  }

  report(message: string): void {
    if (this.setting.report) this.setting.report(message);
    else this.setting.conversation.write(message, { kind: 'error' });
  }

  refuseInImport(what: string): void {
    if (this.setting.reading !== 'import') return;
    throw new UserError(`${what} is not a definition, so it was left out.`);
  }

  private get prompt(): Input {
    return this.setting.line?.prompt ?? Input.data(this.world.conversation.prompt?.text ?? '');
  }
}

export function isBuiltIn({ sigil, name }: Variable): boolean {
  return sigil === '$' && (name === 'prompt' || name === 'last_line');
}
