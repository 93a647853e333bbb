import { pref, type Link } from 'mudlark/plugin-sdk';
import { isAddress } from './address.js';

export const options = {
  user: pref.string({
    label: 'Address',
    help: 'Such as alice@example.org.',
    required: true,
    validate: (text) => (isAddress(text) ? undefined : 'Write it as name@domain.'),
  }),
  password: pref.string({ label: 'Password', masked: true }),
  nick: pref.string({ label: 'Nick in rooms', help: 'Empty uses the name in the address.' }),
  host: pref.string({ label: 'Host', section: 'Server', help: 'Empty asks DNS.' }),
  port: pref.int({
    label: 'Port',
    section: 'Server',
    help: '0 asks DNS, or else uses 5222 (5223 with direct TLS).',
    min: 0,
    max: 65535,
  }),
  tls: pref.choice({
    label: 'Encryption',
    section: 'Server',
    choices: ['starttls', 'direct'],
    labels: { starttls: 'STARTTLS', direct: 'Direct TLS' },
    help: 'Applies where DNS does not say.',
  }),
};

export type XmppLink = Link<typeof options>;
