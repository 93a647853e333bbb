// Each script is made from the tables that the parser reads, so that it cannot fall out of date.
import { PLAY, type Invocation, type Syntax } from '../arguments.js';
import { EXIT } from '../exit-status.js';
import { OPTION_LIST, type Option, type OptionName } from '../options.js';
import type { Subcommand } from './index.js';

type Writer = (subcommands: readonly Subcommand[]) => string;

const WRITERS: Readonly<Record<string, Writer>> = { bash, zsh, fish };

export function run(
  { operands: [shell = ''] }: Invocation,
  subcommands: readonly Subcommand[],
): number {
  process.stdout.write(WRITERS[shell]?.(subcommands) ?? '');
  return EXIT.ok;
}

function bash(subcommands: readonly Subcommand[]): string {
  const offer = (words: readonly string[]): string =>
    `COMPREPLY=($(compgen -W '${words.join(' ')}' -- "$word"))`;
  const flags = (syntax: Syntax): string[] => optionsOf(syntax).map(([name]) => `--${name}`);
  const names = subcommands.map(({ name }) => name);
  const cases = subcommands.map((each) => `    ${each.name}:-*) ${offer(flags(each))} ;;`);
  for (const each of subcommands.filter((subcommand) => wordsOf(subcommand).length > 0)) {
    cases.push(`    ${each.name}:*) [[ $previous == ${each.name} ]] && ${offer(wordsOf(each))} ;;`);
  }
  const valued = OPTION_LIST.filter(([, { value }]) => value).flatMap(spellingsOf);
  return `_mudlark() {
  local word=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]} subcommand= each
  COMPREPLY=()
  case $previous in ${valued.join('|')}) return ;; esac
  for each in "\${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    case $each in ${names.join('|')}) subcommand=$each; break ;; esac
  done
  case $subcommand:$word in
    :-*) ${offer(flags(PLAY))} ;;
    :*) ${offer(names)} ;;
${cases.join('\n')}
  esac
}
complete -o default -F _mudlark mudlark
`;
}

function zsh(subcommands: readonly Subcommand[]): string {
  const actions = { DIR: '_files -/', FILE: '_files', COMMAND: ' ' };
  const options = (syntax: Syntax): string[] =>
    optionsOf(syntax).flatMap((entry) => {
      const { value, summary } = entry[1];
      const argument = value ? `:${value}:${actions[value]}` : '';
      return spellingsOf(entry).map((flag) => `${value ? '*' : ''}${flag}[${summary}]${argument}`);
    });
  const operands = (syntax: Syntax): string[] => {
    if (syntax.operands === 'targets') return ['*:target: '];
    return syntax.operands.map((each) =>
      typeof each === 'string' ? `:${each}:${actions[each]}` : `:word:(${each.join(' ')})`,
    );
  };
  const call = (syntax: Syntax, first: string): string =>
    ['_arguments', ...[...options(syntax), first, ...operands(syntax)].map(quote)].join(
      ' \\\n      ',
    );
  const described = subcommands.map(({ name, summary }) => `${name}\\:"${summary}"`);
  const cases = subcommands.map((each) => `  ${each.name})\n    ${call(each, ':subcommand: ')} ;;`);
  return `#compdef mudlark
_mudlark() {
  case \${words[2]} in
${cases.join('\n')}
  *)
    ${call(PLAY, `:subcommand:((${described.join(' ')}))`)} ;;
  esac
}
if [[ \${funcstack[1]} == _mudlark ]]; then _mudlark "$@"; else compdef _mudlark mudlark; fi
`;
}

function fish(subcommands: readonly Subcommand[]): string {
  const complete = (condition: string, rest: string): string =>
    `complete -c mudlark -n ${quote(condition)} ${rest}`;
  const values = { DIR: "-x -a '(__fish_complete_directories)'", FILE: '-r -F', COMMAND: '-x' };
  const options = (condition: string, syntax: Syntax): string[] =>
    optionsOf(syntax).map(([name, { short, value, summary }]) => {
      const parts = [`-l ${name}`, short && `-s ${short}`, value && values[value]];
      return complete(condition, `${parts.filter(Boolean).join(' ')} -d ${quote(summary)}`);
    });
  const none = `not __fish_seen_subcommand_from ${subcommands.map(({ name }) => name).join(' ')}`;
  const lines = ['complete -c mudlark -f', ...options(none, PLAY)];
  for (const each of subcommands) {
    const seen = `__fish_seen_subcommand_from ${each.name}`;
    lines.push(complete(none, `-a ${each.name} -d ${quote(each.summary)}`), ...options(seen, each));
    for (const operand of each.operands === 'targets' ? [] : each.operands) {
      lines.push(complete(seen, typeof operand === 'string' ? '-F' : `-a '${operand.join(' ')}'`));
    }
  }
  return `${lines.join('\n')}\n`;
}

function optionsOf({ options }: Syntax): [OptionName, Option][] {
  const always: readonly OptionName[] = ['help', 'version'];
  return OPTION_LIST.filter(([name]) => options.includes(name) || always.includes(name));
}

function spellingsOf([name, { short }]: [OptionName, Option]): string[] {
  return short ? [`--${name}`, `-${short}`] : [`--${name}`];
}

/** The words that its first operand may be. */
function wordsOf({ operands }: Syntax): readonly string[] {
  const [first] = operands === 'targets' ? [] : operands;
  return typeof first === 'object' ? first : [];
}

/** The same in all three shells. */
function quote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
