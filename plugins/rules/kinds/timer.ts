import { type Account, arg, type Conversation, type Hub, UserError } from 'mudlark/plugin-sdk';
import { parseBody, type Template } from '../body/template.js';
import { NO_VALUES } from '../body/values.js';
import { parseDuration } from '../duration.js';
import { defineKind } from './rule-kind.js';

export const timer = defineKind({
  noun: 'timer',
  summary: 'Runs commands after a delay, at intervals or at a time of day.',
  help: [
    '/timer add tick every 30s score',
    '/timer add portal after 2.5s enter portal',
    '/timer add bed at 23:30 say Good night',
    '/timer add --parent tick warn after 25s /echo Tick in 5 seconds',
    '/timer add mine batch 2s dig left;;dig down;;dig right',
  ].join('\n'),
  args: {
    name: arg.word(),
    when: arg.choice(['every', 'after', 'at', 'batch']),
    time: arg.word({ help: 'A duration such as 500ms or 1h30m, or with "at", a time of day.' }),
    body: arg.body(),
  },
  options: { parent: arg.word({ help: 'Counts "after" from each firing of this timer.' }) },

  isPassing: ({ args, options }) =>
    args.when === 'batch' || (args.when === 'after' && options.parent === undefined),

  create({ args: { name, when, time, body: source }, options: { parent } }, rule, tools) {
    const { hub, bodies, attempt } = tools;
    if (parent !== undefined && (when !== 'after' || parent === name)) {
      throw new UserError('--parent names another timer, and goes with "after".');
    }
    const body = parseBody(source);
    // A timer that would fail at every beat while the world is offline waits for it quietly.
    const restsOffline = (when === 'every' || parent !== undefined) && body.some(isForServer);
    const runnerOf = (commands: readonly Template[]) => (): unknown => {
      const outcomes = placesOf(hub, rule.account)
        .filter(({ account }) => !restsOffline || account?.state === 'connected')
        .map((place) => attempt(() => bodies.run(commands, NO_VALUES, place)));
      return Promise.all(outcomes);
    };

    if (when === 'at') return hub.timers.at(time, runnerOf(body), rule);
    const delay = parseDuration(time);
    if (parent !== undefined) return hub.timers.offset(parent, delay, runnerOf(body), rule);
    if (when !== 'batch') return hub.timers[when](delay, runnerOf(body), rule);
    const steps = body.map((command) => runnerOf([command]));
    return hub.timers.batch(delay, steps, rule);
  },
});

/** A global timer runs in each stream that is online, or with none, in the console. */
function placesOf(hub: Hub, account: Account | undefined): Conversation[] {
  if (account) return [account.conversation];
  const streams = hub.accounts
    .list()
    .filter(
      (world) =>
        ['connecting', 'connected'].includes(world.state) && hub.plugins.isEnabled('rules', world),
    )
    .map(({ conversation }) => conversation)
    .filter(({ kind }) => kind === 'stream');
  return streams.length > 0 ? streams : [hub.conversations.console];
}

function isForServer([first]: Template): boolean {
  return first?.type !== 'text' || !first.text.startsWith('/') || first.text.startsWith('//');
}
