// On the wire, a message is the whole sentence that the other client is to print.
import { fromAnsi, sliceText, type StyledText } from 'mudlark/plugin-sdk';

export type Audience = 'everybody' | 'you' | 'the group';

/** TinTin++ hangs up on a longer name. */
const MAX_NAME_LENGTH = 20;

const OPENING = /^(?:chats|replies) to (?:everybody|everyone|you|the group), '/;

export function phrase(name: string, audience: Audience, text: string, kind: string): string {
  return kind === 'action' ? `\n${name} ${text}\n` : `\n${name} chats to ${audience}, '${text}'\n`;
}

/** The text without escape codes, and without the blank lines around it. */
export function readText(raw: string): StyledText {
  const whole = fromAnsi(raw);
  const end = whole.text.trimEnd().length;
  return sliceText(whole, Math.min(end, whole.text.length - whole.text.trimStart().length), end);
}

/** Takes the words out of a peer's sentence. One that is not about the peer is kept whole. */
export function unphrase(name: string, raw: string): { kind: 'text' | 'action'; text: StyledText } {
  const sentence = readText(raw);
  if (!sentence.text.startsWith(`${name} `)) return { kind: 'text', text: sentence };
  const rest = sliceText(sentence, name.length + 1);
  const opening = OPENING.exec(rest.text)?.[0];
  if (!opening) return { kind: 'action', text: rest };
  const end = rest.text.length - (rest.text.endsWith("'") ? 1 : 0);
  return { kind: 'text', text: sliceText(rest, opening.length, end) };
}

/** A name as a peer sent it, perhaps in colour, made fit to show and to type. */
export function readName(raw: string): string {
  const plain = fromAnsi(raw).text.replace(/[\p{Cc}\p{Cf}]/gu, '');
  return plain.trim().slice(0, 2 * MAX_NAME_LENGTH) || 'Unknown';
}

export function problemWithName(name: string): string | undefined {
  if (/^[^\p{Cc}\s~,]+$/u.test(name) && Buffer.byteLength(name) <= MAX_NAME_LENGTH) {
    return undefined;
  }
  return `A chat name takes 1 to ${MAX_NAME_LENGTH} bytes, without spaces, commas or "~".`;
}
