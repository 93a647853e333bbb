import { arg, parseStyle, type TriggerMatch, UserError } from 'mudlark/plugin-sdk';
import { parseBodyLater } from '../body/template.js';
import { triggerValues } from '../body/values.js';
import { addDataTrigger, addEventTrigger, EVENT_NAMES, type Reaction } from './event-trigger.js';
import { defineKind } from './rule-kind.js';

const LINE_OPTIONS = {
  prompt: arg.flag({ help: 'Matches prompts alone, even those without an end mark.' }),
  stop: arg.flag({ help: 'Keeps the line from the triggers after this one.' }),
  gag: arg.flag({ help: 'Hides the line.' }),
  lines: arg.int({ help: 'Matches this many latest lines, joined by \\n.' }),
  color: arg.word({ help: 'Fires only where the match starts in this style, such as "bold red".' }),
};

export const trigger = defineKind({
  noun: 'trigger',
  summary: 'Runs commands when text arrives or something happens.',
  help: [
    '/trigger add greet "^* arrives.$" wave $1',
    '/trigger add --prompt hp /^HP:(\\d+)>/ /var set hp $1',
    '/trigger add --event connect hello * say I am back',
    '/trigger add --data Char.Vitals vitals * /var set health ${hp}',
  ].join('\n'),
  args: { name: arg.word(), pattern: arg.pattern(), body: arg.body() },
  options: {
    ...LINE_OPTIONS,
    event: arg.word({
      help: `Fires on ${EVENT_NAMES.join(', ')}. The pattern is matched against the name concerned.`,
      complete: () => EVENT_NAMES,
    }),
    data: arg.word({
      help: 'Fires on a GMCP message, or on CHANNEL:NAME. The pattern is matched against its value.',
    }),
  },

  create({ args, options }, rule, { hub, bodies, attempt }) {
    const body = parseBodyLater(args.body);
    const { regex } = args.pattern;
    const { event, data } = options;
    if (event !== undefined || data !== undefined) {
      refuseMixedOptions(Object.keys(options));
      const react: Reaction = (values, conversation) =>
        attempt(() => bodies.run(body(), values, conversation));
      return event === undefined
        ? addDataTrigger(hub, data ?? '', regex, react, rule)
        : addEventTrigger(hub, event, regex, react, rule);
    }

    const handler = (match: TriggerMatch): unknown => {
      if (options.gag) match.gag();
      if (options.stop) match.stop();
      return attempt(() => bodies.run(body(), triggerValues(match), match.conversation));
    };
    return hub.triggers.add(regex, handler, {
      on: options.prompt ? 'prompts' : 'lines',
      lines: options.lines,
      style: options.color === undefined ? undefined : parseStyle(options.color),
      ...rule,
    });
  },
});

function refuseMixedOptions(given: readonly string[]): void {
  const [first, second] = ['event', 'data', ...Object.keys(LINE_OPTIONS)].filter((name) =>
    given.includes(name),
  );
  if (second) throw new UserError(`--${first} does not go with --${second}. Leave one out.`);
}
