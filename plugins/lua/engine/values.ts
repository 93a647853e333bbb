import { decodeText, UserError } from 'mudlark/plugin-sdk';
import wasmoon, { type LuaState, type LuaWasm } from 'wasmoon';

const { LUA_REGISTRYINDEX, LuaType } = wasmoon;
const DEEPEST_VALUE = 100;
const POINTERS: Emscripten.JSType[] = ['number', 'number', 'number'];

/** A table, function or coroutine, which stays in Lua. It is kept alive until its last release. */
export class LuaObject {
  private holders = 1;

  constructor(
    readonly type: string,
    readonly reference: number,
    private readonly free: () => void,
  ) {}

  retain(): this {
    this.holders++;
    return this;
  }

  /** Releases it after one use. */
  use<Result>(work: (object: this) => Result): Result {
    try {
      return work(this);
    } finally {
      this.release();
    }
  }

  release(): void {
    if (--this.holders === 0) this.free();
  }
}

export type LuaValue = undefined | boolean | number | string | LuaObject;

export function typeOf(value: LuaValue): string {
  if (value instanceof LuaObject) return value.type;
  return value === undefined ? 'nil' : typeof value;
}

export function releaseAll(values: readonly LuaValue[]): void {
  for (const value of values) if (value instanceof LuaObject) value.release();
}

/**
 * Moves values to and from Lua's stack. wasmoon's own conversion would cut strings at a zero byte
 * and copy tables, and it runs metamethods where an error cannot be caught.
 */
export class Values {
  constructor(
    private readonly lua: LuaWasm,
    private readonly free: (reference: number) => void,
  ) {}

  /** Arrays and plain objects become tables, and so does a `Map`, for keys of both kinds. */
  push(thread: LuaState, value: unknown, depth = 0): void {
    const { lua } = this;
    if (depth > DEEPEST_VALUE || !lua.lua_checkstack(thread, 4)) {
      throw new UserError('Lua cannot take a value that is nested more than 100 deep.');
    }
    if (typeof value === 'string') this.pushString(thread, value);
    else if (typeof value === 'boolean') lua.lua_pushboolean(thread, Number(value));
    else if (typeof value === 'number') this.pushNumber(thread, value);
    else if (value instanceof LuaObject) {
      lua.lua_rawgeti(thread, LUA_REGISTRYINDEX, BigInt(value.reference));
    } else if (typeof value === 'object' && value !== null) {
      lua.lua_createtable(thread, 0, 0);
      for (const [key, item] of entriesOf(value)) {
        this.push(thread, key);
        this.push(thread, item, depth + 1);
        lua.lua_rawset(thread, -3);
      }
    } else lua.lua_pushnil(thread);
  }

  /** The values above `base`. The caller releases them. */
  readAbove(thread: LuaState, base: number): LuaValue[] {
    const length = this.lua.lua_gettop(thread) - base;
    return Array.from({ length }, (_, offset) => this.read(thread, base + offset + 1));
  }

  read(thread: LuaState, index: number): LuaValue {
    const { lua } = this;
    const type = lua.lua_type(thread, index);
    if (type === LuaType.Nil) return undefined;
    if (type === LuaType.Boolean) return lua.lua_toboolean(thread, index) !== 0;
    if (type === LuaType.Number) return lua.lua_tonumberx(thread, index, null);
    if (type === LuaType.String) return this.readString(thread, index);
    lua.lua_checkstack(thread, 2);
    lua.lua_pushvalue(thread, index);
    const reference = lua.luaL_ref(thread, LUA_REGISTRYINDEX);
    return new LuaObject(lua.lua_typename(thread, type), reference, () => this.free(reference));
  }

  /** Lends a copy of the text in Lua's memory. */
  withBytes<Result>(text: string, use: (pointer: number, length: number) => Result): Result {
    const { module } = this.lua;
    const bytes = Buffer.from(text);
    const pointer = module._malloc(bytes.length + 1);
    module.HEAPU8.set(bytes, pointer);
    const result = use(pointer, bytes.length);
    module._free(pointer);
    return result;
  }

  /** Lua 5.4 would print a whole number that is not an integer as `42.0`. */
  private pushNumber(thread: LuaState, value: number): void {
    if (Number.isSafeInteger(value)) this.lua.lua_pushinteger(thread, BigInt(value));
    else this.lua.lua_pushnumber(thread, value);
  }

  private pushString(thread: LuaState, text: string): void {
    this.withBytes(text, (pointer, length) =>
      this.lua.module.ccall('lua_pushlstring', null, POINTERS, [thread, pointer, length]),
    );
  }

  private readString(thread: LuaState, index: number): string {
    const { module } = this.lua;
    const start = module.ccall('lua_tolstring', 'number', POINTERS, [thread, index, 0]);
    const length = Number(this.lua.lua_rawlen(thread, index));
    return decodeText(module.HEAPU8.subarray(start, start + length));
  }
}

function entriesOf(value: object): Iterable<readonly [unknown, unknown]> {
  if (value instanceof Map) return value;
  if (Array.isArray(value)) return value.map((item, index) => [index + 1, item]);
  return Object.entries(value);
}
