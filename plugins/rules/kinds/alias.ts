import { type AliasMatch, arg, Input } from 'mudlark/plugin-sdk';
import { parseBody, takesCaptures, type Template } from '../body/template.js';
import { patternAliasValues, wordAliasValues } from '../body/values.js';
import { defineKind } from './rule-kind.js';

const ARGUMENTS: Template = [
  { type: 'text', text: Input.from(' ') },
  { type: 'capture', index: 0, andRest: false },
];

export const alias = defineKind({
  noun: 'alias',
  summary: 'Makes a word stand for commands.',
  help: ["/alias add cs cast '$1' ${2:-me}", '/alias add --match /^k(\\d+)$/ nth kill $1.orc'].join(
    '\n',
  ),
  args: { name: arg.word(), body: arg.body() },
  options: {
    match: arg.pattern({ help: 'Takes the lines that match, whatever their first word.' }),
  },

  create({ args, options }, rule, { hub, bodies, attempt }) {
    const body = parseBody(args.body);
    const appends = !options.match && !body.some(takesCaptures);
    const withArguments = body.with(-1, [...(body.at(-1) ?? []), ...ARGUMENTS]);
    const expand = (match: AliasMatch): unknown => {
      const values = options.match ? patternAliasValues(match) : wordAliasValues(match);
      const commands = appends && match.captures[0] ? withArguments : body;
      return bodies.run(commands, values, match.conversation, match.origin);
    };
    const pattern = options.match?.regex ?? args.name;
    return hub.aliases.add(pattern, (match) => attempt(() => expand(match)), rule);
  },
});
