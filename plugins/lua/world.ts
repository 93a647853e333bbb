import { basename } from 'node:path';
import {
  type Account,
  type Conversation,
  type Hub,
  Input,
  type Origin,
  type Outcome,
  type Registration,
  type TriggerMatch,
  UserError,
} from 'mudlark/plugin-sdk';
import { literalsOf, receivedIn, toCode } from './code.js';
import type { Machine } from './engine/machine.js';
import { PRELUDE } from './engine/prelude.js';
import { type LuaObject, releaseAll } from './engine/values.js';
import { Output } from './output.js';
import { RuleTable } from './rule-table.js';

export interface LuaFile {
  readonly id: string;
  /** The file's own view of the hub. */
  readonly hub: Hub;
  readonly path: string;
  readonly source: string;
}

/** A plugin in one world, or what `/lua` has run there. It owns the rules that its code makes. */
export interface Script {
  readonly hub: Hub & Registration;
  readonly file?: LuaFile;
}

/** Why Lua is running. */
export interface Occasion {
  readonly script: Script;
  readonly conversation: Conversation;
  readonly origin?: Origin;
  readonly match?: TriggerMatch;
  /** The text from the network that it was handed. */
  readonly received?: readonly string[];
  /** Takes work that goes on after the run, to wait for it. */
  readonly awaited?: Promise<void>[];
}

export interface Frame extends Occasion {
  readonly output: Output;
}

/** One world's Lua state, or the console's. As in a Mudlet profile, all its scripts share globals. */
export class World {
  readonly rules: RuleTable;
  readonly conversation: Conversation;
  /** The owner of what `/lua` makes. */
  readonly typed: Script;
  /** Strings that stand whole in the user's own code, and so hold no received text. */
  readonly literals = new Set<string>();
  private readonly scripts = new Map<LuaFile, Script>();
  private current: Frame | undefined;
  private helpers!: { storeData: LuaObject; evaluate: LuaObject };
  private unseenLine: string | undefined;
  private matches: object = {};

  constructor(
    readonly hub: Hub & Registration,
    readonly account: Account | undefined,
    readonly machine: Machine,
  ) {
    this.conversation = account?.conversation ?? hub.conversations.console;
    this.rules = new RuleTable(this);
    this.typed = { hub };
    hub.onEnd(() => {
      machine.supervisor.isClosed = true;
      for (const script of this.scripts.values()) script.hub.dispose();
    });
  }

  /** The run under way. After one was cut off, it is that one. */
  get frame(): Frame {
    if (!this.current) throw new UserError('Only a running script can do that.');
    return this.current;
  }

  get runningFile(): LuaFile | undefined {
    return this.current?.script.file;
  }

  /** Call this once the host's functions are defined. */
  open(): void {
    const prelude = this.machine.compile(PRELUDE, 'built-in');
    const [storeData, evaluate] = this.machine.call(prelude) as [LuaObject, LuaObject];
    this.helpers = { storeData, evaluate };
  }

  run<Result>(occasion: Occasion, work: () => Result): Result {
    const outer = this.current;
    const output = new Output(occasion.conversation, occasion.match);
    this.current = { ...occasion, output };
    try {
      return this.machine.supervisor.run(() => {
        if (this.unseenLine !== undefined) this.machine.setGlobal('line', this.unseenLine);
        this.unseenLine = undefined;
        return work();
      });
    } finally {
      this.current = outer;
      output.close();
    }
  }

  /** Calls a function, and gives whether its first result is true to Lua. */
  call(callee: LuaObject, args?: readonly unknown[]): boolean {
    const results = this.machine.call(callee, args);
    releaseAll(results);
    return results[0] !== undefined && results[0] !== false;
  }

  /** Afterwards `matches` is that of the rule that set this one off, or else empty. */
  callWithMatches(callee: LuaObject, matches: object): boolean {
    const outer = this.matches;
    this.machine.setGlobal('matches', (this.matches = matches));
    try {
      return this.call(callee);
    } finally {
      this.matches = outer;
      if (!this.machine.supervisor.isClosed) this.machine.setGlobal('matches', outer);
    }
  }

  /** Lua gets it only when it next runs, so that lines cost nothing meanwhile. */
  noteLine(text: string): void {
    this.unseenLine = text;
  }

  storeData(path: readonly string[], value: unknown, merges: boolean): void {
    const occasion = { script: this.typed, conversation: this.conversation };
    this.run(occasion, () => this.call(this.helpers.storeData, [path, value, merges]));
  }

  /** Runs the code of a `/lua` line, and shows its values if the user typed it. */
  evaluate(line: Input, conversation: Conversation, origin: Origin): Outcome {
    const awaited: Promise<void>[] = [];
    const received = receivedIn(line);
    this.learnLiterals(line);
    this.run({ script: this.typed, conversation, origin, received, awaited }, () => {
      this.compileLine(toCode(line)).use((chunk) =>
        origin.typed ? this.call(this.helpers.evaluate, [chunk]) : this.call(chunk),
      );
    });
    if (awaited.length > 0) return Promise.all(awaited).then(() => undefined);
  }

  /** Runs a plugin's file, unless it has run here. If it fails, what it has made ends. */
  runFile(file: LuaFile): void {
    if (this.scripts.has(file)) return;
    const script = this.admit(file);
    this.learnLiterals(Input.from(file.source));
    try {
      this.run({ script, conversation: this.conversation }, () =>
        compileFile(this.machine, file).use((chunk) => this.call(chunk)),
      );
    } catch (error) {
      script.hub.dispose();
      throw error;
    }
  }

  /** Counts a file as having run here. */
  admit(file: LuaFile): Script {
    const script = { hub: file.hub.child(), file };
    this.scripts.set(file, script);
    return script;
  }

  forget(file: LuaFile): void {
    this.scripts.delete(file);
  }

  private compileLine(code: string): LuaObject {
    try {
      return this.machine.compile(`return ${code}`, 'lua');
    } catch {
      return this.machine.compile(code, 'lua');
    }
  }

  private learnLiterals(source: Input): void {
    for (const literal of literalsOf(source)) this.literals.add(literal);
  }
}

export function compileFile(machine: Machine, { path, source }: LuaFile): LuaObject {
  return machine.compile(source.replace(/^#.*/, ''), basename(path));
}
