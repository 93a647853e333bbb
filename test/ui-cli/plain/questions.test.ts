import { field } from 'mudlark/plugin-sdk';
import { describe, expect, it } from 'vitest';
import { openLineMode } from './harness.js';

describe('questions in line mode', () => {
  it('goes through a form, and asks again after a bad value', async () => {
    const { hub, type, screen, holds } = await openLineMode();
    const answer = hub.requests.fields({
      title: 'New world',
      fields: {
        note: field.label({ label: 'Mind the bog.' }),
        port: field.int({ label: 'Port', default: 23, max: 65535, section: 'Server' }),
        tls: field.bool({ label: 'TLS' }),
        verb: field.choice({ label: 'Verb', choices: ['wave', 'bow'] }),
        nick: field.string({ label: 'Nick', default: 'ann' }),
        pets: field.list({ label: 'Pets', choices: ['cat', 'dog', 'eel'] }),
        text: field.string({ label: 'Text', multiline: true }),
      },
    });
    type('99999\r\ry\r2\r-\r1, eel\rone\r\rtwo\r.\r');
    expect(await answer).toEqual({
      port: 23,
      tls: true,
      verb: 'bow',
      nick: '',
      pets: ['cat', 'eel'],
      text: 'one\n\ntwo',
    });
    await holds('two\n.');
    expect(screen()).toContain(
      'Mind the bog.\nServer\nPort [23]: 99999\nPort must be at most 65535.\nPort [23]:\n',
    );
  });

  it('never swallows a half-typed line', async () => {
    const { hub, world, type, holds } = await openLineMode();
    type('say ');
    await holds('say');
    const answer = hub.requests.confirm({ title: 'Accept?', default: true });
    await holds('A question waits until you finish your line: Accept?');
    type('yes\r');
    await holds('Accept? (yes or no) [yes]:');
    type('no\r');
    expect(await answer).toBe(false);
    expect(world.sent).toEqual(['say yes']);
  });

  it('does not send half an answer to the world when the question is withdrawn', async () => {
    const { hub, world, type, holds } = await openLineMode();
    const withdrawal = new AbortController();
    void hub.requests.input({ title: 'Word', signal: withdrawal.signal });
    type('xyz');
    await holds('Word: xyz');
    withdrawal.abort();
    type('look\r');
    await expect.poll(() => world.sent).toEqual(['look']);
  });

  it.each([true, false])('hides a masked answer and its default (terminal: %s)', async (tty) => {
    const { hub, type, holds, written } = await openLineMode({ tty });
    const answer = hub.requests.input({ title: 'Password', masked: true, default: 'old-one' });
    type('/help me\n');
    expect(await answer).toBe('/help me');
    await holds('Password [********]:');
    expect(written()).not.toMatch(/old-one|help me/);
  });

  it('lets commands by, and repeats the question after other text', async () => {
    const { hub, world, type, holds } = await openLineMode();
    const answer = hub.requests.input({ title: 'Name' });
    type('/gauges\r');
    await holds('There are no gauges here.\nName:');
    world.receive('Rain falls.');
    await holds('Rain falls.\nName:');
    type('/cancel\r');
    expect(await answer).toBeUndefined();
  });

  it('gives each piped line to the question that the line before it led to', async () => {
    const { hub, world, ui, endInput } = await openLineMode({ tty: false });
    hub.commands.add({
      name: 'greet',
      summary: 'Asks twice.',
      async run({ conversation }) {
        const verb = await hub.requests.input({ title: 'Verb' });
        conversation.send(`${verb} ${await hub.requests.input({ title: 'Whom' })}`);
      },
    });
    endInput('/greet\nwave\nann\nlook\n');
    await ui.inputEnded;
    expect(world.sent).toEqual(['wave ann', 'look']);
  });

  it('cancels what nobody is left to answer', async () => {
    const { hub, ui, endInput, holds } = await openLineMode({ tty: false });
    endInput();
    await ui.inputEnded;
    expect(await hub.requests.confirm({ title: 'Trust it?', default: true })).toBe(false);
    await holds('"Trust it?" got no answer');
  });
});
