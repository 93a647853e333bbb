import { createRequire } from 'node:module';
import { StringDecoder } from 'node:string_decoder';
import type Iconv from 'iconv-lite';
import { decodeText, UserError } from 'mudlark/plugin-sdk';

export interface Encoding {
  /** In capitals, as servers are told it. */
  readonly name: string;
  decode(bytes: Buffer, start?: number, end?: number): string;
  /** Leaves out a last character whose bytes have not all come. */
  decodeUnfinished(bytes: Buffer): string;
  /** Throws a `UserError` for text that the encoding cannot hold. */
  encode(text: string): Buffer;
}

export const UTF_8: Encoding = {
  name: 'UTF-8',
  decode(bytes, start, end) {
    const text = bytes.toString('utf8', start, end);
    return text.includes('\ufffd') ? decodeText(bytes.subarray(start, end)) : text;
  },
  decodeUnfinished(bytes) {
    const decoder = new StringDecoder('utf8');
    decoder.write(bytes.subarray(-3));
    const isCut = decoder.end() !== '';
    return UTF_8.decode(bytes, 0, isCut ? bytes.findLastIndex((byte) => byte >= 0xc0) : undefined);
  },
  encode: (text) => Buffer.from(text),
};

/** Lines and escape sequences are found by their ASCII bytes, which rules out UTF-16 and the like. */
const ASCII_PROBE = 'Az+&\x1b[m\r\n';

/** A character's first byte, any colour codes, and its second byte. */
const DOUBLE_BYTE = /([\x81-\xfe])((?:\x1b\[[\d;]{0,32}m){0,8})([^\x1b])/g;

/** The encoding of that name, if there is one that telnet can carry. */
export function findEncoding(name: string): Encoding | undefined {
  if (/^utf-?8$/i.test(name)) return UTF_8;
  // Most worlds never need the tables, and CHARSET must be answered without waiting.
  const iconv = createRequire(import.meta.url)('iconv-lite') as typeof Iconv;
  if (!iconv.encodingExists(name)) return undefined;
  if (iconv.encode(ASCII_PROBE, name).toString('latin1') !== ASCII_PROBE) return undefined;

  const prepare = /big-?5|gb|936|950/i.test(name) ? rejoinCharacters : (bytes: Buffer) => bytes;
  return {
    name: name.toUpperCase(),
    decode: (bytes, start, end) => iconv.decode(prepare(bytes.subarray(start, end)), name),
    decodeUnfinished: (bytes) => iconv.getDecoder(name).write(prepare(bytes)),
    encode(text) {
      const bytes = iconv.encode(text, name);
      if (questionMarks(bytes.toString('latin1')) === questionMarks(text)) return bytes;
      throw new UserError(
        `This world's encoding, ${name}, lacks a character of that text. ` +
          'Leave it out, or change the encoding with /account edit and /reconnect.',
      );
    },
  };
}

/** iconv-lite writes one for each character that it cannot encode. */
function questionMarks(text: string): number {
  return text.split('?').length - 1;
}

/** Chinese MUDs colour the halves of a character apart. The second colour is moved behind it. */
function rejoinCharacters(bytes: Buffer): Buffer {
  if (!bytes.includes(0x1b)) return bytes;
  return Buffer.from(bytes.toString('latin1').replace(DOUBLE_BYTE, '$1$3$2'), 'latin1');
}
