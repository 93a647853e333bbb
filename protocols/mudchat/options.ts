import { type Link, pref } from 'mudlark/plugin-sdk';
import { problemWithName } from './phrasing.js';

export const DEFAULT_PORT = 4050;

export const options = {
  user: pref.string({ label: 'Chat name', default: 'Mudlark', validate: problemWithName }),
  downloads: pref.path({
    label: 'Download folder',
    kind: 'folder',
    help: "Empty uses downloads/ in Mudlark's home.",
  }),
  host: pref.string({ label: 'Host', section: 'Call on connecting', help: 'Empty calls nobody.' }),
  port: pref.int({
    label: 'Port',
    section: 'Call on connecting',
    default: DEFAULT_PORT,
    min: 1,
    max: 65535,
  }),
  dialect: pref.choice({
    label: 'Protocol',
    section: 'Call on connecting',
    choices: ['mudmaster', 'zchat'],
    labels: { mudmaster: 'MudMaster', zchat: 'zChat' },
  }),
  listen: pref.bool({ label: 'Listen for calls', section: 'Incoming calls' }),
  listenHost: pref.string({
    label: 'Address to listen on',
    section: 'Incoming calls',
    default: '127.0.0.1',
    help: '0.0.0.0 lets other machines call.',
    required: true,
  }),
  listenPort: pref.int({
    label: 'Port to listen on',
    section: 'Incoming calls',
    default: DEFAULT_PORT,
    min: 0,
    max: 65535,
    help: '0 takes any free port.',
  }),
};

export type ChatLink = Link<typeof options>;
