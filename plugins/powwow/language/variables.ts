import type { Input } from 'mudlark/plugin-sdk';
import type { Value } from '../calculator/values.js';
import { Abort, excerpt } from './errors.js';
import { LOWEST_VARIABLE } from './limits.js';
import { EMPTY } from './syntax.js';

/** `$` holds a string, and `@` a number. */
export type Sigil = '$' | '@';

export interface Variable {
  readonly sigil: Sigil;
  /** A name, or a number from -50 to 9. */
  readonly name: string;
}

export function isName(text: string): boolean {
  return /^[A-Za-z_]\w*$/.test(text);
}

export function variableNamed(sigil: Sigil, name: string): Variable {
  if (isName(name)) return { sigil, name };
  if (!/^-?\d+$/.test(name)) {
    throw new Abort(`"${excerpt(name)}" cannot name a variable. Use letters, digits and _.`);
  }
  const index = Number(name);
  if (index < LOWEST_VARIABLE || index > 9) {
    throw new Abort(`There is no ${sigil}${excerpt(name)}. They run from ${LOWEST_VARIABLE} to 9.`);
  }
  return { sigil, name: String(index) };
}

export function isParameter({ name }: Variable): boolean {
  return name.length === 1 && name >= '0' && name <= '9';
}

export function initialValue(sigil: Sigil): Value {
  return sigil === '$' ? EMPTY : 0n;
}

/** `$0` to `$9` and `@0` to `@9`. Each alias, action and loop has its own. */
export class Frame {
  private readonly values: Record<Sigil, (Value | undefined)[]>;

  constructor(parameters: (Input | undefined)[] = []) {
    this.values = { $: parameters, '@': [] };
  }

  get(sigil: Sigil, index: number): Value {
    return this.values[sigil][index] ?? initialValue(sigil);
  }

  set(sigil: Sigil, index: number, value: Value): void {
    this.values[sigil][index] = value;
  }
}
