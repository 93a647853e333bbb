import type { Conversation, KeyPress, Keys, RuleOptions } from '../../plugin-sdk/index.js';
import type { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { describeKey, normalizeKey } from './key-names.js';
import { RuleBook } from './rule-book.js';
import { RuleLookup } from './rule-lookup.js';
import { byPrecedence, type RuleEntry, RuleRecord } from './rule-record.js';
import { Watchdog } from './watchdog.js';

class Binding extends RuleRecord {
  constructor(
    entry: RuleEntry,
    readonly handler: (press: KeyPress) => unknown,
    protected override readonly detach: () => void,
  ) {
    super(entry);
  }
}

/** Holds the key bindings, and runs the one that takes a key. */
@service()
export class KeyTable {
  private readonly bindings = new RuleLookup<Binding>();

  constructor(
    @inject(RuleBook) private readonly book: RuleBook,
    @inject(Watchdog) private readonly watchdog: Watchdog,
  ) {}

  view(owner: Owner): Keys {
    return {
      bind: (key, handler, options) => this.bind(owner, normalizeKey(key), handler, options),
      press: (press) => this.press(press),
      isBound: (key, conversation) => this.find(conversation, [key]) !== undefined,
    };
  }

  private bind(
    owner: Owner,
    key: string,
    handler: (press: KeyPress) => unknown,
    options: RuleOptions = {},
  ): Binding {
    const condition = describeKey(key);
    const binding: Binding = this.book.add(
      owner,
      { kind: 'key', condition, options: { ...options, name: options.name ?? condition } },
      (entry) => new Binding(entry, handler, () => this.bindings.remove(key, binding)),
    );
    this.bindings.add(key, binding);
    return binding;
  }

  private press(press: KeyPress): boolean {
    const { name, sequence, conversation } = press;
    // A keypad key may send a plain digit, which must not pass for a binding of that digit.
    const raw =
      name === undefined || sequence !== describeKey(sequence ?? '') ? sequence : undefined;
    const binding = this.find(conversation, [name ?? '', raw ?? '']);
    if (!binding) return false;
    binding.countHit();
    this.watchdog.fireAndReport(binding, () => binding.handler(press), conversation);
    return true;
  }

  private find(conversation: Conversation, keys: readonly string[]): Binding | undefined {
    return this.bindings.activeIn(conversation, keys).sort(byPrecedence)[0];
  }
}
