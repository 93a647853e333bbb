import {
  type Conversation,
  type Message,
  type MessageKind,
  styled,
  type TextLike,
  type TriggerMatch,
  type Triggers,
} from '../../../plugin-sdk/index.js';
import { inject, service } from '../../kernel/service.js';
import { RegexRunner } from '../matching/regex-runner.js';
import { Watchdog } from '../watchdog.js';
import { applyEffects, type Effect } from './effects.js';
import { type Line, matchOf, meetsConditions } from './trigger-match.js';
import { TriggerTable } from './trigger-table.js';
import type { Trigger } from './trigger.js';

const LOCAL_KINDS: ReadonlySet<MessageKind> = new Set(['echo', 'info', 'warning', 'error']);
const NO_LINES: readonly string[] = [];

/** A line that has not ended, and what the prompt triggers that fired on it have done to it. */
interface OpenPrompt {
  text: string;
  readonly fired: Map<Trigger, readonly Effect[]>;
}

/** Takes each received message through the triggers. */
@service()
export class TriggerPass {
  private readonly earlierLines = new WeakMap<Conversation, readonly string[]>();
  private readonly openPrompts = new WeakMap<Conversation, OpenPrompt>();

  constructor(
    @inject(TriggerTable) private readonly table: TriggerTable,
    @inject(RegexRunner) private readonly regexes: RegexRunner,
    @inject(Watchdog) private readonly watchdog: Watchdog,
  ) {}

  /** Gives the message to show in its place, `drop` for a gag, or nothing to keep it. */
  run(conversation: Conversation, message: Message): { message: Message } | 'drop' | undefined {
    const { kind, tags, text } = message;
    if (LOCAL_KINDS.has(kind) || tags.includes('own') || tags.includes('replayed')) return;
    const isProvisional = tags.includes('provisional');
    const prompt = this.followPrompt(conversation, message, isProvisional);
    const earlier = this.earlierLines.get(conversation) ?? NO_LINES;
    if (!isProvisional) this.remember(conversation, earlier, text);

    const candidates = this.table.candidates(conversation, text, earlier);
    if (candidates.length === 0) return;
    const line: Line = { conversation, message, effects: [] };
    const watching = candidates.filter(({ options: { on = 'lines' } }) =>
      on === 'prompts' ? prompt : on === 'display' || !isProvisional,
    );
    this.fireAll(watching, line, earlier, prompt);

    if (line.effects.length === 0) return;
    if (line.effects.some(({ type }) => type === 'gag')) return 'drop';
    const changed = applyEffects(message, line.effects);
    return { message: { ...message, text: changed.text, spans: changed.spans } };
  }

  test(text: TextLike, conversation: Conversation): ReturnType<Triggers['test']> {
    const message: Message = { ...styled(text), id: 0, time: 0, kind: 'text', tags: [] };
    const line = { conversation, message, effects: [] };
    const earlier = this.earlierLines.get(conversation) ?? NO_LINES;
    return this.table
      .candidates(conversation, message.text, earlier)
      .filter((rule) => rule.covers(conversation))
      .flatMap((rule) => {
        const [first] = this.matches(rule, line, earlier);
        return first ? [{ rule, captures: first.captures }] : [];
      });
  }

  /** A new connection does not go on from the last one's lines. */
  reset(conversation: Conversation): void {
    this.earlierLines.delete(conversation);
    this.openPrompts.delete(conversation);
  }

  private fireAll(
    triggers: readonly Trigger[],
    line: Line,
    earlier: readonly string[],
    prompt: OpenPrompt | undefined,
  ): void {
    const { conversation, effects } = line;
    const spentChains: string[] = [];
    for (const trigger of triggers) {
      const { chain, on } = trigger.options;
      const chainKey = chain === undefined ? undefined : `${trigger.owner}\0${chain}`;
      if (!trigger.isActiveIn(conversation)) continue;
      if (chainKey !== undefined && spentChains.includes(chainKey)) continue;

      const before = effects.length;
      const repeated = prompt?.fired.get(trigger);
      if (repeated) repeated.forEach((effect) => effects.push(effect));
      else if (!this.fire(trigger, line, earlier)) continue;

      const caused = effects.slice(before);
      if (on === 'prompts') prompt?.fired.set(trigger, caused);
      if (chainKey !== undefined) spentChains.push(chainKey);
      if (caused.some(({ type }) => type === 'stop')) return;
    }
  }

  private fire(trigger: Trigger, line: Line, earlier: readonly string[]): boolean {
    const matches = this.matches(trigger, line, earlier);
    if (matches.length === 0) return false;
    trigger.countHit();
    const handleEach = (): unknown => {
      const results = (trigger.options.once ? matches.slice(0, 1) : matches)
        .map((match) => trigger.handler(match))
        .filter((result) => result !== undefined);
      return results.length > 1 ? Promise.all(results) : results[0];
    };
    this.watchdog.fireAndReport(trigger, handleEach, line.conversation);
    return true;
  }

  private matches(trigger: Trigger, line: Line, earlier: readonly string[]): TriggerMatch[] {
    const { lines = 1 } = trigger.options;
    const { text } = line.message;
    const subject = lines > 1 ? [...earlier.slice(1 - lines), text].join('\n') : text;
    const newest = subject.length - text.length;
    try {
      return this.regexes
        .run(trigger, trigger.regex, subject, () => trigger.search(subject, newest))
        .map((found) => matchOf(line, found, newest))
        .filter((match) => meetsConditions(trigger, match));
    } catch (error) {
      trigger.holder.report(error, line.conversation);
      return [];
    }
  }

  private remember(conversation: Conversation, earlier: readonly string[], text: string): void {
    const count = this.table.linesToKeep(conversation);
    if (count > 0) this.earlierLines.set(conversation, [...earlier, text].slice(-count));
  }

  /** A prompt comes as one or more previews and then perhaps with its end mark: all are one prompt. */
  private followPrompt(
    conversation: Conversation,
    { kind, text }: Message,
    isProvisional: boolean,
  ): OpenPrompt | undefined {
    const open = this.openPrompts.get(conversation);
    if (open) this.openPrompts.delete(conversation);
    if (!isProvisional && kind !== 'prompt') return undefined;
    const prompt = open && text.startsWith(open.text) ? open : { text, fired: new Map() };
    prompt.text = text;
    if (isProvisional) this.openPrompts.set(conversation, prompt);
    return prompt;
  }
}
