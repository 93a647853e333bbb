import { pref, type Prefs } from '../../plugin-sdk/index.js';

const LOOK = 'Look';
const SCROLLBACK = 'Scrollback';
const INPUT = 'Input';

export const SETTINGS = {
  theme: pref.choice({
    section: LOOK,
    label: 'Theme',
    help: 'Choose the one that suits the background of your terminal.',
    choices: ['auto', 'dark', 'light'],
  }),
  worldList: pref.choice({
    section: LOOK,
    label: 'World list',
    help: 'With auto, it shows where it leaves 80 columns for the conversation.',
    choices: ['auto', 'shown', 'hidden'],
  }),
  worldListWidth: pref.int({
    section: LOOK,
    label: 'World list width',
    default: 22,
    min: 10,
    max: 60,
  }),
  members: pref.bool({ section: LOOK, label: 'Members of a room', default: true }),
  hints: pref.bool({ section: LOOK, label: 'Key hints', default: true }),
  timestamps: pref.choice({
    section: SCROLLBACK,
    label: 'Timestamps',
    choices: ['chats', 'always', 'never'],
    labels: { chats: 'in chats' },
  }),
  indent: pref.int({
    section: SCROLLBACK,
    label: 'Hanging indent',
    help: 'The spaces before each further row of a long line.',
    default: 2,
    min: 0,
    max: 20,
  }),
  split: pref.bool({
    section: SCROLLBACK,
    label: 'Split when scrolling',
    help: 'New text goes on below while you read back.',
    default: true,
  }),
  keepInput: pref.bool({
    section: INPUT,
    label: 'Keep the last command',
    help: 'In a MUD it stays selected: Enter repeats it, and typing replaces it.',
  }),
  pasteLines: pref.int({
    section: INPUT,
    label: 'Ask from this many pasted lines',
    default: 2,
    min: 2,
  }),
  mouse: pref.bool({
    section: INPUT,
    label: 'Mouse',
    help: 'While it is on, hold Shift to select text.',
    default: true,
  }),
  keypad: pref.bool({
    section: INPUT,
    label: 'Tell keypad keys apart',
    help: 'Lets the numeric keypad have bindings of its own.',
    default: true,
  }),
};

export type Settings = Prefs<typeof SETTINGS>;
