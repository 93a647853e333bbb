import { UserError } from 'mudlark/plugin-sdk';
import { markReceived, toCode } from '../code.js';
import { LuaObject, type LuaValue, typeOf } from '../engine/values.js';
import type { World } from '../world.js';

/** Text with none of these can neither leave a string nor call a function. */
const LUA_SYNTAX = /["'\\[\](){}\n]/;

/** Functions for Lua, by name. Each gives one result, or several as an array. */
export type Functions = Record<string, (args: Arguments) => unknown>;

/** The arguments of one call, numbered from 1. Numbers and strings stand in for each other, as in Lua. */
export class Arguments {
  constructor(
    private readonly world: World,
    private readonly callee: string,
    readonly values: readonly LuaValue[],
  ) {}

  at(position: number): LuaValue {
    return this.values[position - 1];
  }

  string(position: number): string {
    const value = this.at(position);
    if (typeof value === 'number') return String(Number(value.toPrecision(14)));
    return typeof value === 'string' ? value : this.refuse(position, 'string');
  }

  number(position: number): number {
    const value = this.at(position);
    const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
    const isNumber = typeof number === 'number' && !Number.isNaN(number);
    return isNumber ? number : this.refuse(position, 'number');
  }

  /** A function, or a string of code. The caller releases it. */
  callback(position: number): LuaObject {
    const value = this.at(position);
    if (value instanceof LuaObject && value.type === 'function') return value.retain();
    const { machine } = this.world;
    return machine.compile(this.code(position), `${machine.placeOfCall()} code`.trim());
  }

  /** Mudlet's manual teaches pasting captures into code, so they are made values here. */
  code(position: number): string {
    const value = this.at(position);
    if (typeof value !== 'string') return this.refuse(position, 'code or function');
    const { literals, frame } = this.world;
    if (literals.has(value)) return value;
    return toCode(markReceived(value, frame.received ?? [], LUA_SYNTAX));
  }

  private refuse(position: number, expected: string): never {
    const got = typeOf(this.at(position));
    throw new UserError(
      `${this.callee}: bad argument #${position} (${expected} expected, got ${got})`,
    );
  }
}
