import type { Input } from 'mudlark/plugin-sdk';
import { Abort, excerpt } from './errors.js';

export interface ShellScript {
  readonly script: string;
  /** The data, which the script refers to by name. The shell never parses what a variable holds. */
  readonly variables: Record<string, string>;
}

/** Where the next word would name a program, past any reserved words and assignments. */
const COMMAND_POSITION =
  /(?:^|[;&|(`\n])\s*(?:(?:[!{]|if|then|else|elif|do|while|until|exec|eval|command|\w+=\S*)\s+)*[^\s;&|(`=<>]*$/;
/** Some shells run commands that they find in an arithmetic operand. */
const IN_ARITHMETIC = /\$\(\((?:(?!\)\))[^])*$/;
const AFTER_REDIRECTION = /[<>]\s*[^\s;&|]*$/;

/** Turns a shell command with data in it into one that has the same data in variables. */
export function toShellScript(command: Input): ShellScript {
  const variables: Record<string, string> = {};
  let script = '';
  /** The script with what is quoted reduced to `_`, so that its operators can be seen. */
  let outline = '';
  let quote = '';
  for (const { text, isData } of joinedParts(command)) {
    if (!isData) {
      for (const token of text.match(/\\[^']|[^]/g) ?? []) {
        const togglesQuote = token === quote || (quote === '' && /^['"]$/.test(token));
        if (togglesQuote) quote = quote ? '' : token;
        const isPlain = togglesQuote || token.length > 1 || quote === "'";
        outline += isPlain || (quote === '"' && !/[$()`]/.test(token)) ? '_' : token;
      }
      script += text;
      continue;
    }
    checkPlace(outline, text);
    const name = `MUDLARK_TEXT_${Object.keys(variables).length + 1}`;
    variables[name] = text.replaceAll('\0', '');
    script += quote === '"' ? `\${${name}}` : `${quote}"\${${name}}"${quote}`;
    outline += '_';
  }
  return { script, variables };
}

function joinedParts(command: Input): { text: string; isData: boolean }[] {
  const joined: { text: string; isData: boolean }[] = [];
  for (const part of command.parts()) {
    const last = joined.at(-1);
    if (last?.isData === part.isData) last.text += part.text;
    else joined.push(part);
  }
  return joined;
}

function checkPlace(before: string, data: string): void {
  const refuse = (role: string): never => {
    throw new Abort(`Captured text, "${excerpt(data)}", cannot be ${role} in a shell command.`);
  };
  if (IN_ARITHMETIC.test(before)) {
    if (!/^-?\d+$/.test(data)) refuse('arithmetic');
  } else if (COMMAND_POSITION.test(before)) refuse('the program');
  else if (AFTER_REDIRECTION.test(before) && leavesFolder(data)) refuse('a path');
}

/** Whether text, as part of a file's name, could lead to another folder or a hidden file. */
export function leavesFolder(text: string): boolean {
  return /[/\\\0]|^[.~]/.test(text);
}
