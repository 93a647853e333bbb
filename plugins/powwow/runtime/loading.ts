import { Input } from 'mudlark/plugin-sdk';
import { sourceLines } from '../language/continuation.js';
import { describeFailure, LimitReached } from '../language/errors.js';
import type { Context } from './context.js';
import { runLine } from './interpreter.js';
import type { Task } from './scheduler.js';

const MOST_REPORTS = 200;

/** Runs every line of a file, reports by number those that fail, and counts the failures. */
export function* runFile(name: string, text: string, context: Context): Task<number> {
  let failures = 0;
  for (const line of sourceLines(text)) {
    const report = (message: string): void => {
      if (++failures <= MOST_REPORTS) context.report(`${name}:${line.number}: ${message}`);
    };
    try {
      yield* runLine(Input.from(line.text), context.with({ report }));
    } catch (error) {
      const isNested = context.run.depth > 1 && error instanceof LimitReached;
      if (context.run.stopped || isNested) throw error;
      report(describeFailure(error));
    }
  }
  if (failures > MOST_REPORTS) context.report(`${name}: ${failures - MOST_REPORTS} more failed.`);
  return failures;
}
