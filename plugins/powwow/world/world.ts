import {
  type Account,
  type Conversation,
  fromAnsi,
  type Hub,
  type Input,
  messageOf,
  type Registration,
} from 'mudlark/plugin-sdk';
import { Definitions } from '../definitions/definitions.js';
import { describeFailure } from '../language/errors.js';
import { LONGEST_MAP } from '../language/limits.js';
import { EMPTY } from '../language/syntax.js';
import { Frame } from '../language/variables.js';
import type { PowwowCommand } from '../runtime/command.js';
import { Context, type Setting } from '../runtime/context.js';
import { finishPrinting } from '../runtime/printing.js';
import { Run, Scheduler, type Task } from '../runtime/scheduler.js';
import { watchActions } from './actions.js';
import { Delays } from './delays.js';
import { Keyboard } from './keyboard.js';
import { watchKeys } from './keys.js';
import { watchMarks } from './marks.js';
import { Prompts } from './prompts.js';
import { Recorders } from './recorders.js';
import { RemoteEditing } from './remote-editing.js';
import { Saver } from './saver.js';
import { Sessions } from './sessions.js';
import { watchTraffic } from './traffic.js';

/** One world's powwow: what a running powwow process would hold. */
export class World {
  readonly definitions = new Definitions(() => this.saver.noteChange());
  readonly scheduler = new Scheduler();
  readonly saver: Saver;
  readonly sessions: Sessions;
  readonly keyboard: Keyboard;
  readonly delays: Delays;
  readonly prompts: Prompts;
  readonly recorders: Recorders;
  readonly remoteEditing: RemoteEditing;
  /** Lines on their way to the hub, which must not come back. */
  readonly handedOver = new WeakSet<Input>();
  /** The worlds whose text is shown here too. */
  readonly snooped = new Set<Account>();
  readonly traffic = { received: 0, sent: 0 };

  /** What relative paths start from. */
  folder = process.cwd();
  /** Where a bare `#save` writes. */
  file: string | undefined;
  /** `#nice`: the place of new actions and marks. */
  nice = 0;
  /** `#setvar lines`, if it was set. */
  lines: number | undefined;
  /** When `timer` was zero. */
  timerStart: bigint;
  lastLine = EMPTY;
  private steps = '';
  private readonly topFrame = new Frame();

  constructor(
    readonly hub: Hub & Registration,
    readonly account: Account,
    readonly commands: ReadonlyMap<string, PowwowCommand>,
  ) {
    this.timerStart = BigInt(Math.floor(hub.timers.now()));
    this.saver = new Saver(this);
    this.sessions = new Sessions(this);
    this.keyboard = new Keyboard(this);
    this.delays = new Delays(this);
    this.prompts = new Prompts(this);
    this.recorders = new Recorders(this);
    this.remoteEditing = new RemoteEditing(this);
    this.attach(account);
    watchTraffic(this);
    hub.onEnd(() => this.scheduler.stop());
  }

  get conversation(): Conversation {
    return this.account.conversation;
  }

  /** The directions walked, a letter a step. */
  get map(): string {
    return this.steps;
  }

  setMap(steps: string): void {
    this.steps = steps.slice(-LONGEST_MAP);
  }

  showPrompt(text: string): void {
    this.prompts.show(fromAnsi(text));
  }

  /** Applies the actions, marks and keys to an account. */
  attach(account: Account): void {
    const hub = this.hub.child();
    hub.signals.on('account-removed', (event) => event.account === account && hub.dispose());
    watchActions(hub, account, this, ({ message }) => this.prompts.hasClaimed(message));
    watchMarks(hub, account, this.definitions);
    watchKeys(hub, account, this);
  }

  /** For expressions outside any command. */
  idleContext(): Context {
    return this.contextFor({}, new Run());
  }

  /** Runs `work` now, or when its turn comes, and reports how it fails. */
  start(setting: Partial<Setting>, work: (context: Context) => Task, onEnd?: () => void): void {
    if (this.hub.signal.aborted) return onEnd?.();
    const { origin } = setting;
    let context: Context | undefined;
    this.scheduler.add({
      isFromPlugin: origin !== undefined && !origin.typed && !origin.source,
      begin: (run) => work((context = this.contextFor(setting, run))),
      end: (error) => {
        if (!this.hub.signal.aborted) this.tidyUp(context ?? this.idleContext(), error);
        onEnd?.();
      },
    });
  }

  /** Like `start`, and gives the result, or nothing if it failed or was stopped. */
  finish<Result>(
    setting: Partial<Setting>,
    work: (context: Context) => Task<Result>,
  ): Promise<Result | undefined> {
    let result: Result | undefined;
    function* keepResult(context: Context): Task {
      result = yield* work(context);
    }
    return new Promise((resolve) => this.start(setting, keepResult, () => resolve(result)));
  }

  private contextFor(setting: Partial<Setting>, run: Run): Context {
    const { conversation = this.conversation } = setting;
    const session = this.sessions.of(conversation.account) ?? this.sessions.main;
    return new Context(this, run, { frame: this.topFrame, conversation, session, ...setting });
  }

  private tidyUp(context: Context, error: unknown): void {
    finishPrinting(context);
    if (error !== undefined) context.report(describeFailure(error));
    try {
      this.saver.settle(context.setting.origin?.typed === true);
    } catch (failure) {
      context.report(`The definitions could not be saved: ${messageOf(failure)}`);
    }
  }
}
