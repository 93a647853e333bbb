import { defineProtocol, pref } from 'mudlark/plugin-sdk';

// Speaks plain lines: `HELLO name` to log in, and then `name: text` for each message.
export default defineProtocol({
  id: 'my-protocol',
  name: 'my-protocol',
  version: '0.1.0',
  apiVersion: '1.0',
  summary: 'Talks to a server of plain lines.',
  schemes: ['my-protocol'],

  // The account editor and the URL's parts follow from these.
  options: {
    host: pref.string({ label: 'Host', required: true }),
    port: pref.int({ label: 'Port', default: 7000, min: 1, max: 65535 }),
    user: pref.string({ label: 'Your name', default: 'guest' }),
    tls: pref.bool({ label: 'Use TLS' }),
  },

  async connect(link) {
    const { host, port, tls, user } = link.options;
    // The hub sees to proxies, certificates, time-outs, closing and reconnecting.
    const wire = await link.dial({ host, port, tls });
    wire.write(`HELLO ${user}\n`);
    link.setSelf(user);

    wire.readLines((line) => {
      const [, from, text = line] = /^(\S+): (.*)$/.exec(line) ?? [];
      link.main.message(text, { from });
    });

    return {
      send: ({ text }) => wire.write(`${text}\n`),
      close: () => wire.write('BYE\n'),
    };
  },
});
