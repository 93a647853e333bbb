import { types } from 'node:util';
import { ConversationList } from '../conversations/conversation-list.js';
import { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { ErrorReporter } from '../notifications/error-reporter.js';
import { PluginCatalog } from './plugin-catalog.js';
import { SourceLocator } from './source-locator.js';

/** Finds the plugin behind an error from a timer, promise or socket that it made for itself. */
@service()
export class UncaughtErrors {
  constructor(
    @inject(PluginCatalog) private readonly catalog: PluginCatalog,
    @inject(SourceLocator) private readonly locator: SourceLocator,
    @inject(ErrorReporter) private readonly errors: ErrorReporter,
    @inject(ConversationList) private readonly conversations: ConversationList,
    @inject(Owner) private readonly core: Owner,
  ) {}

  report(error: unknown): 'plugin' | 'unknown' {
    const place = this.conversations.current;
    const entry = this.locator.locate(error)?.entry;
    if (entry !== undefined) {
      const culprit = this.catalog.all().find(({ source }) => source.files?.includes(entry));
      if (culprit) this.errors.report(culprit.id, culprit.info.name, error, place);
      else this.core.report(error, place);
      return 'plugin';
    }

    // The stack names nobody. A file that has been read may have left a timer, loaded or not.
    const theirs = this.catalog.all().filter(({ path }) => path !== undefined);
    const running = theirs.filter((record) => record.running);
    const suspects = running.length > 0 ? running : theirs;
    const [first, ...others] = suspects;
    if (!first) return 'unknown';
    const names = suspects.map(({ info }) => info.name).join(' or ');
    // Mudlark itself throws only errors.
    const isCertain = others.length === 0 && !types.isNativeError(error);
    const id = others.length === 0 ? first.id : 'uncaught';
    this.errors.report(id, isCertain ? names : `Probably ${names}`, error, place);
    return 'plugin';
  }
}
