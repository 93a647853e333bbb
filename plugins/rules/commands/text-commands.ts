import {
  arg,
  fromAnsi,
  type Hub,
  type Input,
  parseStyle,
  styled,
  type StyledText,
} from 'mudlark/plugin-sdk';

export function addTextCommands(hub: Hub): void {
  hub.commands.add({
    name: 'echo',
    summary: 'Shows text here, and sends nothing.',
    args: { text: arg.rest({ optional: true }) },
    options: { style: arg.word({ help: 'Such as "bold red".' }) },
    run({ args: { text = '' }, options: { style }, reply }) {
      reply(styled(text, style === undefined ? undefined : parseStyle(style)));
    },
  });

  hub.commands.add({
    name: 'emulate',
    summary: 'Takes text as if the server had sent it, so that triggers fire.',
    help: '/emulate \\e[31mA troll\\e[0m arrives.',
    args: { text: arg.body() },
    options: { prompt: arg.flag({ help: 'Takes it as a prompt.' }) },
    run({ args, options, conversation }) {
      conversation.receive(withColors(args.text), { kind: options.prompt ? 'prompt' : 'text' });
    },
  });

  hub.commands.add({
    name: 'trigger test',
    summary: 'Explains which triggers a line would match, without firing them.',
    args: { text: arg.body() },
    run({ args, conversation, reply }) {
      const matches = hub.triggers.test(withColors(args.text), conversation);
      if (matches.length === 0) reply('No trigger matches that here.');
      for (const { rule, captures } of matches) {
        const values = captures.map((text, index) => `$${index} = "${text}"`).join(', ');
        const state = rule.enabled ? '' : ', but is disabled';
        reply(`The ${rule.kind} ${rule.name} matches${state}: ${values}`);
      }
    },
  });
}

/** The user writes the escape of a colour code as `\e`. */
function withColors(input: Input): StyledText {
  const parts = input.parts();
  return fromAnsi(
    parts.map(({ text, isData }) => (isData ? text : text.replaceAll('\\e[', '\x1b['))).join(''),
  );
}
