/** One word of a tag: `name=value`, or a value alone. Names are in lower case. */
export interface Argument {
  readonly name?: string;
  readonly value: string;
  readonly quoted: boolean;
}

export interface Tag {
  /** In lower case, with the `!` of a definition. */
  readonly name: string;
  readonly closing: boolean;
  readonly args: readonly Argument[];
}

export type Attributes = ReadonlyMap<string, string>;

// A tag holds no control character, so none can hide a change of mode.
export const TAG = /<[/!]?[a-z-](?:"[^"\0-\x1f]*"|'[^'\0-\x1f]*'|[^<>"'\0-\x1f]){0,1024}>/gi;
export const ENTITY = /&#?\w{1,32};/g;

const ARGUMENT = /(?:([a-z_]\w{0,31})=)?(?:"([^"]*)"|'([^']*)'|(\S+))/gi;

export function parseTag(source: string): Tag {
  const [head = '', slash, name = ''] = /^<(\/?)([^\s>/]*)/.exec(source) ?? [];
  return {
    name: name.toLowerCase(),
    closing: slash === '/',
    args: parseArguments(source.slice(head.length, -1)),
  };
}

export function parseArguments(source: string): Argument[] {
  return Array.from(source.matchAll(ARGUMENT), ([, name, double, single, bare]) => ({
    name: name?.toLowerCase(),
    value: double ?? single ?? bare ?? '',
    quoted: bare === undefined,
  }));
}

/** Names the arguments: a keyword stands for itself, and other lone values take `order` in turn. */
export function nameArguments(
  args: readonly Argument[],
  order: readonly string[],
  keywords: readonly string[] = [],
): Attributes {
  const attributes = new Map<string, string>();
  let position = 0;
  for (const { name, value, quoted } of args) {
    const keyword =
      !quoted && keywords.includes(value.toLowerCase()) ? value.toLowerCase() : undefined;
    const key = name ?? keyword ?? order[position++];
    if (key) attributes.set(key, value);
  }
  return attributes;
}
