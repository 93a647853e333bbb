import type { Rule, RuleOptions } from './rules.js';

export interface Timer extends Rule {
  /** When it next fires, in milliseconds since 1970. Nothing if it is disabled or waits for its parent. */
  readonly due: number | undefined;
}

/**
 * Delays are in milliseconds and may be months long. Timers that are due together fire by priority,
 * and then in the order in which they were started. Enabling a timer starts it afresh.
 */
export interface Timers {
  after(delay: number, handler: () => unknown, options?: RuleOptions): Timer;
  /** Keeps to its beat, and skips the beats that it has missed. */
  every(interval: number, handler: () => unknown, options?: RuleOptions): Timer;
  /** Fires each day at a local time, written `HH:MM` or `HH:MM:SS`. */
  at(timeOfDay: string, handler: () => unknown, options?: RuleOptions): Timer;
  /** Fires `delay` after each firing of the plugin's timer named `parent`, in the same scope. */
  offset(parent: string, delay: number, handler: () => unknown, options?: RuleOptions): Timer;
  /** Runs the steps in order, each `interval` after the one before, and ends. A step that throws ends it. */
  batch(interval: number, steps: readonly (() => unknown)[], options?: RuleOptions): Timer;
  /** The hub's clock, in milliseconds since 1970. Tests can advance it. */
  now(): number;
}
