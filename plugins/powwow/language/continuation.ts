export interface SourceLine {
  readonly text: string;
  /** Where it starts, from 1. */
  readonly number: number;
}

/** Spaces after the backslash cannot be seen, so they do not count. */
export function isContinued(line: string): boolean {
  return line.trimEnd().endsWith('\\');
}

/** Joins lines of which all but the last end in a backslash. Indenting a command adds no text. */
export function joinContinued(lines: readonly string[]): string {
  return lines
    .map((line, index) => {
      const text = index < lines.length - 1 ? line.trimEnd().slice(0, -1) : line;
      const startsCommand = /[;{]\\\s*$/.test(lines[index - 1] ?? '') || /^\s*\}/.test(text);
      return startsCommand ? text.trimStart() : text;
    })
    .join('');
}

/** The lines of a file that are not blank, with their continuations. */
export function* sourceLines(text: string): Generator<SourceLine> {
  const lines = text.split('\n');
  let first = 0;
  for (const [index, line] of lines.entries()) {
    if (isContinued(line) && index < lines.length - 1) continue;
    const joined = joinContinued(lines.slice(first, index + 1));
    if (joined.trim() !== '') yield { text: joined, number: first + 1 };
    first = index + 1;
  }
}
