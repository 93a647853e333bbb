import version from 'virtual:version';
import { describeOperands } from './arguments.js';
import { OPTION_LIST } from './options.js';
import { SUBCOMMANDS } from './subcommands/index.js';

type Row = readonly [term: string, meaning: string];

const TERM_WIDTH = 26;

export function versionText(): string {
  return `mudlark ${version}\n`;
}

export function helpText(): string {
  const subcommands = SUBCOMMANDS.map((subcommand): Row => [
    `${subcommand.name} ${describeOperands(subcommand)}`,
    subcommand.summary,
  ]);
  const options = OPTION_LIST.map(([name, { short, value = '', summary }]): Row => [
    `${short ? `-${short},` : '   '} --${name} ${value}`,
    summary,
  ]);
  return `One terminal hub for every MUD and chat network that you use.

Usage: mudlark [TARGET...] [OPTION...]
       mudlark HOST PORT
       mudlark SUBCOMMAND [OPTION...]

A target is a saved world's name or a URL:
  telnet://host:port   telnets://host:port   irc://nick@host:port/#room
  ircs://nick@host     xmpp:user@domain
Targets, scripts and commands run in the order given.

Subcommands:
${table(subcommands)}

Options:
${table(options)}

Inside, /help lists the commands and /tutorial teaches the basics.
`;
}

function table(rows: readonly Row[]): string {
  return rows.map(([term, meaning]) => `  ${term.padEnd(TERM_WIDTH)}${meaning}`).join('\n');
}
