import { inspect } from 'node:util';
import type { Hub } from 'mudlark/plugin-sdk';
import type { ScriptContext } from './script-context.js';

interface Properties {
  names(): string[];
  get(name: string): unknown;
  set?(name: string, value: unknown): void;
  delete?(name: string): void;
}

/** An object whose properties are looked up at each use. */
export function liveObject(properties: Properties): object {
  const get = (name: string | symbol): unknown =>
    typeof name === 'string' ? properties.get(name) : undefined;
  const names = (): string[] => [...new Set(properties.names())];
  // `inspect` looks past a proxy's traps at its target.
  const target = Object.create({
    [inspect.custom]: () => Object.fromEntries(names().map((name) => [name, get(name)])),
  });
  return new Proxy(target, {
    get: (_, name) => get(name),
    has: (_, name) => get(name) !== undefined,
    ownKeys: names,
    getOwnPropertyDescriptor(_, name) {
      const value = get(name);
      return value === undefined ? undefined : { value, enumerable: true, configurable: true };
    },
    set(_, name, value) {
      properties.set?.(String(name), value);
      return properties.set !== undefined;
    },
    deleteProperty(_, name) {
      properties.delete?.(String(name));
      return properties.delete !== undefined;
    },
  });
}

/** The hub for a script: handlers that it passes run under the time-out, and promises are its own. */
export function scriptHub(hub: Hub, context: ScriptContext): object {
  const guard = (argument: unknown): unknown =>
    typeof argument === 'function' ? context.guarded(argument as () => unknown) : argument;
  const adapt = (service: object): object =>
    new Proxy(service, {
      get(target, name) {
        const member: unknown = Reflect.get(target, name);
        if (typeof member !== 'function' || name === 'constructor') return member;
        return (...args: unknown[]): unknown => {
          const result: unknown = member.apply(target, args.map(guard));
          return result instanceof Promise ? context.lend(result) : result;
        };
      },
    });
  const members = Object.entries(hub).map(([name, member]) => {
    const isService = typeof member === 'object' && member !== hub.signal;
    return [name, isService ? adapt(member) : member];
  });
  return adapt(Object.fromEntries(members));
}
