import { pref, type Link } from 'mudlark/plugin-sdk';
import { checkNick } from './names.js';

export const PLAIN_PORT = 6667;
export const TLS_PORT = 6697;

function checkEncoding(name: string): string | undefined {
  try {
    new TextDecoder(name);
    return undefined;
  } catch {
    return `"${name}" is not a known encoding. Try windows-1252, koi8-r or gbk.`;
  }
}

export const OPTIONS = {
  host: pref.string({ label: 'Server', required: true }),
  port: pref.int({ label: 'Port', default: TLS_PORT, min: 1, max: 65535 }),
  tls: pref.bool({ label: 'Use TLS', default: true }),
  user: pref.string({ label: 'Nick', help: 'Defaults to your login name.', validate: checkNick }),
  realName: pref.string({ label: 'Real name', maxLength: 100, help: 'Defaults to the nick.' }),
  ident: pref.string({
    label: 'User name',
    help: 'Shown before the @ in your address. Defaults to the nick.',
    validate: (name) => (/[\0- ]/.test(name) ? 'A user name is one word.' : undefined),
  }),

  login: pref.choice({
    section: 'Logging in',
    label: 'Method',
    choices: ['auto', 'plain', 'external', 'nickserv', 'none'],
    labels: {
      auto: 'SASL, if there is a password or certificate',
      plain: 'SASL PLAIN',
      external: 'SASL EXTERNAL',
      nickserv: 'A message to NickServ',
      none: 'Do not log in',
    },
  }),
  account: pref.string({ section: 'Logging in', label: 'Account', help: 'Defaults to the nick.' }),
  password: pref.string({ section: 'Logging in', label: 'Account password', masked: true }),
  certificate: pref.path({
    section: 'Logging in',
    label: 'Client certificate',
    help: 'A PEM file with the certificate and its key.',
    kind: 'file',
  }),
  serverPassword: pref.string({ section: 'Logging in', label: 'Server password', masked: true }),
  allowCleartext: pref.bool({ section: 'Logging in', label: 'Send passwords without TLS' }),

  encoding: pref.string({
    section: 'Text',
    label: 'Fallback encoding',
    help: 'For received text that is not UTF-8.',
    default: 'windows-1252',
    validate: checkEncoding,
  }),
};

export const PREFS = {
  joins: pref.choice({
    label: 'Show joins, parts and nick changes',
    help: 'Smart shows them in small rooms, and elsewhere for those who spoke in the last half hour.',
    choices: ['smart', 'all', 'none'],
  }),
  smallRoom: pref.int({ label: 'Most members of a small room', default: 20, min: 0 }),
  sendTyping: pref.bool({ label: 'Tell others when you are typing', default: true }),
  floodBurst: pref.int({ label: 'Lines sent at once', default: 8, min: 1 }),
  floodDelay: pref.int({ label: 'Pause between further lines, in ms', default: 1000, min: 0 }),
  logTraffic: pref.bool({ label: 'Copy raw lines to /debug' }),
};

export type IrcLink = Link<typeof OPTIONS, typeof PREFS>;
export type IrcOptions = IrcLink['options'];
