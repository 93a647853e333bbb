/** A match's groups, with those that took no part as empty strings. */
export function capturesOf(found: RegExpExecArray): {
  captures: string[];
  groups: Record<string, string>;
} {
  const named = Object.entries<string | undefined>(found.groups ?? {});
  return {
    captures: Array.from<string | undefined>(found).map((text) => text ?? ''),
    groups: Object.fromEntries(named.map(([name, text]) => [name, text ?? ''])),
  };
}
