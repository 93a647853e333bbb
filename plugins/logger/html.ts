import type { Color, Style, StyledText } from 'mudlark/plugin-sdk';

const FOREGROUND = '#d0d0d0';
const BACKGROUND = '#101010';

/** xterm's basic colours, with a blue that can be read on black. */
const BASIC_COLORS = [
  ...['#000000', '#cd0000', '#00cd00', '#cdcd00', '#4060ee', '#cd00cd', '#00cdcd', '#e5e5e5'],
  ...['#7f7f7f', '#ff0000', '#00ff00', '#ffff00', '#7c8cff', '#ff00ff', '#00ffff', '#ffffff'],
];

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** HTML lets the closing tags of the page be left out, so a log is whole however it ends. */
export function htmlHeader(title: string): string {
  return `<!doctype html>
<html lang="">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escapeHtml(title)}</title>
<style>
body { color: ${FOREGROUND}; background: ${BACKGROUND}; font-family: monospace }
div { white-space: pre-wrap; min-height: 1lh }
a { color: inherit }
</style>
<body>
`;
}

export function htmlLine({ text, spans }: StyledText): string {
  let html = '';
  let covered = 0;
  for (const { start, end, style } of spans) {
    html += escapeHtml(text.slice(covered, start)) + inStyle(text.slice(start, end), style);
    covered = end;
  }
  return `<div>${html}${escapeHtml(text.slice(covered))}</div>`;
}

function inStyle(text: string, style: Style): string {
  const css = cssOf(style);
  const html = css
    ? `<span style="${escapeHtml(css)}">${escapeHtml(text)}</span>`
    : escapeHtml(text);
  const url = style.link && 'url' in style.link ? style.link.url : '';
  return /^(https?|mailto):/i.test(url) ? `<a href="${escapeHtml(url)}">${html}</a>` : html;
}

function cssOf(style: Style): string {
  const fg = style.fg === undefined ? undefined : cssColor(style.fg);
  const bg = style.bg === undefined ? undefined : cssColor(style.bg);
  const [color, background] = style.inverse ? [bg ?? BACKGROUND, fg ?? FOREGROUND] : [fg, bg];
  const lines = [style.underline && 'underline', style.strike && 'line-through'].filter(Boolean);
  const declarations = [
    color && `color:${color}`,
    background && `background:${background}`,
    style.bold && 'font-weight:bold',
    style.dim && 'opacity:.6',
    style.italic && 'font-style:italic',
    lines.length > 0 && `text-decoration:${lines.join(' ')}`,
  ];
  return declarations.filter(Boolean).join(';');
}

/** After the basic colours come a 6x6x6 cube and 24 greys. */
function cssColor(color: Color): string | undefined {
  if (typeof color === 'string') return /^#[0-9a-f]{6}$/i.test(color) ? color : undefined;
  if (color < 16) return BASIC_COLORS[color];
  const levels = [36, 6, 1].map((weight) => {
    if (color >= 232) return 8 + 10 * (color - 232);
    const step = Math.floor((color - 16) / weight) % 6;
    return step === 0 ? 0 : 55 + 40 * step;
  });
  return `#${Buffer.from(levels).toString('hex')}`;
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ENTITIES[character] ?? character);
}
