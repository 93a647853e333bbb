import {
  type Account,
  type Conversation,
  pref,
  type Prefs,
  UserError,
  type WalkOptions,
  type Walks,
} from '../../../plugin-sdk/index.js';
import { SendHold } from '../../accounts/send-hold.js';
import { Clock } from '../../kernel/clock.js';
import { Owner } from '../../kernel/owner.js';
import { inject, service } from '../../kernel/service.js';
import { PrefStore } from '../../prefs/pref-store.js';
import { SignalBus } from '../../signals/signal-bus.js';
import { OPPOSITES, parsePath } from './paths.js';
import { Walker } from './walker.js';

const LETTER = /^([^\d\s{}])=(.+)$/u;

const WALK_PREFS = {
  pace: pref.int({ label: 'Milliseconds between the steps of a walk', min: 0, max: 3_600_000 }),
  letters: pref.list({
    label: 'Step letters',
    help: 'Letters besides n, s, e, w, u and d, or other commands for those: r=northeast.',
    validate(entries) {
      const wrong = entries.find((entry) => !LETTER.test(entry));
      return wrong && `"${wrong}" is not a letter and its step. Write one like r=northeast.`;
    },
  }),
};

@service()
export class WalkTable {
  private readonly prefs: Prefs<typeof WALK_PREFS>;
  private readonly walkers = new WeakMap<Conversation, Walker>();

  constructor(
    @inject(Owner) core: Owner,
    @inject(Clock) private readonly clock: Clock,
    @inject(SendHold) private readonly sendHold: SendHold,
    @inject(PrefStore) prefs: PrefStore,
    @inject(SignalBus) bus: SignalBus,
  ) {
    this.prefs = prefs.declare(core, '/core/walk', WALK_PREFS);
    const signals = bus.signalsView(core);
    signals.on('message-sent', ({ conversation, text }) => {
      if (conversation.kind === 'stream') this.walkerOf(conversation).noteSent(text);
    });
    signals.on('account-disconnected', ({ account }) => {
      this.walkers.get(account.conversation)?.stop();
    });
  }

  view(owner: Owner): Walks {
    return {
      parse: (path, account) => parsePath(path, this.lettersOf(account)),
      start: (conversation, steps, options) => {
        const pace = this.paceOf(conversation, options);
        return this.walkerOf(conversation).start(owner, { steps, pace, isRetrace: false });
      },
      remaining: (conversation) => this.walkerOf(conversation).remaining(),
      stop: (conversation) => this.walkerOf(conversation).stop(),
      trail: (conversation) => [...this.walkerOf(conversation).trail],
      retrace: (conversation, count, options) => {
        const walker = this.walkerOf(conversation);
        walker.stop();
        const pace = this.paceOf(conversation, options);
        return walker.start(owner, { steps: wayBack(walker, count), pace, isRetrace: true });
      },
    };
  }

  private paceOf({ account }: Conversation, options: WalkOptions | undefined): number {
    return options?.pace ?? this.prefs.get('pace', account);
  }

  private lettersOf(account: Account | undefined): Map<string, string> {
    const letters = new Map([...'nsewud'].map((letter) => [letter, letter]));
    for (const entry of this.prefs.get('letters', account)) {
      const [, letter, step] = LETTER.exec(entry) ?? [];
      if (letter && step) letters.set(letter, step);
    }
    return letters;
  }

  private walkerOf(conversation: Conversation): Walker {
    // The trail is made of the steps that have left, so none may be held back.
    this.sendHold.end();
    const walker = this.walkers.get(conversation) ?? new Walker(conversation, this.clock);
    this.walkers.set(conversation, walker);
    return walker;
  }
}

function wayBack({ trail, sinceLastWalk }: Walker, count = sinceLastWalk): string[] {
  if (count < 1) throw new UserError('There is no walk to retrace. Give a number of steps.');
  if (count > trail.length) {
    throw new UserError(`Only ${trail.length} steps are known, so ${count} cannot be retraced.`);
  }
  return trail
    .slice(-count)
    .reverse()
    .map((step) => OPPOSITES.get(step) ?? step);
}
