import { arg, type Conversation, type Hub, UserError } from 'mudlark/plugin-sdk';
import { isDuration, parseDuration } from '../duration.js';
import { describeScope } from '../scope.js';
import { ruleLines, variableLines, writeScript } from '../scripts/export.js';
import { ScriptLine } from '../scripts/script-line.js';
import { Script, ScriptStopper } from '../scripts/script.js';
import type { UserRules } from '../user-rules.js';
import type { Waiter } from '../waiter.js';
import { pathOf } from './paths.js';

export function addScriptCommands(hub: Hub, rules: UserRules, waiter: Waiter): void {
  addSourceCommand(hub);

  hub.commands.add({
    name: 'rule export',
    summary: "Writes this world's rules and variables, and the global ones, as a script.",
    args: { file: arg.body({ optional: true, help: 'Without one, the script is shown.' }) },
    options: {
      group: arg.word({ help: 'Only the rules of this group.' }),
      force: arg.flag({ help: 'Replaces the file if it exists.' }),
    },
    run({ args, options: { group, force = false }, conversation: { account }, origin, reply }) {
      const entries = hub.rules
        .list(account)
        .filter((rule) => (account ? true : !rule.account) && (!group || rule.group === group))
        .flatMap((rule) => rules.entryOf(rule) ?? []);
      const lines = [...(group ? [] : variableLines(hub, account)), ...ruleLines(entries)];
      if (lines.length === 0) throw new UserError('There are no rules here to export.');
      if (!args.file) return lines.forEach((line) => reply(line));
      const file = pathOf(args.file, origin);
      writeScript(file, lines, force);
      reply(`Wrote ${file}. /source loads it.`);
    },
  });

  hub.commands.add({
    name: 'wait',
    summary: "Pauses a script or a rule's body for a time, or until a pattern arrives.",
    help: '/alias add rest sleep;;/wait 30s;;wake\n/wait --timeout 10s "^Welcome"',
    args: { until: arg.pattern({ help: 'A duration such as 2s, or a pattern.' }) },
    options: { timeout: arg.word({ help: 'When to give up on the pattern. The default is 60s.' }) },
    background: true,
    async run({ args: { until }, options: { timeout = '60s' }, conversation }) {
      if (isDuration(until.source)) return waiter.sleep(parseDuration(until.source));
      if (await waiter.waitFor(conversation, until.regex, parseDuration(timeout))) return;
      throw new ScriptStopper(`${until.source} did not arrive within ${timeout}.`);
    },
  });
}

function addSourceCommand(hub: Hub): void {
  const scripts = new Map<string, Script>();
  const keyOf = (file: string, { id }: Conversation): string => `${id}\0${file}`;
  const unload = (isChosen: (script: Script) => boolean): number => {
    const chosen = [...scripts.values()].filter(isChosen);
    for (const script of chosen) {
      script.unload();
      scripts.delete(keyOf(script.file, script.home));
    }
    return chosen.length;
  };
  hub.signals.on('account-removed', ({ account }) =>
    unload(({ home }) => home.account === account),
  );

  hub.commands.add({
    name: 'source',
    summary: 'Runs a script file, and reloads its rules whenever it changes.',
    args: { file: arg.body({ optional: true, help: 'Without one, the scripts are listed.' }) },
    options: { unload: arg.flag({ help: "Removes the file's rules, and stops watching it." }) },
    run({ args, options, conversation, origin, reply }) {
      if (!args.file) return describe([...scripts.values()]).forEach((line) => reply(line));
      const file = pathOf(args.file, origin);
      if (options.unload) {
        if (unload((script) => script.file === file)) return reply(`Unloaded ${file}.`);
        throw new UserError(`${file} is not loaded. /source lists the scripts that are.`);
      }
      const caller = origin.source instanceof ScriptLine ? origin.source : undefined;
      if (caller?.isWithin(file)) throw new UserError(`${file} sources itself. Remove this line.`);

      const key = keyOf(file, conversation);
      const script = scripts.get(key) ?? new Script(hub, file, conversation);
      try {
        return script.run(origin, caller?.isReload ?? false);
      } finally {
        if (script.isLoaded) scripts.set(key, script);
      }
    },
  });
}

function describe(scripts: readonly Script[]): string[] {
  if (scripts.length === 0) return ['No script is loaded. Load one with /source FILE.'];
  return scripts.map(
    ({ file, home, rules }) => `${file}, ${describeScope(home.account)}: ${rules.size} rules`,
  );
}
