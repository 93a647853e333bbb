import { type AliasMatch, Input, type TriggerMatch } from 'mudlark/plugin-sdk';

/** What a rule has to fill a body's holes with. */
export interface Values {
  capture(index: number): Input;
  /** A capture and all those after it. */
  capturesFrom(index: number): Input;
  named(name: string): Input | undefined;
}

export const NO_VALUES = receivedValues([], () => undefined);

/** Values from the network, all of which are data. */
export function receivedValues(
  captures: readonly string[],
  named: (name: string) => string | undefined,
): Values {
  return {
    capture: (index) => Input.data(captures[index] ?? ''),
    capturesFrom: (index) =>
      Input.data(captures.slice(index, index === 0 ? 1 : undefined).join(' ')),
    named(name) {
      const text = named(name);
      return text === undefined ? undefined : Input.data(text);
    },
  };
}

export function triggerValues({ captures, groups, message }: TriggerMatch): Values {
  return receivedValues(captures, (name) => {
    if (Object.hasOwn(groups, name)) return groups[name];
    if (name === 'message.text') return message.text;
    return name === 'message.from' ? (message.from ?? '') : undefined;
  });
}

export function wordAliasValues(match: AliasMatch): Values {
  const all = match.input(0);
  return {
    capture: (index) => match.input(index),
    capturesFrom(index) {
      const word = [...all.text.matchAll(/\S+/g)][Math.max(index - 1, 0)];
      return all.slice(word?.index ?? all.text.length);
    },
    named: () => undefined,
  };
}

export function patternAliasValues(match: AliasMatch): Values {
  return {
    capture: (index) => match.input(index),
    capturesFrom(index) {
      const numbers = [...match.captures.keys()].slice(index, index === 0 ? 1 : undefined);
      return Input.join(numbers.flatMap((number) => [' ', match.input(number)]).slice(1));
    },
    named: (name) => (Object.hasOwn(match.groups, name) ? match.input(name) : undefined),
  };
}
