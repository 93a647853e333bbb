import { type DataEvent, joinText, styled, type StyledText } from 'mudlark/plugin-sdk';

export type Direction = 'received' | 'sent';

const ARROWS = { received: styled('<', { fg: 2 }), sent: styled('>', { fg: 3 }) };
const LONGEST_VALUE = 4000;
export const SECRET_NAME = /pass|secret|token|credential|login/i;
const MASK = '********';

/** One line of the panel: which way the data went, its channel and name, and its value. */
export function entryOf(direction: Direction, { channel, name, value }: DataEvent): StyledText {
  const heading = styled(channel.padEnd(6), { dim: true });
  // Negotiation arrives as text to read, under the name of its direction.
  if (channel === 'telnet') {
    return joinText([ARROWS[name === 'sent' ? 'sent' : 'received'], heading, String(value)], ' ');
  }
  const isSecret = direction === 'sent' && SECRET_NAME.test(name);
  const shown = isSecret ? MASK : describe(value);
  return joinText([ARROWS[direction], heading, styled(name, { bold: true }), shown], ' ');
}

function describe(value: unknown): string {
  if (value instanceof Uint8Array) return `(${value.length} bytes)`;
  try {
    const json = JSON.stringify(value, maskSecrets) ?? '';
    if (json.length <= LONGEST_VALUE) return json;
    return `${json.slice(0, LONGEST_VALUE)}... (${json.length} characters)`;
  } catch {
    return '(too deeply nested to show)';
  }
}

function maskSecrets(key: string, value: unknown): unknown {
  return SECRET_NAME.test(key) ? MASK : value;
}
