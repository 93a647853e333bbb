import { createHub } from 'mudlark';

const hub = await createHub({ ephemeral: true });

hub.triggers.add(/^(\w+) waves/, ({ captures, conversation }) => {
  conversation.send(`bow ${captures[1]}`);
});
hub.signals.on('account-disconnected', () => hub.close());

hub.accounts.open(process.argv[2]); // such as telnet://mud.example.org:4000
