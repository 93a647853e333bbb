import { arg, type KeyPress, UserError } from 'mudlark/plugin-sdk';
import { parseBody } from '../body/template.js';
import { NO_VALUES } from '../body/values.js';
import { defineKind } from './rule-kind.js';

export const bind = defineKind({
  noun: 'bind',
  kind: 'key',
  summary: 'Makes a key run commands.',
  help: [
    '/bind add f1 flee',
    '/bind add ^[[25~ look',
    '/bind add --edit ctrl-t insert tell Elwin',
  ].join('\n'),
  args: {
    key: arg.word({ help: 'Such as f5, ctrl-x or kp8, or what the terminal sends, such as ^[Op.' }),
    body: arg.body(),
  },
  options: { edit: arg.flag({ help: 'The body names an editing function, and any text for it.' }) },

  create({ args, options }, rule, { hub, bodies, attempt }) {
    const body = options.edit ? [] : parseBody(args.body);
    const run = ({ conversation, origin, edit }: KeyPress): unknown => {
      if (!options.edit) return bodies.run(body, NO_VALUES, conversation, origin);
      if (!edit) throw new UserError('This frontend has no editing functions.');
      const [, action = '', text] = /^(\S+)(?: (.*))?$/s.exec(args.body.text) ?? [];
      return edit(action, text);
    };
    const handler = (press: KeyPress): unknown => attempt(() => run(press));
    // The engine names a binding after its key, in the one spelling that it has.
    return hub.keys.bind(fromCaretNotation(args.key), handler, { ...rule, name: undefined });
  },
});

/** Reads `^[` and `\e` as escape, and `^X` as that control character. */
function fromCaretNotation(key: string): string {
  if (!/^(\^.|\\e)/.test(key)) return key;
  return key.replace(/\\e|\^([?@-_a-z])/g, (_, letter: string = '[') =>
    String.fromCharCode(letter.toUpperCase().charCodeAt(0) ^ 64),
  );
}
