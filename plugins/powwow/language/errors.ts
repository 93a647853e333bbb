import { messageOf, UserError } from 'mudlark/plugin-sdk';

/**
 * Ends the whole line that is running, with every alias and loop around the command. A plain
 * `UserError` refuses one command, and the next still runs.
 */
export class Abort extends UserError {}

/** Also ends the lines that fed this one in, since they would only meet the limit again. */
export class LimitReached extends Abort {}

/** Anything but a `UserError` is the plugin's own fault, and says so. */
export function describeFailure(error: unknown): string {
  return error instanceof UserError
    ? error.message
    : `The powwow plugin failed: ${messageOf(error)}`;
}

/** Shortens text for a message. */
export function excerpt(text: string): string {
  return text.length > 60 ? `${text.slice(0, 60)}...` : text;
}
