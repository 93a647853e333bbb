import type { CommandContext, Hub, Parameters, Rule, RuleOptions } from 'mudlark/plugin-sdk';
import type { BodyRunner } from '../body/body-runner.js';

export interface Tools {
  readonly hub: Hub;
  readonly bodies: BodyRunner;
  /** Runs the rule's work, and puts the rule's name on a failure. */
  readonly attempt: (work: () => unknown) => unknown;
}

/** One noun of the rule commands. Its `add`, its saved form and its export all follow from this. */
export interface RuleKind<
  Args extends Parameters = Parameters,
  Options extends Parameters = Parameters,
> {
  readonly noun: string;
  /** What the engine's list calls it, where that is not the noun. */
  readonly kind?: string;
  readonly summary: string;
  readonly help: string;
  readonly args: Args;
  /** Besides those that every kind has. */
  readonly options: Options;
  create(given: Given<Args, Options>, options: RuleOptions, tools: Tools): Rule;
  /** Whether the rule would mean nothing after a restart, and so is not saved. */
  isPassing?(given: Given<Args, Options>): boolean;
}

export type Given<
  Args extends Parameters = Parameters,
  Options extends Parameters = Parameters,
> = Pick<CommandContext<Args, Options>, 'args' | 'options'>;

export function defineKind<Args extends Parameters, Options extends Parameters>(
  kind: RuleKind<Args, Options>,
): RuleKind {
  return kind as RuleKind;
}
