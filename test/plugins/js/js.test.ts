import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { Input } from 'mudlark/plugin-sdk';
import { describe, expect, it } from 'vitest';
import { toCode } from '../../../plugins/js/code.js';
import { formatDate } from '../../../plugins/js/dates.js';
import { scratchFolder } from '../../support/hub.js';
import { hubInWorld, settled } from '../../support/hub-in-world.js';

describe('/js', () => {
  it('keeps a context for each world, shows values, and reaches other worlds', async () => {
    const { t, world, type } = await hubInWorld();
    await type('/js let hp = 6 * 7', '/js hp');
    expect(t.shown()).toEqual(['42']);
    await t.world('fen');
    await type('/js worlds.moor.send(typeof hp, world.name)');
    expect(world.sent).toEqual(['undefined', 'fen']);
  });

  it('shares variables with the rules, and stores them as data', async () => {
    const { t, world, type } = await hubInWorld();
    await type(
      '/var set a 1',
      '/js vars.b = vars.a + ";;/quit"',
      '/alias add s say ${b}',
      's',
      '/js vars',
    );
    expect(world.sent).toEqual(['say 1;;/quit']);
    expect(t.shown().at(-1)).toBe("{ a: '1', b: '1;;/quit' }");
  });

  it('colours text', async () => {
    const { world, type } = await hubInWorld();
    await type('/js world.echo("5% " + colorize("low", "bold red"))');
    expect(world.conversation.messages.recent()).toMatchObject([
      { text: '5% low', spans: [{ start: 3, end: 6, style: { fg: 1, bold: true } }] },
    ]);
  });

  it('has help on all that it offers', async () => {
    const { t, type } = await hubInWorld();
    await type(
      '/js Object.keys(globalThis).concat(Object.keys(world)).forEach((name) => help(name))',
    );
    expect(t.shown().filter((line) => line.includes('no help'))).toEqual([]);
    await type('/js help(world.send)');
    expect(t.shown().at(-1)).toMatch(/^world\.send\(/);
  });

  it("awaits time, patterns and the hub's promises", async () => {
    const { t, world } = await hubInWorld();
    const running = t.enter(
      '/js await wait(500); world.send((await world.waitFor(/^(\\w+) waves/))[1]); await hub.plugins.enable("js"); world.send("end")',
    );
    await t.clock.advance(500);
    await settled();
    world.receive('Bob waves');
    await running;
    expect(world.sent).toEqual(['Bob', 'end']);
  });

  it('ends its triggers and timers at a reset', async () => {
    const { t, world, type } = await hubInWorld();
    await type(
      '/js world.trigger("* waves", (m) => world.run`hi ${m.captures[1]}`); setInterval(() => world.send("tick"), 10); 0',
    );
    world.receive('a;;b waves');
    await t.clock.advance(10);
    await type('/js --reset');
    world.receive('Bob waves');
    await t.clock.advance(10);
    expect(world.sent).toEqual(['hi a;;b', 'tick']);
  });

  it('serves calls in a body, with captures as values', async () => {
    const { world, type } = await hubInWorld();
    await type('/js function twice(x) { return x + x }');
    await type('/trigger add t "got *" say ${twice($1)};;/js world.send("[$1]")');
    world.receive('got 21');
    world.receive('got ");;/quit');
    expect(world.sent).toEqual(['say 42', '[21]', 'say ");;/quit");;/quit', '[");;/quit]']);
  });

  it('formats dates', () => {
    const moment = new Date(2007, 1, 3, 0, 48, 5);
    expect(formatDate('ddd DD MMMM YY [at] hh:mm:ss aa', moment)).toBe(
      'Sat 03 February 07 at 12:48:05 am',
    );
  });
});

describe('received text in code', () => {
  const hostile = fc.string({
    unit: fc.constantFrom(
      '"',
      "'",
      '`',
      '\\',
      '${',
      '}',
      '\n',
      ')',
      ';',
      '*/',
      'hit()',
      'hit',
      '😀',
    ),
    minLength: 1,
  });
  const run = (before, text, after, globals = {}) =>
    runInNewContext(toCode(Input.join([before, Input.data(text), after])), globals);

  it.each([
    ['', ''],
    ['"', '"'],
    ["'", "'"],
    ['`', '`'],
    ['`${', '}`'],
    ['"\\"".slice(1) + "', '"'],
  ])('is itself between %s and %s', (before, after) =>
    fc.assert(
      fc.property(hostile, (text) => void expect(run(before, text, after)).toBe(text)),
      { numRuns: 30 },
    ),
  );

  it.each(['/"/; ', '/* " */ ', '// "', '// '])('is never code after %s', (before) => {
    const globals = {
      get hit() {
        return expect.unreachable();
      },
    };
    for (const text of ['hit', '\nhit', '");hit;("']) {
      expect(() => run(before, text, '', globals)).toThrow(
        expect.objectContaining({ name: 'SyntaxError' }),
      );
    }
  });
});

describe('an endless script', () => {
  it('in a trigger is stopped and named, and other worlds live', async () => {
    const { t, world, type, errors } = await hubInWorld();
    await type('/trigger add spin "x" /js while (true) {}', '/trigger add --global p "ping" pong');
    const other = await t.world('fen');
    world.receive('x');
    world.receive('x');
    other.receive('ping');
    expect(errors()).toEqual([
      expect.stringContaining('The trigger spin was stopped and disabled'),
    ]);
    expect(other.sent).toEqual(['pong']);
  });

  it('after an await is stopped', async () => {
    const { t, world, type, errors } = await hubInWorld();
    const running = t.enter('/js await wait(10); for (;;) await 0');
    await t.clock.advance(10);
    await running;
    await type('/js await 0; world.send("alive")');
    expect([errors(), world.sent]).toEqual([[expect.stringContaining('was stopped')], ['alive']]);
  });

  it('is blamed itself, and not the trigger that it keeps firing', async () => {
    const { hub, world } = await hubInWorld();
    const innocent = hub.triggers.add(/x/, () => Array.from({ length: 100_000 }).sort());
    const spin = () => {
      for (;;) world.conversation.receive('x');
    };
    expect(() => hub.rules.limit(spin)).toThrow('The script was stopped');
    expect(innocent.enabled).toBe(true);
  });

  it('that sends is stopped at 10,000 lines', async () => {
    const { world, type, errors } = await hubInWorld();
    await type('/js for (;;) world.send("x")');
    expect(world.sent.length).toBeLessThanOrEqual(10_000);
    expect(errors()).toEqual([expect.stringContaining('was stopped')]);
  });
});

describe('a start-up script', () => {
  it('runs as TypeScript with its imports, and its errors name their line', async () => {
    const { hub, world, type, errors } = await hubInWorld();
    const folder = scratchFolder();
    writeFileSync(join(folder, 'spells.ts'), 'export const best: string = "heal";');
    const source = [
      'import { best } from "./spells.js";',
      'type Name = string;',
      'const cast = (who: Name) => `cast ${best} ${who} é`;',
      'export function broken() { return missing; }',
      'world.trigger(/ping/, () => world.send("pong"));',
    ];
    writeFileSync(join(folder, 'moor.ts'), Buffer.from(`\ufeff${source.join('\r\n')}`, 'utf16le'));
    hub.prefTree.set('/plugins/js/startupScript', join(folder, 'moor.ts'), world.account);
    world.receive('ping');
    await type('/alias add c ${cast("$1")}', 'c Bob', '/js broken()');
    expect(world.sent).toEqual(['pong', 'cast heal Bob é']);
    expect(errors()).toEqual([
      `ReferenceError: missing is not defined (${join(folder, 'moor.ts')}:4)`,
    ]);
  });

  it('that does not compile is reported by line', async () => {
    const { hub, world, errors } = await hubInWorld();
    const file = join(scratchFolder(), 'moor.js');
    writeFileSync(file, '\nlet = = 1');
    hub.prefTree.set('/plugins/js/startupScript', file, world.account);
    expect(errors()).toEqual([expect.stringContaining(`${file}:2`)]);
  });
});

it.each(['js', 'rules'])(
  'the %s plugin leaves nothing behind when it is switched off',
  async (id) => {
    const { t, type } = await hubInWorld();
    await type('/js setInterval(() => {}, 10)', '/timer add t every 1s look');
    expect(await t.findLeaks(id, 3)).toEqual([]);
  },
);
