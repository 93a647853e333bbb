import type { Rule } from 'mudlark/plugin-sdk';

/** Whatever holds the rules that a script's lines define. */
export interface RuleHolder {
  adopt(rule: Rule): void;
  disown(rule: Rule): void;
}

/** A line of a script that is running. It travels in `origin.source`. */
export class ScriptLine {
  constructor(
    readonly script: RuleHolder,
    readonly file: string,
    readonly line: number,
    /** The line that sourced this script. */
    readonly caller: ScriptLine | undefined,
    /** The script runs because it has changed, and not because it was asked to. */
    readonly isReload: boolean,
  ) {}

  isWithin(file: string): boolean {
    return this.file === file || (this.caller?.isWithin(file) ?? false);
  }

  toString(): string {
    return `${this.file}:${this.line}`;
  }
}
