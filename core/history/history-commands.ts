import {
  type Account,
  arg,
  type CommandContext,
  type Conversation,
  type Panel,
  type TextLike,
  UserError,
} from '../../plugin-sdk/index.js';
import { AccountList } from '../accounts/account-list.js';
import { noSuchWorld } from '../accounts/no-such-world.js';
import { CommandRegistry } from '../commands/command-registry.js';
import { ConversationList } from '../conversations/conversation-list.js';
import { Clock } from '../kernel/clock.js';
import { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { RequestQueue } from '../requests/request-queue.js';
import type { Hit, Query, Source } from './archive-api.js';
import { formatTime, parsePeriod } from './dates.js';
import { HistoryKeeper, SEARCH_TAG } from './history-keeper.js';
import { describeHit, markMatch } from './hit-text.js';
import { Phrase } from './words.js';

const USUAL_HITS = 15;
const USUAL_CONTEXT = 8;
const MOST_LINES = 1000;
const LONGEST_TEXT = 500;

const SEARCH_ARGS = { text: arg.rest({ optional: true }) };
const SEARCH_OPTIONS = {
  world: arg.word({ help: 'Only in this world.' }),
  from: arg.word({ help: 'Only from this sender.' }),
  since: arg.word({ help: 'From this date on: 2025-03-31, today, yesterday, 12h, 3d.' }),
  until: arg.word({ help: 'Up to and including this date.' }),
  inside: arg.flag({ help: 'Also in the middle of words, which is slower.' }),
  limit: arg.int({ help: 'How many hits to list, or lines to show on each side of one.' }),
  open: arg.int({ help: 'Shows this hit of the last search among the lines round it.' }),
};

type SearchContext = CommandContext<typeof SEARCH_ARGS, typeof SEARCH_OPTIONS>;

/** `/search` and `/history`. */
@service()
export class HistoryCommands {
  private last: { readonly hits: readonly Hit[]; readonly phrase: Phrase } | undefined;
  private panel: Panel | undefined;

  constructor(
    @inject(Owner) private readonly core: Owner,
    @inject(HistoryKeeper) private readonly keeper: HistoryKeeper,
    @inject(CommandRegistry) private readonly commands: CommandRegistry,
    @inject(AccountList) private readonly accounts: AccountList,
    @inject(ConversationList) private readonly conversations: ConversationList,
    @inject(RequestQueue) private readonly requests: RequestQueue,
    @inject(Clock) private readonly clock: Clock,
  ) {}

  register(): void {
    const commands = this.commands.view(this.core);
    const world = { ...SEARCH_OPTIONS.world, complete: () => this.worldNames() };
    commands.add({
      name: 'search',
      summary: 'Finds text in the history of all worlds.',
      help: [
        'The text is one phrase, taken as it stands. /help history says more.',
        '  /search --world moor --since 3d golden dragon',
        '  /search --open 2',
      ].join('\n'),
      args: SEARCH_ARGS,
      options: { ...SEARCH_OPTIONS, world },
      run: (context) => {
        const { open } = context.options;
        return open === undefined ? this.search(context) : this.open(open, context);
      },
    });
    commands.add({
      name: 'history list',
      summary: 'Says where the history is kept, and how much there is.',
      run: async ({ reply }) => {
        const bytes = (await this.keeper.upToDate()?.call('storedBytes')) ?? 0;
        const size = formatSize(bytes);
        reply(`The history holds ${size} of messages, in ${this.keeper.path ?? 'memory'}.`);
      },
    });
    commands.add({
      name: 'history clear',
      summary: "Deletes a world's history.",
      args: { world: arg.word({ optional: true, complete: () => this.worldNames() }) },
      run: async ({ args, conversation, reply }) => {
        const account = args.world ? this.findWorld(args.world) : conversation.account;
        if (!account) throw new UserError('Name a world: /history clear WORLD');
        const title = `Delete all the history of ${account.name}?`;
        const isSure = await this.requests.view(this.core).confirm({ title, account });
        if (isSure) await this.keeper.forget(account);
        reply(isSure ? `The history of ${account.name} is deleted.` : 'Nothing was deleted.');
      },
    });
  }

  private async search(context: SearchContext): Promise<void> {
    const query = this.queryOf(context);
    // One more than is listed tells whether there are more.
    const oneMore = { ...query, limit: query.limit + 1 };
    const found = (await this.keeper.upToDate()?.call('search', oneMore)) ?? [];
    const hits = found.slice(-query.limit);
    const phrase = new Phrase(query.text, query.inside);
    this.last = { hits, phrase };

    const say = sayIn(context.conversation);
    if (hits.length === 0) {
      const hint = query.text && !query.inside ? ' --inside also looks within words.' : '';
      return say(`Nothing was found.${hint}`);
    }
    hits.forEach(({ source, message }, index) => {
      const number = String(index + 1).padStart(String(hits.length).length);
      say(describeHit(number, this.placeOf(source), message, phrase));
    });
    const count = `${hits.length} ${hits.length === 1 ? 'hit' : 'hits'}`;
    const more = found.length > hits.length;
    const summary = more ? `The latest ${count}; --limit or --until gives more.` : `${count}.`;
    say(`${summary} /search --open N shows one.`);
  }

  private queryOf({ args, options }: SearchContext): Query {
    const { world, from, since, until, inside } = options;
    const text = args.text?.trim() ?? '';
    if (!text && !(world ?? from ?? since ?? until)) {
      throw new UserError('Give the text to find, as in /search golden dragon. See /help search.');
    }
    if (text.length > LONGEST_TEXT) {
      throw new UserError(`Search for at most ${LONGEST_TEXT} characters.`);
    }
    const now = this.clock.now();
    return {
      text: unquoted(text),
      from,
      inside,
      account: world === undefined ? undefined : this.findWorld(world).id,
      since: since === undefined ? undefined : parsePeriod(since, now).start,
      until: until === undefined ? undefined : parsePeriod(until, now).end,
      limit: checkedLimit(options.limit ?? USUAL_HITS),
    };
  }

  private async open(number: number, { options, show }: SearchContext): Promise<void> {
    const hit = this.last?.hits[number - 1];
    if (!this.last?.hits.length) throw new UserError('Find something first, with /search TEXT.');
    if (!hit) throw new UserError(`Choose a hit from 1 to ${this.last.hits.length}.`);
    const { phrase } = this.last;
    const { source, message: match } = hit;
    const lines = checkedLimit(options.limit ?? USUAL_CONTEXT);
    const archive = this.keeper.upToDate();
    const [before = [], rest = []] = await Promise.all([
      archive?.call('before', source.key, match.id, lines),
      archive?.call('from', source.key, match.id, lines + 1),
    ]);
    if (rest.length === 0) throw new UserError('That hit is no longer in the history.');

    // The panel belongs to the hit's world, so that its links and typed lines go there.
    const account = this.accounts.find(source.account);
    if (this.panel?.account !== account) this.panel?.close();
    const panel = this.conversations.view(this.core).panel({ name: 'search', account });
    this.panel = panel;
    panel.clear();
    show(panel);
    sayIn(panel)(`${this.placeOf(source)}, ${formatTime(match.time)}. /close leaves this view.`);
    for (const message of [...before, ...rest]) {
      const { time, kind, from } = message;
      const text = message.id === match.id ? markMatch(message, phrase) : message;
      panel.write(text, { time, kind, from, tags: [SEARCH_TAG, 'replayed'] });
    }
  }

  private placeOf({ key, account: id, name }: Source): string {
    const account = this.accounts.find(id);
    if (!account) return name;
    return key === account.conversation.id ? account.name : `${account.name}/${name}`;
  }

  private findWorld(name: string): Account {
    const account = this.accounts.find(name);
    if (account) return account;
    throw noSuchWorld(name, this.worldNames());
  }

  private worldNames(): string[] {
    return this.accounts.all().map(({ name }) => name);
  }
}

function sayIn(conversation: Conversation): (text: TextLike) => void {
  return (text) => void conversation.write(text, { tags: [SEARCH_TAG] });
}

/** People quote a phrase out of habit. Without the quotes, it finds the quoted text too. */
function unquoted(text: string): string {
  return /^"([^"]*[^"\s][^"]*)"$/.exec(text)?.[1] ?? text;
}

function formatSize(bytes: number): string {
  const kibibytes = Math.ceil(bytes / 1024);
  return kibibytes < 1000 ? `${kibibytes} KiB` : `${(kibibytes / 1024).toFixed(1)} MiB`;
}

function checkedLimit(limit: number): number {
  if (limit >= 1 && limit <= MOST_LINES) return limit;
  throw new UserError(`--limit must be from 1 to ${MOST_LINES}.`);
}
