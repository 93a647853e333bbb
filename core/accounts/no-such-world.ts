import { UserError } from '../../plugin-sdk/index.js';
import { didYouMean } from '../kernel/suggest.js';

/** Suggests the nearest of the known names, or else gives the advice. */
export function noSuchWorld(
  name: string,
  known: readonly string[],
  advice = '/world lists them.',
): UserError {
  const hint = didYouMean(name, known) || ` ${advice}`;
  return new UserError(`There is no world named ${name}.${hint}`);
}
