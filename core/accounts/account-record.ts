import { checkValue, isMasked, problemWith } from '../../plugin-sdk/field-values.js';
import {
  type AccountSettings,
  type FieldValue,
  type ProtocolInfo,
  type Status,
  UserError,
} from '../../plugin-sdk/index.js';
import { didYouMean } from '../kernel/suggest.js';
import type { Shape } from './saved-shape.js';

/** An account as it is saved. Its options are those that the user set, without the secrets. */
export interface AccountRecord extends AccountSettings {
  readonly id: string;
  readonly protocol: string;
  readonly style: 'stream' | 'chat';
  readonly added: number;
  readonly status: Status;
  /** What the protocol last passed to `setNaming`. */
  readonly naming?: string;
}

export const ACCOUNT_SHAPE: Shape<AccountRecord> = {
  id: 'string',
  name: 'string',
  protocol: 'string',
  status: 'object',
  options: 'object',
};

export interface SortedOptions {
  readonly open: Record<string, FieldValue>;
  readonly secret: Record<string, string>;
}

/** Checks options against their protocol, and parts the secrets from the rest. */
export function sortOptions(
  protocol: ProtocolInfo,
  options: Readonly<Record<string, unknown>>,
): SortedOptions {
  const sorted: SortedOptions = { open: {}, secret: {} };
  for (const [key, value] of Object.entries(options)) {
    const field = optionOf(protocol, key);
    if (isMasked(field)) {
      sorted.secret[key] = String(checkValue({ ...field, required: false }, String(value)));
    } else sorted.open[key] = checkValue(field, value);
  }
  return sorted;
}

/** What keeps an account with these options from connecting. Secrets can still be asked for. */
export function problemWithOptions(
  protocol: ProtocolInfo,
  options: Readonly<Record<string, FieldValue>>,
): string | undefined {
  return Object.entries(protocol.options)
    .map(([key, field]) => (isMasked(field) ? undefined : problemWith(field, options[key])))
    .find((problem) => problem !== undefined);
}

export function optionOf(protocol: ProtocolInfo, key: string): ProtocolInfo['options'][string] {
  const field = Object.hasOwn(protocol.options, key) ? protocol.options[key] : undefined;
  if (field) return field;
  const known = Object.keys(protocol.options);
  const hint = didYouMean(key, known) || ` It has ${known.join(', ')}.`;
  throw new UserError(`${protocol.name} has no option "${key}".${hint}`);
}

/** Starts the id of a temporary account, so that what a killed hub stored with one can be cleared. */
export const TEMPORARY = 'temporary-';

export function isTemporary(accountId: string): boolean {
  return accountId.startsWith(TEMPORARY);
}
