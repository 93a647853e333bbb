import { findEncoding, UTF_8, type Encoding } from '../text/encodings.js';
import { Option } from '../wire/codes.js';
import { EITHER_SIDE, type OptionContext, type OptionHandler } from './handler.js';

const REQUEST = 1;
const ACCEPTED = '\x02';
const REJECTED = '\x03';
const TTABLE_IS = 4;
const TTABLE_REJECTED = '\x05';

const MAX_REQUEST_BYTES = 4096;

/** Every encoding here extends ASCII, so agreeing to it need not narrow what is in use. */
const isAscii = (name: string): boolean => /^(us-?)?ascii$|^ansi_x3/i.test(name);

const sameName = (a: string, b: string): boolean =>
  a.replace(/\W|_/g, '').toUpperCase() === b.replace(/\W|_/g, '').toUpperCase();

/** CHARSET (RFC 2066). What is agreed lasts for the connection, and is not saved. */
export function charset(context: OptionContext, use: (encoding: Encoding) => void): OptionHandler {
  /** The account's encoding, or else UTF-8, or else the first that is known, ASCII last. */
  function choose(names: string[]): string | undefined {
    return (
      names.find((name) => sameName(name, context.link.options.encoding)) ??
      names.find((name) => sameName(name, UTF_8.name)) ??
      names.find((name) => !isAscii(name) && findEncoding(name)) ??
      names.find(isAscii)
    );
  }

  return {
    option: Option.CHARSET,
    sides: EITHER_SIDE,
    receive(payload) {
      if (payload[0] === TTABLE_IS) context.send(Option.CHARSET, TTABLE_REJECTED);
      if (payload[0] !== REQUEST) return;
      const list = payload.toString('latin1', 1, MAX_REQUEST_BYTES).replace(/^\[TTABLE ?]./s, '');
      const names = list.slice(1).split(list.charAt(0));
      const name = choose(names.filter((each) => /^[!-~]+$/.test(each)));
      context.send(Option.CHARSET, name ? ACCEPTED + name : REJECTED);
      const encoding = name && !isAscii(name) ? findEncoding(name) : undefined;
      if (encoding) use(encoding);
    },
  };
}
