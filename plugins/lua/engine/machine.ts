import { messageOf, type Rules, UserError } from 'mudlark/plugin-sdk';
import wasmoon, { type LuaGlobal, type LuaState, type LuaWasm } from 'wasmoon';
import { Stopped, Supervisor } from './supervisor.js';
import { LuaObject, type LuaValue, releaseAll, typeOf, Values } from './values.js';

const { LUA_MULTRET, LUA_REGISTRYINDEX, LuaEventMasks, LuaReturn } = wasmoon;
const LUA_RIDX_GLOBALS = 2n;
const MOST_MEMORY = 128 * 2 ** 20;
const INSTRUCTIONS_PER_CHECK = 1000;

/** Gives Lua one result, or as an array several. What it throws becomes a Lua error. */
export type HostFunction = (args: readonly LuaValue[]) => unknown;

/**
 * One Lua state, in a WebAssembly instance of its own so that its ruin harms no other. Closing it
 * only drops it, since `lua_close` would run finalisers that may never end.
 */
export class Machine {
  readonly supervisor: Supervisor;
  /** Called if the state becomes unusable. */
  onLost = (): void => undefined;
  private readonly global: LuaGlobal;
  private readonly main: LuaState;
  private readonly values: Values;
  private readonly hook: number;
  private readonly hostFunctions: HostFunction[] = [];
  private readonly dispatcher: number;
  private readonly unusedReferences: number[] = [];
  /** The coroutine that is calling the host. */
  private caller: LuaState | undefined;

  static async start(limit: Rules['limit']): Promise<Machine> {
    return new Machine(await wasmoon.LuaWasm.initialize(), limit);
  }

  private constructor(
    private readonly lua: LuaWasm,
    limit: Rules['limit'],
  ) {
    this.supervisor = new Supervisor(limit, () => this.onLost());
    this.global = new wasmoon.LuaGlobal(lua, true);
    this.main = this.global.address;
    this.values = new Values(lua, (reference) => this.unusedReferences.push(reference));
    this.hook = lua.module.addFunction((thread: LuaState) => this.check(thread), 'vii');
    this.dispatcher = lua.module.addFunction((thread: LuaState) => this.dispatch(thread), 'ii');
    lua.luaL_openlibs(this.main);
  }

  define(name: string, hostFunction: HostFunction): void {
    const index = this.hostFunctions.push(hostFunction) - 1;
    this.assignGlobal(name, () => {
      this.values.push(this.main, index);
      this.lua.lua_pushcclosure(this.main, this.dispatcher, 1);
    });
  }

  setGlobal(name: string, value: unknown): void {
    this.enter(() => this.assignGlobal(name, () => this.values.push(this.main, value)));
  }

  /** Errors name the code as `name`. The caller releases the function. */
  compile(code: string, name: string): LuaObject {
    return this.enter(() => {
      const status = this.values.withBytes(code, (pointer, length) =>
        this.lua.luaL_loadbufferx(this.main, pointer, length, `@${name}`, 't'),
      );
      const result = this.values.read(this.main, -1);
      if (status === LuaReturn.Ok && result instanceof LuaObject) return result;
      throw new UserError(String(result));
    });
  }

  /** The caller releases the results. */
  call(callee: LuaObject, args: readonly unknown[] = []): LuaValue[] {
    return this.enter((base) => {
      for (const value of [callee, ...args]) this.values.push(this.main, value);
      const status = this.withMemoryLimit(MOST_MEMORY, () =>
        this.lua.lua_pcallk(this.main, args.length, LUA_MULTRET, 0, 0, null),
      );
      if (status === LuaReturn.Ok && !this.supervisor.stopReason) {
        return this.values.readAbove(this.main, base);
      }
      throw status === LuaReturn.ErrorMem ? this.recoverMemory() : this.failure(status);
    });
  }

  /** The file and line that is calling a host function, as `file:line:`, or else nothing. */
  placeOfCall(): string {
    return this.caller === undefined ? '' : this.place(this.caller, 1).trim();
  }

  private enter<Result>(work: (base: number) => Result): Result {
    const { lua, main, supervisor } = this;
    const isOutermost = supervisor.isIdle;
    return supervisor.run(() => {
      lua.lua_checkstack(main, 4);
      if (isOutermost) this.checkEvery(main, INSTRUCTIONS_PER_CHECK);
      for (const each of this.unusedReferences.splice(0)) {
        lua.luaL_unref(main, LUA_REGISTRYINDEX, each);
      }
      const base = lua.lua_gettop(main);
      try {
        return work(base);
      } finally {
        lua.lua_settop(main, base);
      }
    });
  }

  private assignGlobal(name: string, pushValue: () => void): void {
    this.lua.lua_rawgeti(this.main, LUA_REGISTRYINDEX, LUA_RIDX_GLOBALS);
    this.values.push(this.main, name);
    pushValue();
    this.lua.lua_rawset(this.main, -3);
    this.lua.lua_pop(this.main, 1);
  }

  /** The host works without a limit, since a failed allocation outside a `pcall` would abort Lua. */
  private withMemoryLimit<Result>(bytes: number | undefined, work: () => Result): Result {
    const outer = this.global.getMemoryMax();
    this.global.setMemoryMax(bytes);
    try {
      return work();
    } finally {
      this.global.setMemoryMax(outer);
    }
  }

  private dispatch(thread: LuaState): number {
    const outer = this.caller;
    this.caller = thread;
    const count = this.withMemoryLimit(undefined, () => this.callHost(thread));
    this.caller = outer;
    // This unwinds as a JavaScript exception, so it must stand outside every `catch`.
    return count ?? this.lua.lua_error(thread);
  }

  /** Pushes the results and gives their count, or pushes an error's message and gives nothing. */
  private callHost(thread: LuaState): number | undefined {
    const index = this.lua.lua_tonumberx(thread, this.lua.lua_upvalueindex(1), null);
    const args = this.values.readAbove(thread, 0);
    try {
      if (this.supervisor.mustStop()) throw new Stopped(this.stopMessage());
      const results = [this.hostFunctions[index]?.(args) ?? []].flat();
      for (const result of results) this.values.push(thread, result);
      return results.length;
    } catch (error) {
      this.lua.lua_settop(thread, 0);
      this.values.push(thread, this.place(thread, 1) + messageOf(error));
      return undefined;
    } finally {
      releaseAll(args);
    }
  }

  /** From here on every instruction fails, also those that follow a `pcall`. */
  private check(thread: LuaState): void {
    if (!this.supervisor.mustStop()) return;
    for (const each of [thread, this.main]) this.checkEvery(each, 1);
    this.withMemoryLimit(undefined, () =>
      this.values.push(thread, this.place(thread, 0) + this.stopMessage()),
    );
    this.lua.lua_error(thread);
  }

  private checkEvery(thread: LuaState, instructions: number): void {
    this.lua.lua_sethook(thread, this.hook, LuaEventMasks.Count, instructions);
  }

  private place(thread: LuaState, level: number): string {
    this.lua.luaL_where(thread, level);
    const place = String(this.values.read(thread, -1));
    this.lua.lua_pop(thread, 1);
    return place;
  }

  private stopMessage(): string {
    return `the script was stopped: ${this.supervisor.stopReason}`;
  }

  private failure(status: number): UserError {
    if (status === LuaReturn.Ok) return new Stopped(this.stopMessage());
    const thrown = this.values.read(this.main, -1);
    releaseAll([thrown]);
    const text = typeof thrown === 'string' ? thrown : `the error is a ${typeOf(thrown)} value`;
    return this.supervisor.stopReason ? new Stopped(text) : new UserError(text);
  }

  /** A state that stays nearly full is of no more use. */
  private recoverMemory(): UserError {
    const cause = 'The script was stopped: it used more than 128 MiB of memory.';
    // An allocation that fails makes Lua collect all its garbage.
    this.lua.luaL_loadstring(this.main, 'return {}');
    this.withMemoryLimit(1, () => this.lua.lua_pcallk(this.main, 0, 0, 0, 0, null));
    if (this.global.getMemoryUsed() > MOST_MEMORY * 0.75) this.supervisor.condemn(cause);
    return new Stopped(cause);
  }
}
