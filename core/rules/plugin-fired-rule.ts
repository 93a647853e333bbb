import type { Conversation, CustomRule } from '../../plugin-sdk/index.js';
import { capturesOf } from './matching/captures.js';
import type { RegexRunner } from './matching/regex-runner.js';
import { type RuleEntry, RuleRecord } from './rule-record.js';
import type { Watchdog } from './watchdog.js';

export class PluginFiredRule extends RuleRecord implements CustomRule {
  constructor(
    entry: RuleEntry,
    private readonly watchdog: Watchdog,
    private readonly regexes: RegexRunner,
  ) {
    super(entry);
  }

  match(
    pattern: RegExp,
    text: string,
    conversation: Conversation,
  ): ReturnType<CustomRule['match']> {
    if (!this.isActiveIn(conversation)) return undefined;
    pattern.lastIndex = 0;
    const found = this.regexes.run(this, pattern, text, () => pattern.exec(text));
    return found ? capturesOf(found) : undefined;
  }

  fire(conversation: Conversation, work: () => unknown): void {
    if (!this.isActiveIn(conversation)) return;
    this.countHit();
    this.watchdog.fireAndReport(this, work, conversation);
  }
}
