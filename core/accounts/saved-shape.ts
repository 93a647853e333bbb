import { UserError } from '../../plugin-sdk/index.js';
import type { Owner } from '../kernel/owner.js';

/** The `typeof` of each field that a saved record cannot do without. */
export type Shape<Saved> = Partial<Record<keyof Saved, 'string' | 'number' | 'boolean' | 'object'>>;

/** Whether a record can be used. A damaged one is reported, and stays in the file. */
export function isWhole<Saved>(
  core: Owner,
  what: string,
  record: Saved,
  shape: Shape<Saved>,
): boolean {
  const broken = Object.entries(shape).find(([key, type]) => {
    const value = record?.[key as keyof Saved];
    return typeof value !== type || value === null;
  });
  if (!broken) return true;
  const problem = `${what} in mudlark.db was left out, since its "${broken[0]}" is damaged.`;
  core.report(new UserError(`${problem} Add it again, or use mudlark restore.`));
  return false;
}
