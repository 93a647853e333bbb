import type { Conversation, Hub, Registration } from 'mudlark/plugin-sdk';
import { BodyRunner, type Evaluator } from './body/body-runner.js';
import { addRuleCommands } from './commands/rule-commands.js';
import { addScriptCommands } from './commands/script-commands.js';
import { addTextCommands } from './commands/text-commands.js';
import { addVariableCommands, restoreVariables } from './commands/variable-commands.js';
import { addWalkCommands } from './commands/walk-commands.js';
import { UserRules } from './user-rules.js';
import { Waiter } from './waiter.js';

/** What this plugin offers to those that depend on it. */
interface RulesApi {
  /** Makes `${name(...)}` in a body call `evaluator`. */
  evaluateWith(evaluator: Evaluator): Registration;
  /** Gives the captures of the next line that matches, or nothing once the time is up. */
  waitFor(
    conversation: Conversation,
    pattern: RegExp,
    timeout: number,
  ): Promise<readonly string[] | undefined>;
}

export function start(hub: Hub): void {
  const bodies = new BodyRunner(hub);
  const rules = new UserRules(hub, bodies);
  const waiter = new Waiter(hub);

  addRuleCommands(hub, rules);
  addVariableCommands(hub);
  addWalkCommands(hub);
  addTextCommands(hub);
  addScriptCommands(hub, rules, waiter);
  hub.plugins.provide({
    evaluateWith: (evaluator) => bodies.evaluateWith(evaluator),
    waitFor: (conversation, pattern, timeout) => waiter.waitFor(conversation, pattern, timeout),
  } satisfies RulesApi);

  const scopes = [undefined, ...hub.accounts.list()];
  for (const account of scopes) restoreVariables(hub, account);
  rules.restore(scopes);
}
