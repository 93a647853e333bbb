import {
  arg,
  type Conversation,
  type Hub,
  messageOf,
  type Origin,
  type Parameter,
  type Rule,
  UserError,
} from 'mudlark/plugin-sdk';
import { COMMON_OPTIONS, holdsReceivedText, toCommand } from '../definition.js';
import { KINDS } from '../kinds/index.js';
import type { RuleKind } from '../kinds/rule-kind.js';
import { describeScope, GLOBAL_OPTION, scopeOf } from '../scope.js';
import { currentForm, type UserRules } from '../user-rules.js';
import { describeRules } from './rule-listing.js';
import { RuleSelector } from './rule-selector.js';

const GROUP_OPTION = { group: arg.word({ help: 'All the rules of this group.' }) };

/** Gives every kind of rule the same verbs, and `/rule` those that work across kinds. */
export function addRuleCommands(hub: Hub, rules: UserRules): void {
  for (const kind of KINDS) {
    const selector = new RuleSelector(hub, rules, kind);
    addAdd(hub, rules, kind);
    addEdit(hub, rules, selector);
    addList(hub, rules, selector);
    addChanges(hub, rules, selector);
  }
  const anyKind = new RuleSelector(hub, rules);
  addList(hub, rules, anyKind);
  addChanges(hub, rules, anyKind);
}

function addAdd(hub: Hub, rules: UserRules, kind: RuleKind): void {
  hub.commands.add({
    name: `${kind.noun} add`,
    summary: kind.summary,
    help: `${kind.help}\nSee /help rules.`,
    args: kind.args,
    options: { ...COMMON_OPTIONS, ...kind.options },
    run({ args, options, conversation, origin, reply }) {
      const account = scopeOf(conversation, options.global);
      const rule = rules.add(kind, { args, options }, account, origin);
      if (origin.typed) reply(`Added the ${rule.kind} ${rule.name} ${describeScope(account)}.`);
    },
  });
}

function addList(hub: Hub, rules: UserRules, selector: RuleSelector): void {
  hub.commands.add({
    name: `${selector.noun} list`,
    summary: `Lists the ${selector.plural} here, with their hit counts.`,
    args: { name: arg.word({ optional: true, help: 'Only those whose names hold this.' }) },
    options: {
      ...GROUP_OPTION,
      all: arg.flag({ help: 'Also those of plugins and other worlds.' }),
    },
    run({ args: { name = '' }, options: { group, all }, conversation, reply }) {
      const listed = (all ? selector.everywhere() : selector.within(conversation))
        .filter((rule) => all || rules.entryOf(rule))
        .filter((rule) => rule.name.includes(name) && (!group || rule.group === group));
      if (listed.length === 0) reply(`There are no ${selector.plural} to list. See /help rules.`);
      for (const line of describeRules(listed, rules, hub.timers.now())) reply(line);
    },
  });
}

function addChanges(hub: Hub, rules: UserRules, selector: RuleSelector): void {
  const changes: [string, string, (rule: Rule, origin: Origin) => void][] = [
    ['enable', 'Enabled', (rule, origin) => rules.setEnabled(rule, true, origin)],
    ['disable', 'Disabled', (rule, origin) => rules.setEnabled(rule, false, origin)],
    ['remove', 'Removed', (rule, origin) => rules.remove(rule, origin)],
  ];
  for (const [verb, done, change] of changes) {
    hub.commands.add({
      name: `${selector.noun} ${verb}`,
      summary: `${done.slice(0, -1)}s ${selector.plural} by name or by group.`,
      args: { name: nameOf(selector) },
      options: { ...GROUP_OPTION, ...GLOBAL_OPTION },
      run({ args, options, conversation, origin, reply }) {
        const choice = { ...args, ...options };
        const chosen = selector.select(conversation, choice);
        // A body may well remove a rule that has ended by itself.
        if (chosen.length === 0 && (origin.typed || verb !== 'remove')) {
          throw selector.missing(choice);
        }
        for (const rule of chosen) change(rule, origin);
        const [only, second] = chosen;
        const what = second
          ? `${chosen.length} ${selector.plural}`
          : `the ${only?.kind} ${only?.name}`;
        if (origin.typed) reply(`${done} ${what}.`);
      },
    });
  }
}

function addEdit(hub: Hub, rules: UserRules, selector: RuleSelector): void {
  hub.commands.add({
    name: `${selector.noun} edit`,
    summary: `Opens one of the ${selector.plural} to change it.`,
    args: { name: arg.word({ complete: (conversation) => selector.names(conversation) }) },
    options: GLOBAL_OPTION,
    async run({ args, options, conversation, origin }) {
      const [rule] = selector.select(conversation, { ...args, ...options });
      if (!rule) throw selector.missing(args);
      const label = `${rule.kind} ${rule.name}`;
      const entry = rules.entryOf(rule);
      if (!entry) throw new UserError(`The ${label} belongs to the plugin ${rule.owner}.`);
      if (entry.line) throw new UserError(`The ${label} comes from ${entry.line}. Edit it there.`);
      if (holdsReceivedText(entry.given)) {
        throw new UserError(`The ${label} holds received text. Add it again instead.`);
      }
      const command = toCommand(entry.kind, currentForm(entry));
      await editUntilTaken(hub, `Edit the ${label}`, command, conversation, origin);
    },
  });
}

/** Asks again after a mistake, so that what the user wrote is not lost. */
async function editUntilTaken(
  hub: Hub,
  title: string,
  command: string,
  conversation: Conversation,
  origin: Origin,
): Promise<void> {
  let question = { title, default: command, description: undefined as string | undefined };
  for (;;) {
    const edited = (await hub.requests.input(question))?.trim();
    if (!edited) return;
    try {
      if (!/^\/\w+ add /.test(edited)) throw new UserError('It must stay an add command.');
      return await conversation.run(edited, origin);
    } catch (error) {
      question = { title, default: edited, description: messageOf(error) };
    }
  }
}

function nameOf(selector: RuleSelector): Parameter<string | undefined> {
  return arg.word({ optional: true, complete: (conversation) => selector.names(conversation) });
}
