import {
  type Command,
  type CommandContext,
  type Commands,
  type Conversation,
  type Input,
  type Origin,
  type Outcome,
  type Parameters,
  type Registration,
  UserError,
} from '../../plugin-sdk/index.js';
import { ConversationList } from '../conversations/conversation-list.js';
import { isPromise, type Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { didYouMean } from '../kernel/suggest.js';
import { ErrorReporter } from '../notifications/error-reporter.js';
import { stoppedIfStuck } from '../plugins/time-limit.js';
import { readArguments, usageOf } from './arguments.js';
import { complete } from './completion.js';
import { Scanner } from './scanner.js';

export interface CommandEntry {
  readonly command: Command;
  readonly owner: Owner;
}

const NAME = /^[a-z][a-z0-9_-]*( [a-z][a-z0-9_-]*)?$/;

/** Every slash command, whoever added it. */
@service()
export class CommandRegistry {
  private readonly byName = new Map<string, CommandEntry[]>();

  constructor(
    @inject(ConversationList) private readonly conversations: ConversationList,
    @inject(ErrorReporter) private readonly errors: ErrorReporter,
  ) {}

  view(owner: Owner): Commands {
    const { frontend } = owner.identity;
    return {
      add: (command) => this.add({ owner, command: command as Command }),
      list: (conversation) =>
        this.entries(frontend, conversation).map(({ command, owner: { id } }) => ({
          name: command.name,
          summary: command.summary,
          usage: usageOf(command),
          owner: id,
        })),
      complete: (line, conversation) => {
        const commands = this.entries(frontend, conversation).map((entry) => entry.command);
        return complete(line, commands, conversation);
      },
    };
  }

  /** The commands that a frontend can give, by name: all, or those that work in a conversation. */
  entries(frontend: string | undefined, conversation?: Conversation): CommandEntry[] {
    return [...this.byName.keys()].sort().flatMap((name) => {
      const usable = this.named(name, frontend).filter(
        (entry) => !conversation || !obstacleTo(entry, conversation),
      );
      return usable.slice(0, 1);
    });
  }

  /** Runs a line that starts with a slash. */
  execute(input: Input, conversation: Conversation, origin: Origin): Outcome {
    const { name, argumentsStart } = this.identify(input, origin.frontend);
    const candidates = this.named(name, origin.frontend);
    const usable = candidates.filter((entry) => !obstacleTo(entry, conversation));
    const [first] = usable;
    if (!first) {
      throw new UserError(
        `/${name} ${candidates.map((entry) => obstacleTo(entry, conversation))[0]}.`,
      );
    }

    // A line of no frontend, such as a trigger's, reaches every frontend that has the command.
    const chosen = first.owner.identity.frontend
      ? usable.filter((entry) => entry.owner.identity.frontend)
      : [first];
    const outcomes = chosen.map((entry) =>
      this.run(entry, new Scanner(input, argumentsStart), conversation, origin),
    );
    if (outcomes.some(isPromise)) return Promise.all(outcomes).then(() => undefined);
  }

  private run(
    { command, owner }: CommandEntry,
    scanner: Scanner,
    conversation: Conversation,
    origin: Origin,
  ): Outcome {
    const { args, options } = readArguments(command, scanner);
    const context = {
      args,
      options,
      conversation,
      origin,
      reply: (text) => void conversation.write(text),
      show: (other) => (origin.show ? origin.show(other) : other.show()),
      conceal: () => this.conversations.concealInput(),
    } satisfies CommandContext<Parameters, Parameters>;
    const { isThirdParty } = owner.identity;
    const call = (): Outcome => command.run(context);
    const fail = (error: unknown): never => {
      throw isThirdParty ? this.errors.blame(owner.identity, error) : error;
    };
    try {
      const outcome = isThirdParty ? stoppedIfStuck(`/${command.name}`, call) : call();
      if (!isPromise(outcome)) return;
      if (command.background) origin.release?.();
      return Promise.resolve(outcome).catch(fail);
    } catch (error) {
      return fail(error);
    }
  }

  private identify(input: Input, frontend?: string): { name: string; argumentsStart: number } {
    const scanner = new Scanner(input, 1);
    const noun = scanner.peekKeyword()?.toLowerCase();
    if (noun === undefined) {
      throw new UserError('A command must follow the slash. /help lists them.');
    }
    scanner.word();
    const verb = scanner.peekKeyword()?.toLowerCase();
    const afterNoun = scanner.offset;

    if (verb !== undefined && this.named(`${noun} ${verb}`, frontend).length > 0) {
      scanner.word();
      return { name: `${noun} ${verb}`, argumentsStart: scanner.offset };
    }
    const isBare = scanner.atEnd || verb?.startsWith('--');
    const plain = this.named(noun, frontend)[0]?.command;
    if (plain && (isBare || plain.args)) return { name: noun, argumentsStart: afterNoun };
    if (isBare && this.named(`${noun} list`, frontend).length > 0) {
      return { name: `${noun} list`, argumentsStart: afterNoun };
    }

    const names = this.entries(frontend).map((entry) => entry.command.name.split(' '));
    const verbs = names.flatMap(([first, second]) => (first === noun && second ? [second] : []));
    if (verbs.length > 0) {
      const hint = verb === undefined ? '' : didYouMean(verb, verbs);
      throw new UserError(`/${noun} takes one of: ${verbs.join(', ')}.${hint}`);
    }
    if (plain) return { name: noun, argumentsStart: afterNoun };
    const hint = didYouMean(`/${noun}`, new Set(names.map(([first]) => `/${first}`)));
    throw new UserError(`There is no command /${noun}.${hint || ' /help lists them.'}`);
  }

  private named(name: string, frontend: string | undefined): CommandEntry[] {
    return (this.byName.get(name) ?? []).filter(({ owner }) => {
      return !frontend || (owner.identity.frontend ?? frontend) === frontend;
    });
  }

  private add(entry: CommandEntry): Registration {
    const { name, protocol } = entry.command;
    if (!NAME.test(name)) {
      throw new Error(`"${name}" cannot name a command. Use "noun" or "noun verb", in lower case.`);
    }
    const present = this.byName.get(name) ?? [];
    const rival = present.find(
      ({ command, owner }) =>
        command.protocol === protocol && owner.identity.frontend === entry.owner.identity.frontend,
    );
    if (rival) throw new UserError(`/${name} is taken by ${rival.owner.identity.name}.`);

    const registration = entry.owner.own('command', () => {
      const others = this.byName.get(name)?.filter((other) => other !== entry) ?? [];
      if (others.length > 0) this.byName.set(name, others);
      else this.byName.delete(name);
    });
    this.byName.set(
      name,
      [...present, entry].sort((a, b) => narrowness(b) - narrowness(a)),
    );
    return registration;
  }
}

/** A frontend's command goes before a protocol's, and that before a general one. */
function narrowness({ command, owner }: CommandEntry): number {
  return (owner.identity.frontend ? 2 : 0) + (command.protocol ? 1 : 0);
}

function obstacleTo(
  { command, owner }: CommandEntry,
  { account, kind }: Conversation,
): string | undefined {
  const { protocol, scope } = command;
  if (protocol && account?.protocol !== protocol) return `works only in ${protocol} worlds`;
  if (scope === 'world' && !account) return 'works only in a world. Open one with /connect';
  if (scope === 'stream' && kind !== 'stream') return "works only in a MUD's own window";
  if (scope === 'room' && kind !== 'room') return 'works only in a room';
  if (owner.isSuspendedIn(account)) return `belongs to ${owner.id}, which is off in this world`;
  return undefined;
}
