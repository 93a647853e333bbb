import { existsSync } from 'node:fs';
import {
  type Conversation,
  type Hub,
  inOrder,
  messageOf,
  type Origin,
  type Outcome,
  type Registration,
  type Rule,
  UserError,
} from 'mudlark/plugin-sdk';
import { KINDS } from '../kinds/index.js';
import { watchFile } from './file-watch.js';
import { type RuleHolder, ScriptLine } from './script-line.js';
import { readScript, type Statement, statementsOf } from './script-text.js';

/** A failure after which the rest of a script makes no sense, such as a wait that timed out. */
export class ScriptStopper extends UserError {}

/** After this many, the file is hardly a script at all. */
const MOST_FAILURES = 20;

const RULE_NOUNS = ['rule', ...KINDS.map(({ noun }) => noun)].join('|');
const DEFINES_RULES = new RegExp(
  `^/(source|(${RULE_NOUNS})\\s+(add|enable|disable|remove))\\s`,
  'i',
);

/** One pass through a script. */
interface Run {
  readonly origin: Origin;
  readonly isReload: boolean;
  /** The statements of the version before, if this is a reload. */
  readonly known: ReadonlySet<string>;
  conversation: Conversation;
  failures: number;
}

/** A script file that was sourced in one place, and the rules that it has defined. */
export class Script implements RuleHolder {
  readonly rules = new Set<Rule>();
  private text = '';
  private current: Run | undefined;
  private watch: Registration | undefined;
  /** Where each statement such as `/connect` turned the script, so that a reload need not run it. */
  private readonly turns = new Map<string, Conversation>();

  constructor(
    private readonly hub: Hub,
    readonly file: string,
    readonly home: Conversation,
  ) {}

  get isLoaded(): boolean {
    return this.current !== undefined;
  }

  /** Runs the file in place of its last version. A line that fails is reported, and the rest still run. */
  run(origin: Origin, isReload: boolean): Outcome {
    const text = readScript(this.file);
    const known = new Set(isReload ? statementsOf(this.text).map((old) => old.text) : []);
    const run: Run = { origin, isReload, known, conversation: this.home, failures: 0 };
    this.text = text;
    this.current = run;
    this.watch ??= watchFile(this.hub, this.file, () => this.reload());
    for (const rule of this.rules) rule.dispose();

    const finish = (): void => {
      if (run.failures === 0) return;
      const count = run.failures === 1 ? 'One line' : `${run.failures} lines`;
      throw new UserError(`${count} of ${this.file} failed. Saving the file loads it again.`);
    };
    const outcome = inOrder(statementsOf(text), (statement) => this.perform(statement, run));
    return outcome ? outcome.then(finish) : finish();
  }

  unload(): void {
    this.current = undefined;
    this.watch?.dispose();
    for (const rule of this.rules) rule.dispose();
  }

  adopt(rule: Rule): void {
    this.rules.add(rule);
  }

  disown(rule: Rule): void {
    this.rules.delete(rule);
  }

  private async reload(): Promise<void> {
    if (!existsSync(this.file) || readScript(this.file) === this.text) return;
    await this.run({}, true);
    this.hub.notify.info(`Reloaded ${this.file}.`);
  }

  private perform({ text, line }: Statement, run: Run): Outcome {
    if (run !== this.current) return;
    if (run.isReload && !runsOnReload(text, run.known)) {
      run.conversation = this.turns.get(text) ?? run.conversation;
      return;
    }
    const { origin, isReload } = run;
    const caller = origin.source instanceof ScriptLine ? origin.source : undefined;
    const source = new ScriptLine(this, this.file, line, caller, isReload);
    const show = (conversation: Conversation): void => {
      run.conversation = conversation;
      this.turns.set(text, conversation);
      if (origin.show) origin.show(conversation);
      else conversation.show();
    };
    const depth = (origin.depth ?? 0) + 1;
    // Node 20 takes twenty times as long to add fields after a spread, and scripts can be long.
    const inner = Object.assign({}, origin, {
      typed: false,
      aliases: undefined,
      source,
      depth,
      show,
    });
    try {
      return run.conversation
        .run(text, inner)
        ?.catch((error: unknown) => this.report(error, source, run));
    } catch (error) {
      this.report(error, source, run);
    }
  }

  private report(error: unknown, line: ScriptLine, run: Run): void {
    const message = `${line}: ${messageOf(error)}`;
    if (error instanceof ScriptStopper) throw new ScriptStopper(message);
    this.hub.notify.error(message, run.isReload ? undefined : run.conversation);
    if (++run.failures < MOST_FAILURES) return;
    throw new UserError(`${this.file} was given up after ${MOST_FAILURES} lines had failed.`);
  }
}

/** Saving a file must not log in, connect or reset a variable again. */
function runsOnReload(statement: string, known: ReadonlySet<string>): boolean {
  const isCommand = statement.startsWith('/') && !statement.startsWith('//');
  return DEFINES_RULES.test(statement) || (isCommand && !known.has(statement));
}
