export { decodeText, decodeTextFile } from './decode.js';
export { AnsiDecoder, fromAnsi } from './from-ansi.js';
export { parseColor, parseStyle } from './style-names.js';
export { joinText, restyleText, sliceText, styled } from './styled-text.js';
export type { Color, Span, Style, StyledText, TextLike, TextLink } from './styled-text.js';
export { toAnsi } from './to-ansi.js';
