import { arg, definePlugin } from 'mudlark/plugin-sdk';

export default definePlugin({
  id: 'worlds',
  name: 'Worlds',
  version: '1.0.0',
  apiVersion: '1.0',
  summary: 'Shows accounts, connections, the world list and conversations.',

  load(hub) {
    hub.commands.add({
      name: 'favourite',
      summary: 'Adds a MUD to the group Favourites, and connects.',
      args: { host: arg.word(), port: arg.int() },
      async run({ args, show }) {
        const account =
          hub.accounts.find(args.host) ?? hub.accounts.add({ protocol: 'telnet', options: args });
        const node = hub.worldList.nodeOf(account.conversation);
        node?.move('Favourites');
        node?.setSetting('stars', 5);

        account.connect();
        show(account.conversation);
        await account.ready();
        account.conversation.write('This is only shown here.');
        account.conversation.send('who');
      },
    });

    hub.commands.add({
      name: 'befriend',
      summary: 'Puts somebody in the group Friends, and opens a chat.',
      scope: 'world',
      args: { name: arg.word() },
      run({ args, conversation: { account }, show }) {
        if (account) show(hub.worldList.add(account, 'buddy', args.name, 'Friends').open());
      },
    });

    hub.commands.add({
      name: 'lunch',
      summary: 'Sets you away everywhere, and says so in every room.',
      run({ reply }) {
        for (const account of hub.accounts.list()) {
          account.setStatus({ presence: 'away', message: 'At lunch' });
          reply(`${account.name} is ${account.state}.`);
        }
        for (const room of hub.conversations.list().filter(({ joined }) => joined)) {
          room.send(`waves to all ${room.members.size} of you`, { kind: 'action' });
        }
      },
    });
  },
});
