import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import {
  installPlugin,
  runProgram,
  scratchHome,
  scriptedMud,
  startProgram,
} from '../../support/program.js';

describe('--json', () => {
  it('plays on a MUD, with only the events that the manual lists', async () => {
    const mud = await scriptedMud();
    const program = startProgram(['--json', mud.url]);
    program.send({ input: 'look', id: 'first' });
    const peer = await mud.accept();
    expect(await peer.nextLine()).toBe('look');
    await program.waitForEvent({ event: 'done', id: 'first', ok: true });

    peer.send('A \x1b[31mred\x1b[0m\u2028door.\r\nName: ');
    const message = await program.waitForEvent({ event: 'message', kind: 'text' });
    expect(message).toMatchObject({
      world: '127.0.0.1',
      conversation: '127.0.0.1',
      from: null,
      text: 'A red\u2028door.',
      spans: [{ start: 2, end: 5, style: { fg: 1 } }],
      time: expect.any(Number),
    });
    expect(program.output()).not.toContain('\u2028');
    await program.waitForEvent({ event: 'prompt', text: 'Name: ', provisional: true });

    program.send({ input: '/go console' });
    program.endInput(JSON.stringify({ input: 'ann', conversation: message.conversation }));
    expect(await peer.nextLine()).toBe('ann');
    peer.close();
    expect((await program.exited).status).toBe(0);
    const manual = readFileSync(new URL('../../../docs/json.md', import.meta.url), 'utf8');
    for (const { event } of program.events()) expect(manual).toContain(`| \`${event}\``);
  });

  it('answers each bad line with an error that does not quote it, and goes on', async () => {
    const bad = [
      '{"input":"s3cret',
      '["s3cret"]',
      '{"input":["s3cret"]}',
      '{"input":"s3cret","converstaion":"a"}',
      '{"input":"s3cret","conversation":"nowhere"}',
      '{"answer":7,"value":"s3cret"}',
      '{"answer":7}',
      'null',
    ];
    const program = startProgram(['--json']);
    program.endInput([...bad, '', '{"input":"/nope","id":1}'].join('\n'));
    const { status, stdout } = await program.exited;
    const errors = program.events().filter(({ event }) => event === 'error');
    expect(errors.map(({ line }) => line)).toEqual(bad.map((_, index) => index + 1));
    expect(program.events()).toContainEqual({ event: 'done', id: 1, ok: false });
    expect(stdout).not.toContain('s3cret');
    expect(status).toBe(0);
  });

  it('carries requests and their answers, and keeps secrets out of them', async () => {
    const home = scratchHome();
    installPlugin(
      home,
      'asker',
      `hub.commands.add({ name: 'ask', summary: 'Asks.', async run({ reply }) {
        const { port } = await hub.requests.fields({ title: 'Form', fields: {
          port: field.int({ label: 'Port' }),
          key: field.string({ label: 'Key', masked: true, default: 's3cret' }),
        } });
        const sure = await hub.requests.confirm({ title: 'Sure?' });
        reply([port, sure, await hub.requests.input({ title: 'Name' }) ?? 'none'].join());
      } });`,
    );
    const program = startProgram(['--json', '-e', '/ask'], { home });
    const form = await program.waitForEvent({ event: 'request', kind: 'fields' });
    expect(form.fields.key).toEqual({ type: 'string', label: 'Key', masked: true });
    program.send({ answer: form.id, value: { port: 'x' } });
    await program.waitForEvent({ event: 'error', text: 'Port must be a whole number.' });
    program.send({ answer: form.id, value: { port: 23 } });
    program.send({ answer: (await program.waitForEvent({ kind: 'confirm' })).id, value: true });
    program.send({ answer: (await program.waitForEvent({ kind: 'input' })).id, value: null });
    await program.waitForEvent({ event: 'message', text: '23,true,none' });
    await program.waitForEvent({ event: 'request-closed', id: form.id });
  });

  it("keeps a plugin's console.log out of the events", async () => {
    const home = scratchHome();
    installPlugin(home, 'chatty', `console.log('Hello');`);
    const { stdout, stderr } = await runProgram(['--json'], { home });
    expect([stdout.includes('Hello'), stderr]).toEqual([false, 'Hello\n']);
  });
});
