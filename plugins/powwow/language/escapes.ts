import { Input } from 'mudlark/plugin-sdk';
import { splitCommands } from './scanner.js';
import { replaceIn, withoutData } from './syntax.js';

const ESCAPE = /\\([0-3][0-7]{2})|\\(\\*)(`?)/g;
const CONTROLS = /[\0-\x1f\x7f]/g;
/** What could act as syntax: ASCII punctuation, and the start of a word, which may be an alias. */
const SIGNIFICANT = /[\0-\x1f!-/:-@[-`{-\x7f]|(?<![^ ])[A-Za-z0-9]/g;

/**
 * Takes one backslash from each run, or else one of the backticks that follow it. An octal escape
 * gives data, which is how captured text stays text in a file.
 */
export function unescape(input: Input): Input {
  if (!input.text.includes('\\')) return input;
  return replaceIn(input, withoutData(input), ESCAPE, ([, octal, more = '', backtick]) => {
    if (octal) return Input.data(String.fromCharCode(parseInt(octal, 8)));
    return backtick ? `\\${more}` : more;
  });
}

function octal(character: string): string {
  return `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
}

/** Writes on one line a text that is yet to be unescaped, so that its data comes back as data. */
export function writeSource(source: Input): string {
  return source
    .parts()
    .map(({ text, isData }) => {
      if (isData) return text.replace(SIGNIFICANT, octal);
      // A backslash must not run into an octal escape, or into the end of the line.
      return text
        .replace(/(?<!\\)\\(\\*)(?= +$)/, (_run, kept: string) => kept && `${kept}\``)
        .replace(/\\(?=[\0-\x1f\x7f]|$)/g, '\\`')
        .replace(CONTROLS, octal);
    })
    .join('');
}

/** The opposite of `unescape`. The characters in `special` are escaped too. */
export function escape(value: Input, special = ';{}()"='): string {
  const source = replaceIn(value, withoutData(value), /(\\+)(?=([^]?))|[^\w\uffff]/g, (match) => {
    const [found, backslashes, next = ''] = match;
    if (backslashes) return /[\w.]/.test(next) ? `\\${found}` : `${found}\``;
    return special.includes(found) ? `\\${found}` : found;
  });
  return writeSource(source);
}

export function quote(value: Input): string {
  return `"${escape(value, '"')}"`;
}

/** Writes a definition's command, which must be read back as one. */
export function writeCommand(command: Input): string {
  const written = writeSource(command);
  if (!written.includes(';')) return written;
  const [first] = splitCommands(Input.from(written));
  if (first?.text === written) return written;
  return written.replace(/\\+[^]|;/g, (found) => (found === ';' ? '\\;' : found));
}
