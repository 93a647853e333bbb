import {
  arg,
  type Conversation,
  definePlugin,
  expandPath,
  type SignalMap,
  UserError,
} from 'mudlark/plugin-sdk';
import type { Log } from './log.js';
import type { Logger } from './logger.js';
import { type LoggerHub, prefs, TEXT_FORMATS } from './prefs.js';

const file = arg.word({ optional: true, help: "Defaults to a dated file in Mudlark's home." });
const scrollback = arg.flag({ help: 'Starts with what the conversation holds already.' });

export default definePlugin({
  id: 'logger',
  name: 'Logger',
  version: '1.0.0',
  apiVersion: '1.0',
  authors: ['The Mudlark authors'],
  category: 'Writing down',
  summary: 'Writes plain, ANSI and HTML logs, and records sessions to replay.',
  enabledByDefault: true,
  prefs,
  actions: [
    { label: 'Start a log', run: (hub) => hub.conversations.current.run('/log start') },
    { label: 'Stop all logs', run: (hub) => hub.conversations.current.run('/log stop --all') },
  ],

  async load(hub) {
    let loading: Promise<Logger> | undefined;
    const logger = (): Promise<Logger> => (loading ??= loadLogger(hub));
    addLogCommands(hub, logger);
    addReplayCommands(hub, logger);

    hub.signals.on('pref-changed', ({ path }) => path === '/plugins/logger/auto' && logger());
    const scopes = [undefined, ...hub.accounts.list()];
    if (scopes.some((account) => hub.prefs.get('auto', account))) await logger();
  },
});

/** The logger itself loads at first use, and is then given the lines that came meanwhile. */
async function loadLogger(hub: LoggerHub): Promise<Logger> {
  const early: SignalMap['message-added'][] = [];
  const listener = hub.signals.on('message-added', (event) => early.push(event));
  const { Logger } = await import('./logger.js');
  listener.dispose();
  const logger = new Logger(hub);
  for (const { conversation, message } of early) logger.write(conversation, message);
  return logger;
}

function addLogCommands(hub: LoggerHub, logger: () => Promise<Logger>): void {
  hub.commands.add({
    name: 'log list',
    summary: 'Lists the logs that are being written.',
    async run({ conversation, reply }) {
      const running = await logger();
      const lines = running.logs.map((log, index) => `${index + 1}. ${describe(log)}`);
      const dated = running.datedLogOf(conversation);
      if (dated) lines.push(`Automatic: ${describe(dated)}`);
      if (running.replay.path) lines.push(`Replaying ${running.replay.path}`);
      reply(lines.join('\n') || 'Nothing is being logged. /log start [FILE] starts a log.');
    },
  });

  hub.commands.add({
    name: 'log start',
    summary: 'Logs this conversation, adding to the file if it exists.',
    help: 'A file that ends in .html or .ansi gets that format.',
    options: { format: arg.choice(TEXT_FORMATS), scrollback },
    args: { file },
    async run({ args, options, conversation, reply }) {
      const log = (await logger()).start(conversation, { ...args, ...options });
      reply(`Logging ${describe(log)}`);
    },
  });

  hub.commands.add({
    name: 'log stop',
    summary: "Stops a log, by its number or file, or else the replay or this conversation's last.",
    options: { all: arg.flag({ help: 'Stops them all, in every conversation.' }) },
    args: { log: arg.word({ optional: true }) },
    async run({ args, options, conversation, reply }) {
      const running = await logger();
      if (running.replay.path && args.log === undefined) {
        running.replay.stop();
        reply('Stopped the replay.');
        if (!options.all) return;
      }
      const logs = options.all ? running.logs : [logMeant(running.logs, conversation, args.log)];
      running.stop(logs);
      reply(logs.map((log) => `Stopped logging ${describe(log)}`).join('\n') || 'No log runs.');
    },
  });
}

function addReplayCommands(hub: LoggerHub, logger: () => Promise<Logger>): void {
  hub.commands.add({
    name: 'log record',
    summary: 'Records this conversation with its timing, until /log stop.',
    options: { scrollback },
    args: { file },
    async run({ args, options, conversation, reply }) {
      const log = (await logger()).start(conversation, {
        ...args,
        ...options,
        format: 'recording',
      });
      reply(`Logging ${describe(log)}`);
    },
  });

  hub.commands.add({
    name: 'log replay',
    summary: 'Plays a recording in a panel, until its end or /log stop.',
    options: {
      speed: arg.word({ help: 'Such as 4 for four times as fast, or 0.5.' }),
      triggers: arg.flag({ help: 'Plays it here instead, through triggers, which may send.' }),
    },
    args: { file: arg.word() },
    async run({ args, options, conversation, show }) {
      const speed = Number(options.speed ?? 1);
      if (!(speed >= 0.01)) throw new UserError('The speed must be a number from 0.01, such as 4.');
      const into = options.triggers ? conversation : undefined;
      const { replay } = await logger();
      show(await replay.start(expandPath(args.file), { speed, into }));
    },
  });
}

function logMeant(logs: readonly Log[], conversation: Conversation, written?: string): Log {
  const log =
    written === undefined
      ? logs.findLast((each) => each.conversation === conversation)
      : (logs[Number(written) - 1] ?? logs.find(({ path }) => path === expandPath(written)));
  if (log) return log;
  const problem = written === undefined ? 'No log was started here' : `There is no log ${written}`;
  throw new UserError(`${problem}. /log lists them, and /plugin prefs logger has automatic ones.`);
}

function describe({ conversation, format, path }: Log): string {
  return `${conversation.title} as ${format} to ${path}`;
}
