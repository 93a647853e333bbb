import type { Invocation, Syntax } from '../arguments.js';

export interface Subcommand extends Syntax {
  readonly name: string;
  readonly summary: string;
  /** Its code, which only its own runs load. `run` gives the exit status. */
  load(): Promise<{ run(invocation: Invocation): Promise<number> }>;
}

/** A subcommand is a row here and a file beside this one. Parsing, help and completion follow. */
export const SUBCOMMANDS: readonly Subcommand[] = [];
