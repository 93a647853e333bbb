import { definePlugin, parseColor, pref, styled } from 'mudlark/plugin-sdk';

export default definePlugin({
  id: 'preferences',
  name: 'Preference frame',
  version: '1.0.0',
  apiVersion: '1.0',
  summary: 'Has one pref of every type.',

  prefs: {
    announce: pref.bool({ label: 'Announce changes', default: true }),
    color: pref.color({ label: 'Colour of announcements', default: 'cyan' }),
    title: pref.string({ label: 'Title', section: 'Character', maxLength: 16 }),
    level: pref.int({ label: 'Level', section: 'Character', default: 1, min: 1, max: 99 }),
    guild: pref.choice({ label: 'Guild', section: 'Character', choices: ['mage', 'thief'] }),
    friends: pref.list({ label: 'Friends', section: 'Character', help: 'One name each.' }),
    diary: pref.path({ label: 'Diary', section: 'Private', kind: 'file' }),
    token: pref.string({ label: 'Token', section: 'Private', masked: true }),
  },

  load(hub) {
    hub.prefs.watch(({ path, account }) => {
      if (!hub.prefs.get('announce', account)) return;
      const style = { fg: parseColor(hub.prefs.get('color')) };
      hub.notify.info(
        styled(`${path} changed ${account ? `in ${account.name}` : 'everywhere'}.`, style),
      );
    });
  },
});
