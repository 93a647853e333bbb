import { definePlugin, field, type Hub } from 'mudlark/plugin-sdk';

async function order(hub: Hub): Promise<void> {
  const answer = await hub.requests.fields({
    title: 'Place an order',
    fields: {
      note: field.label({ label: 'The order is sent to the world that you choose.' }),
      world: field.account({ label: 'World', required: true }),
      item: field.string({ label: 'Item', section: 'Goods', required: true }),
      count: field.int({ label: 'How many', section: 'Goods', default: 1, min: 1, max: 20 }),
      extras: field.list({ label: 'Extras', section: 'Goods', choices: ['ribbon', 'card'] }),
      payment: field.choice({ label: 'Pay in', section: 'Terms', choices: ['gold', 'gems'] }),
      check: field.bool({ label: 'Ask me once more', section: 'Terms' }),
    },
  });
  if (!answer) return hub.notify.info('Cancelled.');

  const line = ['buy', answer.count, answer.item, ...answer.extras, 'for', answer.payment].join(
    ' ',
  );
  if (answer.check && !(await hub.requests.confirm({ title: `Send "${line}"?` }))) return;
  hub.accounts.find(answer.world)?.conversation.send(line);
}

export default definePlugin({
  id: 'dialogs',
  name: 'Dialogs',
  version: '1.0.0',
  apiVersion: '1.0',
  summary: 'Asks for grouped fields.',
  actions: [{ label: 'Place an order', run: order }],
});
