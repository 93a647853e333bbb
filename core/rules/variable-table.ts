import { type Account, Input, UserError, type Variables } from '../../plugin-sdk/index.js';
import { service } from '../kernel/service.js';

const GLOBAL = '';
/** A value that doubles itself on each line would otherwise use up the memory. */
const LONGEST_VALUE = 2 ** 24;

@service()
export class VariableTable implements Variables {
  private readonly scopes = new Map<string, Map<string, Input>>();

  get(name: string, account?: Account): Input | undefined {
    return this.scope(account)?.get(name) ?? this.scope(undefined)?.get(name);
  }

  set(name: string, value: string | Input, account?: Account): void {
    if (!/^[\p{L}_][\p{L}\p{N}_.-]*$/u.test(name)) {
      throw new UserError(
        `"${name}" cannot name a variable. Start with a letter or _, and go on with letters, digits, _, - or a dot.`,
      );
    }
    const input = value instanceof Input ? value : Input.data(String(value));
    if (input.text.length > LONGEST_VALUE) {
      throw new UserError(
        `The value for ${name} is too long: a variable holds 16 million characters.`,
      );
    }
    const scope = this.scope(account) ?? new Map<string, Input>();
    this.scopes.set(account?.id ?? GLOBAL, scope.set(name, input));
  }

  delete(name: string, account?: Account): boolean {
    return this.scope(account)?.delete(name) ?? false;
  }

  entries(account?: Account): [string, Input][] {
    return [...(this.scope(account) ?? [])].sort(([a], [b]) => (a < b ? -1 : 1));
  }

  forget(account: Account): void {
    this.scopes.delete(account.id);
  }

  private scope(account: Account | undefined): Map<string, Input> | undefined {
    return this.scopes.get(account?.id ?? GLOBAL);
  }
}
