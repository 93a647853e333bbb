// The names under which secrets are saved. They are part of the stored format.
import type { Account } from '../../plugin-sdk/index.js';

/** Without an option, the start of all of the account's keys. */
export function secretKey(accountId: string, option = ''): string {
  return `account/${accountId}/${option}`;
}

/** For a masked pref, or for one world's override of it. */
export function prefSecretKey(path: string, account?: Account): string {
  return account ? secretKey(account.id, `pref${path}`) : `pref${path}`;
}
