import { definePlugin, pref } from 'mudlark/plugin-sdk';

/** Each key's pref, the character on the key, and what it sends at first. */
const KEYS = [
  { name: 'kp8', cap: '8', command: 'n' },
  { name: 'kp9', cap: '9', command: 'ne' },
  { name: 'kp6', cap: '6', command: 'e' },
  { name: 'kp3', cap: '3', command: 'se' },
  { name: 'kp2', cap: '2', command: 's' },
  { name: 'kp1', cap: '1', command: 'sw' },
  { name: 'kp4', cap: '4', command: 'w' },
  { name: 'kp7', cap: '7', command: 'nw' },
  { name: 'plus', cap: '+', command: 'up' },
  { name: 'minus', cap: '-', command: 'down' },
  { name: 'kp5', cap: '5', command: 'who' },
  { name: 'kp0', cap: '0', command: 'look' },
  { name: 'slash', cap: '/', command: 'inventory' },
  { name: 'star', cap: '*', command: 'score' },
  { name: 'dot', cap: '.', command: '' },
];

const help = 'Runs as if typed. Leave it empty, and the key types its character.';

export default definePlugin({
  id: 'keypad',
  name: 'Keypad',
  version: '1.0.0',
  apiVersion: '1.0',
  authors: ['The Mudlark authors'],
  category: 'Moving about',
  summary: 'Walks with the numeric keypad.',
  // The user's own bindings come first.
  priority: -10,
  prefs: Object.fromEntries(
    KEYS.map(({ name, cap, command }) => [
      name,
      pref.string({ label: `Keypad ${cap}`, default: command, help }),
    ]),
  ),

  load(hub) {
    for (const { name, cap } of KEYS) {
      hub.keys.bind(`kp${cap}`, ({ conversation, origin, edit }) => {
        const line = hub.prefs.get(name, conversation.account);
        return line === '' ? edit?.('insert', cap) : conversation.run(line, origin);
      });
    }
  },
});
