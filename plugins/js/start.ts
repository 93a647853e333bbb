import { inspect } from 'node:util';
import { arg, type Conversation, fromAnsi, type Input, UserError } from 'mudlark/plugin-sdk';
import { toCode } from './code.js';
import { Contexts } from './contexts.js';
import type { JsHub } from './prefs.js';
import type { RulesApi } from './rules-api.js';

export function start(hub: JsHub): void {
  const rules = hub.plugins.api<RulesApi>('rules');
  const contexts = new Contexts(hub, rules);

  const evaluateCall = (code: Input, conversation: Conversation): string => {
    if (!hub.plugins.isEnabled('js', conversation.account)) {
      throw new UserError('Calling a function needs the js plugin, which is off in this world.');
    }
    const value = contexts.of(conversation.account).evaluate(toCode(code));
    if (!(value instanceof Promise)) return hub.rules.limit(() => String(value ?? ''));
    value.catch(() => undefined);
    throw new UserError(`${code.text} is asynchronous, so it has no value yet. Run it with /js.`);
  };
  const evaluation = rules.evaluateWith(evaluateCall);
  hub.onEnd(() => evaluation.dispose());

  hub.commands.add({
    name: 'js',
    summary: "Runs JavaScript in this world's lasting context.",
    help: '/js world.send("say " + 6 * 7)\n/js help() lists what is at hand. See /help scripting.',
    args: { code: arg.body({ optional: true }) },
    options: { reset: arg.flag({ help: 'Starts afresh, and runs the start-up script again.' }) },
    background: true,
    run({ args, options, conversation, origin, reply }) {
      if (options.reset) contexts.drop(conversation.account);
      const context = contexts.of(conversation.account);
      if (options.reset && !args.code) return reply('The JavaScript context is new.');
      const show = (value: unknown): void => {
        if (!origin.typed || value === undefined) return;
        reply(fromAnsi(hub.rules.limit(() => inspect(value, { colors: true, depth: 1 }))));
      };
      const value = context.evaluate(args.code ? toCode(args.code) : 'help()');
      return value instanceof Promise ? value.then(show) : show(value);
    },
  });
}
