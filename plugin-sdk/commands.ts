import type { Conversation } from './conversations.js';
import type { Input } from './input.js';
import type { Outcome, Registration } from './lifetime.js';
import type { TextLike } from './text/styled-text.js';

/** Where a line came from. Pass it on when one line runs another. */
export interface Origin {
  /** The user entered this very line. */
  readonly typed?: boolean;
  /** The id of the frontend that it was entered in. */
  readonly frontend?: string;
  /** The script that it stands in. Rules that it defines belong to that file. */
  readonly source?: { readonly file: string; readonly line: number };
  /** The aliases that it is an expansion of, outermost first. */
  readonly aliases?: readonly string[];
  /** How many lines deep it is nested. */
  readonly depth?: number;
  /** Turns whoever runs the line, a frontend or a script, to another conversation. */
  show?(conversation: Conversation): void;
  /** Lets the user's next line run before this one has finished. */
  release?(): void;
}

/** A `/regex/flags`, or a `"text"` in which `*` captures and an outer `^` or `$` anchors. */
export interface Pattern {
  /** As it would be typed. */
  readonly source: string;
  readonly regex: RegExp;
}

interface ParameterOptions {
  readonly help?: string;
  readonly optional?: boolean;
  /** Offers values for completion. The hub keeps those that start with what is typed. */
  complete?(conversation: Conversation): readonly string[];
}

export interface Parameter<Value = unknown> extends ParameterOptions {
  readonly type: 'word' | 'int' | 'pattern' | 'rest' | 'body' | 'flag';
  /** The only words that it takes. */
  readonly choices?: readonly string[];
  /** Carries the value's type. It is never set. */
  readonly value?: Value;
}

interface ParameterBuilder<Value> {
  (options: ParameterOptions & { optional: true }): Parameter<Value | undefined>;
  (options?: ParameterOptions): Parameter<Value>;
}

function builderOf<Value>(type: Parameter['type']): ParameterBuilder<Value> {
  return (options?: ParameterOptions) => ({ type, ...options });
}

/** Builders for a command's arguments and options. */
export const arg = {
  /** One word, or several in double quotes. */
  word: builderOf<string>('word'),
  int: builderOf<number>('int'),
  pattern: builderOf<Pattern>('pattern'),
  /** The rest of the line, as text. */
  rest: builderOf<string>('rest'),
  /** The rest of the line, to run later: it keeps track of which parts are only data. */
  body: builderOf<Input>('body'),
  /** One of a few words. */
  choice: <const Choice extends string>(
    choices: readonly Choice[],
    options?: Omit<ParameterOptions, 'optional'>,
  ): Parameter<Choice> => ({ type: 'word', choices, ...options }),
  /** An option that takes no value. */
  flag: (options?: { help?: string }): Parameter<boolean> => ({ type: 'flag', ...options }),
};

export type Parameters = Readonly<Record<string, Parameter>>;
type ValueOf<P> = P extends Parameter<infer Value> ? Value : never;
type ArgumentsOf<P extends Parameters> = { readonly [Key in keyof P]: ValueOf<P[Key]> };

export interface CommandContext<Args extends Parameters, Options extends Parameters> {
  readonly args: ArgumentsOf<Args>;
  readonly options: Partial<ArgumentsOf<Options>>;
  /** Where the command was given. */
  readonly conversation: Conversation;
  readonly origin: Origin;
  /** Answers in that conversation. */
  reply(text: TextLike): void;
  /** Turns whoever gave the command to another conversation. */
  show(conversation: Conversation): void;
  /** Says that the line holds a secret, which keeps it out of the input history. */
  conceal(): void;
}

export interface Command<
  Args extends Parameters = Parameters,
  Options extends Parameters = Parameters,
> {
  /** `noun`, or `noun verb`. A bare noun runs its `list`. */
  readonly name: string;
  /** One line. */
  readonly summary: string;
  /** More for `/help`, such as examples. */
  readonly help?: string;
  /** In order. */
  readonly args?: Args;
  /** Written `--name` or `--name VALUE`, anywhere before an argument that takes the rest. */
  readonly options?: Options;
  /** Where it works: in any conversation of a `world`, or in one kind. Defaults to everywhere. */
  readonly scope?: 'world' | 'stream' | 'room';
  /** Works only in worlds of this protocol. Several protocols may each have a command of one name. */
  readonly protocol?: string;
  /** The user's next line does not wait for it. Scripts and rule bodies still do. */
  readonly background?: boolean;
  /** Throw a `UserError` to refuse. */
  run(context: CommandContext<Args, Options>): Outcome;
}

export interface CommandSummary {
  readonly name: string;
  readonly summary: string;
  /** Such as `/msg WHO TEXT`. */
  readonly usage: string;
  /** The id of its plugin. */
  readonly owner: string;
}

export interface Commands {
  add<
    Args extends Parameters = Record<never, never>,
    Options extends Parameters = Record<never, never>,
  >(
    command: Command<Args, Options>,
  ): Registration;
  /** The commands, by name. With a conversation, only those that work there. */
  list(conversation?: Conversation): CommandSummary[];
  /** What may stand in place of the end of an unfinished command line, from `start` on. */
  complete(line: string, conversation: Conversation): { start: number; candidates: string[] };
}
