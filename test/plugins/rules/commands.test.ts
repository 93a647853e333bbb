import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseDuration } from '../../../plugins/rules/duration.js';
import { scratchFolder } from '../../support/hub.js';
import { hubInWorld } from '../../support/hub-in-world.js';

describe('rule commands', () => {
  it('gag, highlight and substitute, while triggers see the line as it came', async () => {
    const { world, type, received } = await hubInWorld();
    await type(
      '/gag add g "^The z"',
      '/highlight add h /orc/ bold red',
      '/substitute add s /(\\d+) gold/ $1g',
    );
    await type('/trigger add t /zebra|gold/ saw $0');
    world.receive('The zebra');
    world.receive('orc, 5 gold, orc, 7 gold');
    const style = { bold: true, fg: 1 };
    const spans = [0, 9].map((start) => ({ start, end: start + 3, style }));
    expect(received()).toMatchObject([{ text: 'orc, 5g, orc, 7g', spans }]);
    expect(world.sent).toEqual(['saw zebra', 'saw gold']);
  });

  it('switch a group of every kind', async () => {
    const { world, type } = await hubInWorld();
    await type('/alias add --group war k kill', '/trigger add --group war t "x" flee');
    await type(
      '/rule disable --group war',
      'k',
      '/emulate x',
      '/rule enable --group war',
      'k',
      '/emulate x',
    );
    expect(world.sent).toEqual(['k', 'kill', 'flee']);
  });

  it('list a rule with its hits, and explain a match without firing', async () => {
    const { t, world, type } = await hubInWorld();
    await type('/trigger add --priority 2 t "* waves" wave $1', '/emulate Bob waves');
    await type('/trigger test Ann waves', '/trigger');
    expect(t.shown().slice(-2)).toEqual([
      'The trigger t matches: $0 = "Ann waves", $1 = "Ann"',
      't  "* waves" wave $1  (1 hit, moor, priority 2)',
    ]);
    expect(world.sent).toEqual(['wave Bob']);
  });

  it('keep the old rule when a new one is refused', async () => {
    const { t, world, type, errors } = await hubInWorld();
    await type(
      '/timer add t after 1s old',
      '/timer add t after -1 new',
      '/timer add t at 25:00 new',
    );
    await t.clock.advance(1000);
    expect([world.sent, errors().length]).toEqual([['old'], 2]);
  });

  it('edit a rule, and ask again after a mistake', async () => {
    const { t, world, type } = await hubInWorld();
    await type('/trigger add t /x/ old');
    const editing = t.enter('/trigger edit t');
    expect((await t.nextRequest()).fields.value.default).toBe('/trigger add t /x/ old');
    await t.answer('/trigger add t /(x/ new');
    expect((await t.nextRequest()).fields.value.default).toBe('/trigger add t /(x/ new');
    await t.answer('/trigger add t /x/ new');
    await editing;
    world.receive('x');
    expect(world.sent).toEqual(['new']);
  });

  it('fire on events and on data', async () => {
    const { world, type } = await hubInWorld();
    await type('/trigger add --event connect hi * hello $0');
    await type('/trigger add --data Char.Vitals v /"hp":\\d\\b/ heal ${hp} ${gear.0}');
    world.data('gmcp', 'char.vitals', { hp: 50, gear: [] });
    world.data('gmcp', 'char.vitals', { hp: 5, gear: ['a;;b'] });
    expect(world.sent).toEqual(['heal 5 a;;b']);
    await world.account.disconnect();
    world.account.connect();
    await world.account.ready();
    expect(world.sent.at(-1)).toBe('hello moor');
  });

  it('bind keys to commands and to editing functions', async () => {
    const { hub, world, type } = await hubInWorld();
    const { conversation } = world;
    await type(
      '/bind add F1 flee;;n',
      '/bind add ^[Op look',
      '/bind add --edit ctrl-t insert tell Bob',
    );
    const edits = [];
    hub.keys.press({ name: 'f1', conversation });
    hub.keys.press({ sequence: '\x1bOp', conversation });
    hub.keys.press({ name: 'ctrl-t', conversation, edit: (...edit) => edits.push(edit) });
    await type('/bind remove F1');
    expect([world.sent, edits]).toEqual([['flee', 'n', 'look'], [['insert', 'tell Bob']]]);
    expect(hub.keys.isBound('f1', conversation)).toBe(false);
  });
});

describe('timer commands', () => {
  it.each([
    ['500ms', 500],
    ['1.5s', 1500],
    ['1h30m', 5_400_000],
    ['86400', 86_400_000],
    ['90d', 7_776_000_000],
  ])('read %s', (text, milliseconds) => expect(parseDuration(text)).toBe(milliseconds));

  it.each(['-1', '', '5x', 's', '1e9'])('refuse the duration "%s"', (text) => {
    expect(() => parseDuration(text)).toThrow('not a duration');
  });

  it('refresh, remove themselves, follow a parent and run batches', async () => {
    const { t, world, type } = await hubInWorld();
    await type('/timer add p after 3s early', '/timer add p after 9s portal');
    await type(
      '/timer add t every 1s tick;;/timer remove t',
      '/timer add --parent t c after 4s child',
    );
    await type('/timer add b batch 2s one;;two;;three');
    await t.clock.advance(60_000);
    expect(world.sent).toEqual(['tick', 'one', 'two', 'child', 'three', 'portal']);
  });

  it('run a global timer in each stream, and rest while a world is offline', async () => {
    const { t, world, type, errors } = await hubInWorld();
    await type('/timer add own every 1s score', '/timer add --global all every 1s idle');
    const other = await t.world('fen');
    await t.clock.advance(1000);
    await world.account.disconnect();
    await t.clock.advance(1000);
    expect([world.sent, other.sent, errors()]).toEqual([['score', 'idle'], ['idle', 'idle'], []]);
  });
});

const EVERY_KIND = [
  '/var set --global target old dragon',
  '/alias add --priority 3 --group "big war" --match /^k\\d/ k kill ${target};;n',
  '/trigger add --once --color "bold red" "my trigger" "^* says "hi"$" wave $1',
  '/gag add --disabled g /^z/i',
  '/highlight add --line --global h orc bold red on blue',
  '/substitute add s /a b/',
  '/timer add t every 1h score',
  '/timer add d at 07:30 wake',
  '/bind add ^[Op look',
];

async function exported(t) {
  t.frontend.focus.clear();
  await t.enter('/rule export');
  return t.shown();
}

describe('typed rules', () => {
  it('export as the commands that made them, to a file that loads', async () => {
    const file = join(scratchFolder(), 'my rules');
    const first = await hubInWorld();
    await first.type(...EVERY_KIND, `/rule export ${file}`, `/rule export ${file}`);
    expect(first.errors()).toEqual([expect.stringContaining('--force')]);
    expect(await exported(first.t)).toEqual(EVERY_KIND);
    const second = await hubInWorld();
    await second.type(`/source "${file}"`);
    expect(await exported(second.t)).toEqual(EVERY_KIND);
  });

  it('come back after a restart, without those that were removed, used up or passing', async () => {
    const home = scratchFolder();
    const first = await hubInWorld({ home });
    await first.type(
      ...EVERY_KIND,
      '/alias add gone x',
      '/alias remove gone',
      '/timer add p after 1h x',
    );
    await first.type('/trigger add --once used "ping" /alias add made x', '/emulate ping');
    await first.t.close();
    expect(await exported((await hubInWorld({ home })).t)).toEqual(EVERY_KIND);
  });

  it('are saved as switched', async () => {
    const { t, world, type } = await hubInWorld();
    await type(
      '/alias add k kill',
      '/alias disable k',
      '/plugin disable rules',
      '/plugin enable rules',
      'k',
    );
    expect([world.sent, await exported(t)]).toEqual([['k'], ['/alias add --disabled k kill']]);
  });

  it('leave received text out of an export', async () => {
    const { t, world, type } = await hubInWorld();
    await type('/trigger add --once t "say *" /alias add a $1;;/var set v $1');
    world.receive('say /quit');
    expect((await exported(t)).map((line) => line.startsWith('# '))).toEqual([true, true]);
  });
});
