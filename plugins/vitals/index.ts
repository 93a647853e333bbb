import {
  type Account,
  type DataEvent,
  definePlugin,
  parsePattern,
  type Registration,
} from 'mudlark/plugin-sdk';
import { Gauges } from './gauges.js';
import { prefs, type VitalsHub } from './prefs.js';

const MSDP_VITALS = ['HEALTH', 'MANA', 'MOVEMENT', 'STAMINA', 'OPPONENT_HEALTH'];

const WANTED = {
  // Aardwolf sends the maximums apart, since they seldom change.
  gmcp: ['Char.Vitals', 'Char.MaxStats'],
  msdp: MSDP_VITALS.flatMap((name) => [name, `${name}_MAX`]),
};

type GaugesOf = (account: Account) => Gauges;

export default definePlugin({
  id: 'vitals',
  name: 'Vitals',
  version: '1.0.0',
  apiVersion: '1.0',
  authors: ['The Mudlark authors'],
  category: 'Playing',
  summary: 'Shows health, mana and the like as gauges, from GMCP, MSDP or the prompt.',
  enabledByDefault: true,
  prefs,

  load(hub) {
    const worlds = new Map<Account, Gauges>();
    const gaugesOf: GaugesOf = (account) => {
      const gauges = worlds.get(account) ?? new Gauges(hub, account);
      worlds.set(account, gauges);
      return gauges;
    };
    const forget = (account: Account): void => {
      worlds.get(account)?.dispose();
      worlds.delete(account);
    };
    const catchUp = followData(hub, gaugesOf);
    followPrompts(hub, gaugesOf);

    hub.signals.on('account-disconnected', ({ account }) => forget(account));
    hub.signals.on('plugin-list-changed', () => {
      for (const account of hub.accounts.list()) {
        if (!hub.plugins.isEnabled('vitals', account)) forget(account);
        else if (!worlds.has(account)) catchUp(account);
      }
    });
    hub.prefs.watch(({ path }) => {
      for (const gauges of worlds.values()) {
        if (path.endsWith('/prompt')) gauges.forgetPrompt();
        else gauges.refresh();
      }
    });
    hub.accounts.list().forEach(catchUp);

    hub.commands.add({
      name: 'vitals',
      summary: 'Says what the gauges show.',
      scope: 'world',
      run({ conversation: { account }, reply }) {
        const vitals = (account && worlds.get(account)?.vitals) ?? [];
        const said = vitals.map(({ label, value, max }) => `${label} ${value}/${max}`).join(', ');
        reply(said || 'This world has sent no vitals. /help plugins shows how to read its prompt.');
      },
    });
  },
});

/** Gives the function that reads what a world sent while nobody listened. */
function followData(hub: VitalsHub, gaugesOf: GaugesOf): (account: Account) => void {
  function read({ account, channel, name, value }: DataEvent): void {
    if (channel === 'msdp') gaugesOf(account).read('msdp', { [name]: value });
    else if (typeof value === 'object') gaugesOf(account).read('gmcp', { ...value });
  }

  for (const [channel, names] of Object.entries(WANTED)) {
    for (const name of names) hub.data.on(channel, name, read);
  }
  return (account) => {
    for (const [channel, names] of Object.entries(WANTED)) {
      const isWanted = ({ name }: DataEvent): boolean =>
        names.some((wanted) => wanted.toLowerCase() === name.toLowerCase());
      hub.data.latest(account, channel).filter(isWanted).forEach(read);
    }
  };
}

function followPrompts(hub: VitalsHub, gaugesOf: GaugesOf): void {
  let triggers: (VitalsHub & Registration) | undefined;

  function update(): void {
    triggers?.dispose();
    triggers = hub.child();
    for (const account of hub.accounts.list()) {
      const pattern = hub.prefs.get('prompt', account);
      if (pattern === '' || account.conversation.kind !== 'stream') continue;
      // Prompts may be marked, left unfinished or sent as lines, and reading one twice is harmless.
      triggers.triggers.add(
        parsePattern(pattern).regex,
        ({ groups }) => gaugesOf(account).read('prompt', groups),
        { name: 'prompt', on: 'display', account, bounded: true },
      );
    }
  }

  hub.prefs.watch(update);
  hub.signals.on('account-added', update);
  update();
}
