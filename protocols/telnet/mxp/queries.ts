import { ELEMENTS } from './elements.js';
import type { Tag } from './syntax.js';

const SECURE_LINE = '\x1b[1z';
const WITHOUT_CONTENT = ['br', 'sbr', 'version', 'support'];

/** The line that answers a `<VERSION>` or `<SUPPORT>`. */
export function answerQuery({ name, args }: Tag, clientVersion: string): string {
  if (name === 'version') {
    return `${SECURE_LINE}<VERSION MXP=1.0 CLIENT=Mudlark VERSION=${clientVersion}>`;
  }
  const asked = args
    .map(({ value }) => value.toLowerCase())
    .filter((item) => /^[\w.*]+$/.test(item));
  const items = asked.length > 0 ? asked : [...ELEMENTS.keys(), ...WITHOUT_CONTENT];
  return `${SECURE_LINE}<SUPPORTS ${items.flatMap(supportOf).join(' ')}>`;
}

/** An item is `element`, `element.attribute` or `element.*`. */
function supportOf(item: string): string[] {
  const [name = '', attribute] = item.split('.');
  const attributes = ELEMENTS.get(name)?.attributes ?? [];
  if (!ELEMENTS.has(name) && !WITHOUT_CONTENT.includes(name)) return [`-${name}`];
  if (attribute === '*') return [`+${name}`, ...attributes.map((each) => `+${name}.${each}`)];
  return [`${attribute === undefined || attributes.includes(attribute) ? '+' : '-'}${item}`];
}
