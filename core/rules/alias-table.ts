import {
  type AliasMatch,
  type Conversation,
  Input,
  type Origin,
  type Outcome,
  type RuleOptions,
  UserError,
} from '../../plugin-sdk/index.js';
import { isPromise, type Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { capturesOf } from './matching/captures.js';
import { RegexRunner } from './matching/regex-runner.js';
import { RuleBook } from './rule-book.js';
import { RuleLookup } from './rule-lookup.js';
import { byPrecedence, type RuleEntry, RuleRecord } from './rule-record.js';
import { Watchdog } from './watchdog.js';

/** No word is empty, so aliases by regex are kept under this. */
const ANY_WORD = '';

type Range = readonly [start: number, end: number];
type Found = Omit<AliasMatch, 'line' | 'conversation' | 'origin'>;

class Alias extends RuleRecord {
  constructor(
    entry: RuleEntry,
    readonly regex: RegExp | undefined,
    readonly handler: (match: AliasMatch) => unknown,
    protected override readonly detach: () => void,
  ) {
    super(entry);
  }
}

/** Holds the aliases, and runs the one that takes a line. */
@service()
export class AliasTable {
  private readonly aliases = new RuleLookup<Alias>();

  constructor(
    @inject(RuleBook) private readonly book: RuleBook,
    @inject(RegexRunner) private readonly regexes: RegexRunner,
    @inject(Watchdog) private readonly watchdog: Watchdog,
  ) {}

  add(
    owner: Owner,
    pattern: string | RegExp,
    handler: (match: AliasMatch) => unknown,
    options: RuleOptions = {},
  ): RuleRecord {
    const isWord = typeof pattern === 'string';
    if (isWord && !/^[^\s/]\S*$/.test(pattern)) {
      throw new UserError(
        `"${pattern}" cannot name an alias. Use one word that does not start with a slash.`,
      );
    }
    const word = isWord ? pattern : ANY_WORD;
    const regex = isWord
      ? undefined
      : new RegExp(pattern, `${pattern.flags.replace(/[dgy]/g, '')}d`);
    const named = isWord ? { ...options, name: options.name ?? pattern } : options;
    const alias: Alias = this.book.add(
      owner,
      { kind: 'alias', condition: String(pattern), options: named },
      (entry) => new Alias(entry, regex, handler, () => this.aliases.remove(word, alias)),
    );
    this.aliases.add(word, alias);
    return alias;
  }

  /** The alias that takes the line, if one does, and the way to run it. */
  find(conversation: Conversation, line: Input, origin: Origin): { run(): Outcome } | undefined {
    if (conversation.kind !== 'stream') return undefined;
    const word = /^\S*/.exec(line.text)?.[0] ?? '';
    if (line.hasData(0, Math.max(word.length, 1))) return undefined;
    const expanding = origin.aliases ?? [];
    const candidates = this.aliases
      .activeIn(conversation, [word, ANY_WORD])
      .filter(({ name }) => !expanding.includes(name))
      .sort(byPrecedence);
    for (const alias of candidates) {
      const found = alias.regex ? this.byRegex(alias, alias.regex, line) : byWord(line, word);
      if (!found) continue;
      const aliases = [...expanding, alias.name];
      const inner = { ...origin, typed: false, aliases, depth: (origin.depth ?? 0) + 1 };
      return {
        run: () => this.run(alias, { ...found, line, conversation, origin: inner }),
      };
    }
    return undefined;
  }

  private run(alias: Alias, match: AliasMatch): Outcome {
    alias.countHit();
    const result = this.watchdog.fire(alias, () => alias.handler(match));
    if (isPromise(result)) return Promise.resolve(result).then(() => undefined);
  }

  private byRegex(alias: Alias, regex: RegExp, line: Input): Found | undefined {
    const found = this.regexes.run(alias, regex, line.text, () => regex.exec(line.text));
    const ranges: readonly (Range | undefined)[] = found?.indices ?? [];
    if (!found || isChosenByData(line, ranges)) return undefined;
    const input = (capture: number | string): Input => {
      const range =
        typeof capture === 'number' ? ranges[capture] : found.indices?.groups?.[capture];
      return range ? line.slice(...range) : Input.from('');
    };
    return { ...capturesOf(found), input };
  }
}

function byWord(line: Input, word: string): Found {
  const rest = line.slice(line.text.length - line.text.slice(word.length).trimStart().length);
  const words = [...rest.text.matchAll(/\S+/g)].map(({ index, 0: text }) =>
    rest.slice(index, index + text.length),
  );
  const inputs = [rest, ...words];
  return {
    captures: inputs.map(({ text }) => text),
    groups: {},
    input: (capture) => inputs[Number(capture)] ?? Input.from(''),
  };
}

/** Received text may fill an alias's groups, but a match that starts in it would let it pick the alias. */
function isChosenByData(line: Input, [whole]: readonly (Range | undefined)[]): boolean {
  return whole !== undefined && line.hasData(whole[0], whole[0] + 1);
}
