import {
  type Account,
  type CommandContext,
  type Hub,
  type Input,
  messageOf,
  type Outcome,
  type Parameter,
  UserError,
} from 'mudlark/plugin-sdk';
import { install } from './api/index.js';
import { storagePrefix, type Timers } from './api/timers.js';
import { Machine } from './engine/machine.js';
import { compileFile, type LuaFile, World } from './world.js';

/** Starting a machine takes a moment, in which a world that connects would send its first lines. */
const SPARE_MACHINES = 2;

type LuaCommand = CommandContext<
  { code: Parameter<Input | undefined> },
  { reset: Parameter<boolean>; forget: Parameter<string> }
>;

interface Started {
  readonly world: World;
  readonly timers: Timers;
}

/** Makes each world's state when it is first needed, and runs the plugins' files in them. */
export class Worlds {
  private readonly started = new Map<Account | undefined, Started>();
  private readonly starting = new Map<Account | undefined, Promise<Started>>();
  private readonly files = new Set<LuaFile>();
  private readonly spares: Machine[] = [];

  constructor(private readonly hub: Hub) {
    hub.signals.on('account-connecting', () => this.prepare());
    // A plugin may have been switched back on in a world.
    hub.signals.on('plugin-list-changed', () => this.prepare());
    hub.signals.on('account-removed', ({ account }) => {
      this.drop(account);
      for (const [key] of hub.storage.entries(storagePrefix(account))) hub.storage.delete(key);
    });
  }

  runCommand(context: LuaCommand): Outcome {
    const { args, options, conversation, origin, reply } = context;
    if (!args.code && !options.reset && options.forget === undefined) {
      throw new UserError('Give some code, as in /lua send("look"). /help loaders has the rest.');
    }
    if (options.reset) this.drop(conversation.account);
    const run = ({ world, timers }: Started): Outcome => {
      if (options.forget !== undefined) timers.forget(options.forget);
      if (args.code) return world.evaluate(args.code, conversation, origin);
      reply(options.reset ? 'The Lua state is new.' : `Deleted the timer ${options.forget}.`);
    };
    const state = this.stateOf(conversation.account);
    return state instanceof Promise ? state.then(run) : run(state);
  }

  /** Throws if the file does not compile, or fails in a world that is open now. */
  async addFile(file: LuaFile): Promise<void> {
    const machine = this.spares.pop() ?? (await this.startMachine());
    this.spares.push(machine);
    compileFile(machine, file).release();

    const states = await Promise.all(this.openMuds().map((account) => this.stateOf(account)));
    this.files.add(file);
    file.hub.onEnd(() => {
      this.files.delete(file);
      for (const { world } of this.started.values()) world.forget(file);
    });
    for (const { world } of states) if (appliesTo(file, world)) world.runFile(file);
    await this.prepare();
  }

  /** Starts the states that plugins and stored timers need now, and spares for those to come. */
  async prepare(): Promise<void> {
    const { accounts, storage } = this.hub;
    if (this.files.size === 0 && storage.entries().length === 0) return;
    const hasTimers = (account?: Account): boolean =>
      storage.entries(storagePrefix(account)).length > 0;
    const open = accounts.list().filter(({ state }) => state !== 'disconnected');
    const muds = this.files.size > 0 ? this.openMuds() : [];
    const states = [...muds, ...[undefined, ...open].filter(hasTimers)].map((each) =>
      this.stateOf(each),
    );
    for (const { world } of this.started.values()) this.runFilesIn(world);
    await Promise.all(states);

    const expected = accounts.list().filter((each) => each.autoConnect && !this.started.has(each));
    while (this.spares.length < SPARE_MACHINES + expected.length) {
      this.spares.push(await this.startMachine());
    }
  }

  private openMuds(): Account[] {
    return this.hub.accounts
      .list()
      .filter((account) => account.state !== 'disconnected' || this.started.has(account))
      .filter(({ conversation }) => conversation.kind === 'stream');
  }

  private stateOf(account: Account | undefined): Started | Promise<Started> {
    const known = this.started.get(account) ?? this.starting.get(account);
    if (known) return known;
    const spare = this.spares.pop();
    return spare ? this.open(account, spare) : this.openSoon(account);
  }

  private openSoon(account: Account | undefined, skipped?: LuaFile): Promise<Started> {
    const starting = this.startMachine()
      .then((machine) => this.open(account, machine, skipped))
      .finally(() => this.starting.delete(account));
    this.starting.set(account, starting);
    return starting;
  }

  private open(account: Account | undefined, machine: Machine, skipped?: LuaFile): Started {
    if (this.hub.signal.aborted) throw new UserError('Lua was switched off.');
    const world = new World(this.hub.child(), account, machine);
    const state = { world, timers: install(world) };
    this.started.set(account, state);
    machine.onLost = () => this.replace(world);
    if (skipped && this.files.has(skipped)) world.admit(skipped);
    this.runFilesIn(world);
    return state;
  }

  /** The plugin that ruined the state stays out of the new one, or it might ruin that at once. */
  private replace({ account, conversation, runningFile }: World): void {
    const { notify, signal } = this.hub;
    this.drop(account);
    if (runningFile) {
      const { id } = runningFile;
      notify.warning(
        `The plugin ${id} rests in this world until /plugin reload ${id}.`,
        conversation,
      );
    }
    this.openSoon(account, runningFile).catch((error: unknown) => {
      if (!signal.aborted) notify.error(messageOf(error), conversation);
    });
  }

  private runFilesIn(world: World): void {
    for (const file of [...this.files].filter((each) => appliesTo(each, world))) {
      if (world.hub.signal.aborted) return;
      try {
        world.runFile(file);
      } catch (error) {
        this.hub.notify.error(
          `${file.id} failed to start: ${messageOf(error)}`,
          world.conversation,
        );
      }
    }
  }

  private drop(account: Account | undefined): void {
    this.started.get(account)?.world.hub.dispose();
    this.started.delete(account);
  }

  private startMachine(): Promise<Machine> {
    return Machine.start((step) => this.hub.rules.limit(step));
  }
}

function appliesTo({ id, hub }: LuaFile, { account, conversation }: World): boolean {
  return conversation.kind === 'stream' && hub.plugins.isEnabled(id, account);
}
