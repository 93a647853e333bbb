import { UserError } from 'mudlark/plugin-sdk';

/** RFC 2812, 2.3: 512 bytes with the CRLF. Tags do not count. */
export const MAX_LINE_BYTES = 510;

/** Builds a line from single words, and free text to end it. */
export function formatLine(words: readonly string[], text?: string): string {
  const unfit = words.find((word) => /^$|^:| /.test(word));
  if (unfit !== undefined) {
    throw new UserError(`IRC needs one word, with no colon before it, in place of "${unfit}".`);
  }
  return text === undefined ? words.join(' ') : `${words.join(' ')} :${text}`;
}

/** Every outgoing line passes here. The errors do not quote it, since it may hold a password. */
export function checkLine(line: string): void {
  if (/[\0\r\n]/.test(line)) {
    throw new UserError('IRC cannot carry a line break or NUL there. Put the text on one line.');
  }
  const excess = Buffer.byteLength(line.replace(/^@\S+ /, '')) - MAX_LINE_BYTES;
  if (excess > 0) throw new UserError(`That is too long for IRC. Shorten it by ${excess} bytes.`);
}

/** Joins items into as few lists as will each fit in a line, beside a short command. */
export function packLists(items: Iterable<string>, separator: string): string[] {
  const lists: string[] = [];
  for (const item of items) {
    const longer = lists.length > 0 && `${lists.at(-1)}${separator}${item}`;
    if (longer && Buffer.byteLength(longer) <= 400) lists[lists.length - 1] = longer;
    else lists.push(item);
  }
  return lists;
}
