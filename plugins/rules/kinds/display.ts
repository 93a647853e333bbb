import { arg, parseStyle, styled, type TriggerMatch } from 'mudlark/plugin-sdk';
import { parseTemplate } from '../body/template.js';
import { triggerValues } from '../body/values.js';
import { defineKind } from './rule-kind.js';

export const gag = defineKind({
  noun: 'gag',
  summary: 'Hides the lines that match.',
  help: '/gag add weather "^The wind"',
  args: { name: arg.word(), pattern: arg.pattern() },
  options: {},

  create: ({ args }, rule, { hub }) =>
    hub.triggers.add(args.pattern.regex, (match) => match.gag(), { on: 'display', ...rule }),
});

export const highlight = defineKind({
  noun: 'highlight',
  summary: 'Colours the text that matches.',
  help: '/highlight add danger /dragon|troll/i bold yellow on red',
  args: { name: arg.word(), pattern: arg.pattern(), style: arg.rest() },
  options: { line: arg.flag({ help: 'Colours the whole line.' }) },

  create({ args, options }, rule, { hub }) {
    const style = parseStyle(args.style.replace(/^"(.*)"$/, '$1'));
    const regex = options.line ? args.pattern.regex : everywhereInLine(args.pattern.regex);
    const paint = (match: TriggerMatch): void =>
      options.line ? match.highlight(style, 0, match.message.text.length) : match.highlight(style);
    return hub.triggers.add(regex, paint, { on: 'display', ...rule });
  },
});

export const substitute = defineKind({
  noun: 'substitute',
  summary: 'Shows other text in place of the text that matches.',
  help: '/substitute add --style cyan tells "^* tells you" [$1]',
  args: { name: arg.word(), pattern: arg.pattern(), text: arg.body({ optional: true }) },
  options: { style: arg.word({ help: 'The style of the new text, such as "bold red".' }) },

  create({ args, options }, rule, { hub, bodies, attempt }) {
    const template = args.text ? parseTemplate(args.text) : [];
    const style = options.style === undefined ? undefined : parseStyle(options.style);
    const replace = (match: TriggerMatch): void => {
      const { text } = bodies.fill(template, triggerValues(match), match.conversation);
      match.replace(styled(text, style));
    };
    const regex = everywhereInLine(args.pattern.regex);
    const handler = (match: TriggerMatch): unknown => attempt(() => replace(match));
    return hub.triggers.add(regex, handler, { on: 'display', ...rule });
  },
});

function everywhereInLine(regex: RegExp): RegExp {
  return regex.global ? regex : new RegExp(regex, `${regex.flags}g`);
}
