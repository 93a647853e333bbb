import type { Rules, Variables } from '../../plugin-sdk/index.js';
import type { RuleMakers } from '../../plugin-sdk/rules/makers.js';
import { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { SignalBus } from '../signals/signal-bus.js';
import { AliasTable } from './alias-table.js';
import { KeyTable } from './key-table.js';
import { RegexRunner } from './matching/regex-runner.js';
import { PluginFiredRule } from './plugin-fired-rule.js';
import { RuleBook } from './rule-book.js';
import type { RuleEntry } from './rule-record.js';
import { TimerTable } from './timers/timer-table.js';
import { TriggerPass } from './triggers/trigger-pass.js';
import { TriggerTable } from './triggers/trigger-table.js';
import { VariableTable } from './variable-table.js';
import { WalkTable } from './walks/walk-table.js';
import { Watchdog } from './watchdog.js';

/** One engine serves typed commands, plugins and other languages. This joins its parts to the hub. */
@service()
export class RuleEngine {
  constructor(
    @inject(Owner) core: Owner,
    @inject(SignalBus) bus: SignalBus,
    @inject(RuleBook) private readonly book: RuleBook,
    @inject(Watchdog) private readonly watchdog: Watchdog,
    @inject(RegexRunner) private readonly regexes: RegexRunner,
    @inject(TriggerTable) private readonly triggers: TriggerTable,
    @inject(TriggerPass) private readonly pass: TriggerPass,
    @inject(AliasTable) private readonly aliases: AliasTable,
    @inject(TimerTable) private readonly timers: TimerTable,
    @inject(KeyTable) private readonly keys: KeyTable,
    @inject(VariableTable) private readonly variables: VariableTable,
    @inject(WalkTable) private readonly walks: WalkTable,
  ) {
    bus
      .filtersView(core)
      .add('message-receiving', ({ conversation, message }) => pass.run(conversation, message), {
        priority: Number.MIN_SAFE_INTEGER,
      });
    const signals = bus.signalsView(core);
    signals.on('account-disconnected', ({ account }) => pass.reset(account.conversation));
    signals.on('account-removed', ({ account }) => {
      book.removeAllOf(account);
      triggers.forget(account);
      variables.forget(account);
    });
  }

  view(owner: Owner): RuleMakers {
    return {
      triggers: {
        add: (pattern, handler, options) => this.triggers.add(owner, pattern, handler, options),
        test: (text, conversation) => this.pass.test(text, conversation),
      },
      aliases: {
        add: (pattern, handler, options) => this.aliases.add(owner, pattern, handler, options),
      },
      timers: this.timers.view(owner),
      keys: this.keys.view(owner),
      variables: this.variablesView(),
      walks: this.walks.view(owner),
      rules: this.rulesView(owner),
    };
  }

  private variablesView(): Variables {
    return {
      get: (name, account) => this.variables.get(name, account),
      set: (name, value, account) => this.variables.set(name, value, account),
      delete: (name, account) => this.variables.delete(name, account),
      entries: (account) => this.variables.entries(account),
    };
  }

  private rulesView(owner: Owner): Rules {
    const make = (entry: RuleEntry): PluginFiredRule =>
      new PluginFiredRule(entry, this.watchdog, this.regexes);
    return {
      list: (account) => this.book.list(account),
      add: (condition, options) =>
        this.book.add(owner, { kind: options.kind, condition, options }, make),
      limit: (step) => this.watchdog.limit(step),
    };
  }
}
