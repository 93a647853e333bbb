import { LINK_END, linkStartOf, RESET, sgrOf, type ColorDepth } from './sgr-writer.js';
import { styled, type TextLike } from './styled-text.js';

interface AnsiOptions {
  /** Bits of colour, by default 24. Colours are reduced to fit, and 0 gives no styles at all. */
  readonly depth?: ColorDepth;
  /** Marks web and mail addresses as links, with OSC 8. */
  readonly links?: boolean;
}

const CONTROLS = /[\x00-\x08\x0b-\x1f\x7f-\x9f]/g;

/** Text for a terminal, which it leaves unstyled. Of its own controls only tabs and line feeds pass. */
export function toAnsi(source: TextLike, { depth = 24, links = false }: AnsiOptions = {}): string {
  const { text, spans } = styled(source);
  const isClean = text.search(CONTROLS) < 0;
  const slice = (from: number, to?: number): string =>
    isClean ? text.slice(from, to) : text.slice(from, to).replace(CONTROLS, '');

  let output = '';
  let covered = 0;
  for (const { start, end, style } of spans) {
    const sgr = depth === 0 ? '' : sgrOf(style, depth);
    const link = links ? linkStartOf(style) : '';
    if (!sgr && !link) continue;
    output += slice(covered, start) + link + sgr + slice(start, end);
    output += (sgr && RESET) + (link && LINK_END);
    covered = end;
  }
  return output + slice(covered);
}
