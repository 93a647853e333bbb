// Node 20's TextDecoder reads Windows-1252 as Latin-1, so the 32 places where they differ are here.
const WINDOWS_1252_FROM_0X80 = '€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ';

const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

/** One well-formed UTF-8 sequence (Unicode, table 3-7), or else any byte that is not ASCII. */
const SEQUENCE_OR_STRAY_BYTE = new RegExp(
  [
    '[\\xc2-\\xdf][\\x80-\\xbf]',
    '(?:\\xe0[\\xa0-\\xbf]|\\xed[\\x80-\\x9f]|[\\xe1-\\xec\\xee\\xef][\\x80-\\xbf])[\\x80-\\xbf]',
    '(?:\\xf0[\\x90-\\xbf]|\\xf4[\\x80-\\x8f]|[\\xf1-\\xf3][\\x80-\\xbf])[\\x80-\\xbf]{2}',
    '[\\x80-\\xff]',
  ].join('|'),
  'g',
);

/** Reads UTF-8, taking each byte that is not part of it as Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const text = utf8.decode(bytes);
  if (!text.includes('\ufffd')) return text;
  return Buffer.from(bytes)
    .toString('latin1')
    .replace(SEQUENCE_OR_STRAY_BYTE, (found) => {
      if (found.length > 1) return Buffer.from(found, 'latin1').toString();
      return WINDOWS_1252_FROM_0X80[found.charCodeAt(0) - 0x80] ?? found;
    });
}

/** Reads a text file as people save it (UTF-8, UTF-16, Latin-1, BOM, CRLF) into `\n`-ended lines. */
export function decodeTextFile(bytes: Uint8Array): string {
  const byteOrder = utf16ByteOrder(bytes);
  const text = byteOrder ? new TextDecoder(byteOrder).decode(bytes) : decodeText(bytes);
  return text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
}

/** Without a byte order mark, UTF-16 shows as a zero beside the first character. */
export function utf16ByteOrder([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return undefined;
}
