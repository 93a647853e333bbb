import { pref, type Link } from 'mudlark/plugin-sdk';
import { findEncoding } from './text/encodings.js';

export const accountOptions = {
  host: pref.string({ label: 'Host', required: true }),
  port: pref.int({ label: 'Port', default: 23, min: 1, max: 65535 }),
  tls: pref.bool({ label: 'Use TLS' }),
  encoding: pref.string({
    label: 'Encoding',
    default: 'utf-8',
    help: 'Used until the server asks for another.',
    validate: (name) =>
      findEncoding(name)
        ? undefined
        : `"${name}" is not an encoding for telnet. Try utf-8, latin1, cp437, cp1251, gbk or big5.`,
  }),

  user: pref.string({ section: 'Login', label: 'Character or account' }),
  password: pref.string({ section: 'Login', label: 'Password', masked: true }),
  login: pref.choice({
    section: 'Login',
    label: 'Log in',
    choices: ['auto', 'prompts', 'connect', 'off'],
    labels: {
      auto: 'As the server asks',
      prompts: 'At the first two prompts',
      connect: 'With "connect NAME PASSWORD"',
      off: 'By hand',
    },
  }),
  masking: pref.choice({
    section: 'Login',
    label: 'Hide typing',
    choices: ['server', 'passwords'],
    labels: { server: 'Whenever the server asks', passwords: 'Only at password prompts' },
  }),

  compression: pref.bool({ section: 'Extensions', label: 'Compression (MCCP)', default: true }),
  gmcp: pref.bool({ section: 'Extensions', label: 'GMCP', default: true }),
  gmcpModules: pref.list({
    section: 'Extensions',
    label: 'More GMCP modules',
    help: 'Asked for as spelt here, beside those that plugins handle.',
  }),
  msdp: pref.bool({ section: 'Extensions', label: 'MSDP', default: true }),
  mxp: pref.choice({
    section: 'Extensions',
    label: 'MXP',
    choices: ['auto', 'always', 'off'],
    labels: { auto: 'If the server offers it', always: 'Even if it does not', off: 'Never' },
  }),
  screenReader: pref.bool({
    section: 'Extensions',
    label: 'Tell the server that I use a screen reader',
  }),
};

export type TelnetLink = Link<typeof accountOptions>;
