import {
  type Account,
  arg,
  type Conversation,
  fromAnsi,
  type Hub,
  Input,
  type Origin,
  type Outcome,
  parsePattern,
  type PluginAction,
  type Registration,
  type TriggerMatch,
  UserError,
} from 'mudlark/plugin-sdk';
import { type Emit, FEEDS, placeOf } from './events.js';
import type { Instruction } from './instructions.js';

const MOST_REGISTERED = 50_000;

interface Place {
  readonly world?: string | null;
  readonly conversation?: string | null;
}

/** Does what a child asks for. */
export class Performer {
  readonly actions = new Set<PluginAction>();
  private readonly registered = new Map<string, Registration>();
  /** Its own aliases do not take the lines that it runs, or one that wraps a word would never end. */
  private readonly aliases = new Set<string>();

  constructor(
    private readonly hub: Hub,
    private readonly emit: Emit,
  ) {}

  perform(instruction: Exclude<Instruction, { do: 'ready' }>): Outcome {
    switch (instruction.do) {
      case 'listen':
        for (const event of instruction.events) {
          this.register('listen', event, (hub) => FEEDS[event](hub, this.emit));
        }
        return;
      case 'send':
        return this.conversationAt(instruction).send(instruction.text);
      case 'echo':
        return void this.conversationAt(instruction).write(fromAnsi(instruction.text));
      case 'run':
        return this.run(instruction);
      case 'data':
        return this.sendData(instruction);
      case 'trigger':
        return this.addTrigger(instruction);
      case 'alias':
        return this.addAlias(instruction);
      case 'timer':
        return this.addTimer(instruction);
      case 'command':
        return this.addCommand(instruction);
      case 'action':
        return this.addAction(instruction);
      case 'remove':
        return this.registered.get(`${instruction.kind} ${instruction.name}`)?.dispose();
      case 'set':
        return this.setVariable(instruction);
      case 'get':
        return this.getVariable(instruction);
    }
  }

  private run({ line, values = [], ...place }: Instruction<'run'>): Outcome {
    const input = Input.join([line, ...values.flatMap((value) => [' ', Input.data(value)])]);
    const origin: Origin = { aliases: [...this.aliases] };
    return this.conversationAt(place).run(input, origin);
  }

  private sendData({ channel = 'gmcp', name, value, ...place }: Instruction<'data'>): void {
    const { account, title } = this.conversationAt(place);
    if (account && this.hub.data.send(account, channel, name, value)) return;
    throw new UserError(`${name} was not sent: ${title} has not agreed to ${channel}.`);
  }

  private addTrigger({ name, pattern, gag, once, world }: Instruction<'trigger'>): void {
    const { regex } = parsePattern(pattern.startsWith('/') ? pattern : `"${pattern}"`);
    const options = { name, once, account: this.accountOf(world), everywhere: true, bounded: true };
    const onMatch = (match: TriggerMatch): void => {
      const { conversation, message, captures, groups } = match;
      if (gag) match.gag();
      const { from = null, text } = message;
      this.emit('trigger', { name, ...placeOf(conversation), from, text, captures, groups });
    };
    this.register('trigger', name, (hub) => {
      hub.triggers.add(regex, onMatch, { ...options, onEnd: hub.dispose });
    });
  }

  private addAlias({ name, world }: Instruction<'alias'>): void {
    const account = this.accountOf(world);
    this.register('alias', name, (hub) => {
      hub.aliases.add(
        name,
        ({ conversation, captures: [text] }) =>
          this.emit('alias', { name, ...placeOf(conversation), text }),
        { account, bounded: true },
      );
      this.aliases.add(name);
      hub.onEnd(() => this.aliases.delete(name));
    });
  }

  private addTimer({ name, delay, repeat }: Instruction<'timer'>): void {
    this.register('timer', name, (hub) => {
      const fire = (): void => this.emit('timer', { name });
      hub.timers[repeat ? 'every' : 'after'](delay, fire, { name, onEnd: hub.dispose });
    });
  }

  private addCommand({ name, summary = '' }: Instruction<'command'>): void {
    this.register('command', name, (hub) => {
      hub.commands.add({
        name,
        summary,
        args: { text: arg.rest({ optional: true }) },
        run: ({ args: { text = '' }, conversation }) =>
          this.emit('command', { name, ...placeOf(conversation), text }),
      });
    });
  }

  private addAction({ name }: Instruction<'action'>): void {
    this.register('action', name, (hub) => {
      const run = (): void => this.emit('action', { name, ...placeOf(hub.conversations.current) });
      const action = { label: name, run };
      this.actions.add(action);
      hub.onEnd(() => this.actions.delete(action));
    });
  }

  private setVariable({ name, value, world }: Instruction<'set'>): void {
    if (value === null) this.hub.variables.delete(name, this.accountOf(world));
    else this.hub.variables.set(name, value, this.accountOf(world));
  }

  private getVariable({ name, world = null }: Instruction<'get'>): void {
    const value = this.hub.variables.get(name, this.accountOf(world))?.text ?? null;
    this.emit('variable', { name, world, value });
  }

  /** Makes something in place of the one of that kind and name. */
  private register(kind: string, name: string, make: (hub: Hub & Registration) => void): void {
    const key = `${kind} ${name}`;
    this.registered.get(key)?.dispose();
    if (this.registered.size >= MOST_REGISTERED) {
      throw new UserError('A plugin can have 50,000 rules and commands. Remove some first.');
    }
    const scope = this.hub.child();
    this.registered.set(key, scope);
    scope.onEnd(() => this.registered.delete(key));
    try {
      make(scope);
    } catch (error) {
      scope.dispose();
      throw error;
    }
  }

  private accountOf(world: Place['world']): Account | undefined {
    if (!world) return undefined;
    const account = this.hub.accounts.find(world);
    if (account) return account;
    throw new UserError(`There is no world ${world}.`);
  }

  private conversationAt({ world, conversation }: Place): Conversation {
    const account = this.accountOf(world);
    if (!conversation) return account?.conversation ?? this.hub.conversations.current;
    const found = this.hub.conversations.find(conversation, account);
    if (found && (!account || found.account === account)) return found;
    throw new UserError(`There is no open conversation ${conversation}.`);
  }
}
