// A chat network with no server, and triggers that let a scripted MUD open dialogs and panels.
import { defineProtocol, field, pref } from 'mudlark/plugin-sdk';

export default defineProtocol({
  id: 'stage',
  name: 'Stage',
  version: '1.0.0',
  apiVersion: '1.0',
  summary: 'Puts on a show.',
  schemes: ['stage'],
  style: 'chat',
  options: {
    host: pref.string({ label: 'Host' }),
    password: pref.string({ label: 'Password', masked: true }),
  },

  async connect(link) {
    if (link.options.host === 'locked') {
      const password = await link.secret('password', { ask: true });
      link.main.message(`The password has ${password.length} letters.`);
    }
    link.setSelf('me');
    link.buddy('carol', { status: { presence: 'away' } });
    const crowd = Array.from({ length: 50_000 }, (_, n) => ({ name: `guest${99_999 - n}` }));
    return {
      send({ text }) {
        if (text === 'call me') link.room('#side').message('me: over here', { from: 'bob' });
      },
      rooms: {
        part() {},
        join(name) {
          const room = link.room(name);
          room.joined();
          room.topic('Low tide at noon');
          room.members([...crowd, { name: 'zelda', badge: '@', rank: 1 }, { name: 'alice' }]);
          room.message('welcome aboard', { from: 'alice' });
        },
      },
    };
  },

  load(hub) {
    hub.triggers.add(/^ASK NAME$/, async ({ conversation }) => {
      const name = await hub.requests.input({ title: 'Your name?' });
      conversation.send(`name ${name}`);
    });
    hub.triggers.add(/^ASK BRIEFLY$/, () => {
      const withdrawal = new AbortController();
      void hub.requests.confirm({ title: 'Still there?', signal: withdrawal.signal });
      hub.triggers.add(/^NEVER MIND$/, () => withdrawal.abort(), { once: true });
    });
    hub.triggers.add(/^ALERT$/, () => {
      hub.notify.alert({ title: 'Tell', text: 'hi\x1b]2;x', bell: true, desktop: true });
    });
    hub.triggers.add(/^PANELS$/, ({ conversation }) => {
      const { account } = conversation;
      const { panel } = hub.conversations;
      panel({ name: 'Map', account, placement: { side: 'right', size: 20 } }).draw(['[ ]-[@]']);
      const onInput = (text) => conversation.send(`chat ${text}`);
      panel({ name: 'Talk', account, placement: { side: 'top', size: 3 }, onInput }).write('psst');
      hub.indicators.add({ label: 'HP', value: 50, max: 100, color: 1, account });
      hub.indicators.add({ label: 'Gold', text: '12', account });
    });
    hub.commands.add({
      name: 'survey',
      summary: 'Asks everything.',
      async run({ conversation }) {
        const answers = await hub.requests.fields({
          title: 'Survey',
          fields: {
            note: field.label({ label: 'Please be honest.' }),
            age: field.int({ label: 'Age', min: 1, max: 150, default: 30 }),
            pin: field.string({ label: 'PIN', masked: true, required: true }),
            brave: field.bool({ label: 'Brave' }),
            race: field.choice({ label: 'Race', choices: ['elf', 'orc'] }),
            skills: field.list({ label: 'Skills', choices: ['swim', 'dig'], section: 'More' }),
            tint: field.color({ label: 'Tint', section: 'More' }),
            world: field.account({ label: 'World', section: 'More' }),
            story: field.string({ label: 'Story', multiline: true, section: 'More' }),
          },
        });
        conversation.send(JSON.stringify(answers ?? 'cancelled'));
      },
    });
  },
});
