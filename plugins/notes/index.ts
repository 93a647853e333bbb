import {
  type Account,
  arg,
  definePlugin,
  type Hub,
  type Store,
  UserError,
} from 'mudlark/plugin-sdk';

export default definePlugin({
  id: 'notes',
  name: 'Notes',
  version: '1.0.0',
  apiVersion: '1.0',
  authors: ['The Mudlark authors'],
  category: 'Writing down',
  summary: 'Keeps notes for each world.',
  enabledByDefault: true,
  actions: [{ label: 'Edit notes', run: (hub) => edit(hub, hub.conversations.current.account) }],

  load(hub) {
    hub.commands.add({
      name: 'notes list',
      summary: "Shows this world's notes, or in the console the general ones.",
      run({ conversation, reply }) {
        reply(read(hub, conversation.account) || 'There are no notes here. Try /notes edit.');
      },
    });

    hub.commands.add({
      name: 'notes edit',
      summary: 'Opens the notes in a dialog.',
      run: ({ conversation }) => edit(hub, conversation.account),
    });

    hub.commands.add({
      name: 'notes append',
      summary: 'Adds a line to the notes.',
      args: { text: arg.rest() },
      run({ args, conversation: { account }, origin, reply }) {
        storeOf(hub, account).set('text', joinLines(read(hub, account), args.text));
        if (origin.typed) reply('Noted.');
      },
    });

    hub.commands.add({
      name: 'notes clear',
      summary: 'Empties the notes.',
      run({ conversation: { account }, reply }) {
        const text = read(hub, account);
        if (text === '') throw new UserError('There are no notes here to clear.');
        storeOf(hub, account).set('cleared', text);
        storeOf(hub, account).delete('text');
        reply('The notes are cleared. /notes restore brings them back.');
      },
    });

    hub.commands.add({
      name: 'notes restore',
      summary: 'Brings back the notes that were last cleared.',
      run({ conversation: { account }, reply }) {
        const store = storeOf(hub, account);
        const cleared = store.get<string>('cleared');
        if (cleared === undefined) throw new UserError('No notes were cleared here.');
        store.set('text', joinLines(cleared, read(hub, account)));
        store.delete('cleared');
        reply('The notes are back.');
      },
    });
  },
});

async function edit(hub: Hub, account: Account | undefined): Promise<void> {
  const before = read(hub, account);
  const edited = await hub.requests.input({
    title: account ? `Notes for ${account.name}` : 'General notes',
    account,
    default: before,
    multiline: true,
  });
  if (edited === undefined) return;

  // A trigger may have appended while the dialog was open.
  const now = read(hub, account);
  const appended = now.startsWith(before) ? now.slice(before.length).replace(/^\n/, '') : now;
  storeOf(hub, account).set('text', joinLines(edited, appended));
}

function storeOf(hub: Hub, account: Account | undefined): Store {
  return account ? hub.storage.of(account) : hub.storage;
}

function read(hub: Hub, account: Account | undefined): string {
  return storeOf(hub, account).get<string>('text') ?? '';
}

function joinLines(first: string, second: string): string {
  const needsBreak = first !== '' && second !== '' && !first.endsWith('\n');
  return needsBreak ? `${first}\n${second}` : first + second;
}
