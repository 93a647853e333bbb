import { UserError } from 'mudlark/plugin-sdk';

const ASCII = /[A-Z]/g;
const RFC_1459 = /[A-Z[\\\]^]/g;
const STRICT_RFC_1459 = /[A-Z[\\\]]/g;

/** The key by which a server with this CASEMAPPING compares nicks and channels. */
export function foldCase(name: string, mapping = 'rfc1459'): string {
  switch (mapping) {
    case 'ascii':
      return lower(name, ASCII);
    case 'strict-rfc1459':
    case 'rfc1459-strict':
      return lower(name, STRICT_RFC_1459);
    case 'rfc7613':
    case 'rfc8265':
      return name.normalize('NFKC').toLowerCase();
    default:
      return lower(name, RFC_1459);
  }
}

/** In each of these mappings, lower case is 32 code points above upper case. */
function lower(name: string, upperCase: RegExp): string {
  return name.replace(upperCase, (letter) => String.fromCharCode(letter.charCodeAt(0) + 32));
}

/** Leaves out only what no server takes: each has its own rules, and says so. */
export function checkNick(nick: string): string | undefined {
  if (!/^[:#&$]|[\0- ,*?!@]/.test(nick)) return undefined;
  return 'A nick is one word that has none of , * ? ! @ and does not start with # & $ or a colon.';
}

/** A channel's name from what the user wrote, which often leaves out the `#`. */
export function channelName(written: string): string {
  if (/^$|[\0\x07\n\r ,]/.test(written)) {
    throw new UserError(`"${written}" cannot name a channel. Write one word, such as #mudlark.`);
  }
  return /^[#&+!~]/.test(written) ? written : `#${written}`;
}
