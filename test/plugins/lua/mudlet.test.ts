import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { scratchFolder, startHub } from '../../support/hub.js';
import { raw, startPlayer } from './player.js';

describe('/lua', () => {
  test('runs lines in order while Lua loads', async () => {
    const { t, sent } = await startPlayer();
    await t.enter('/plugin disable lua');
    const lines = ['/plugin enable lua', '/lua n = 1', '/lua send("a" .. n)', 'b'];
    await Promise.all(lines.map((line) => t.enter(line)));
    expect(sent).toEqual(['a1', 'b']);
  });

  test('keeps a state for each world, and --reset empties it', async () => {
    const { t, lua, valueOf, world } = await startPlayer();
    const other = await t.world('other');
    await lua('x = 1');
    expect([await valueOf('x'), await valueOf('x', other.conversation)]).toEqual(['1', 'nil']);
    await t.enter('/lua --reset', world.conversation);
    expect(await valueOf('x')).toBe('nil');
  });

  test('shows values and errors', async () => {
    const { valueOf } = await startPlayer();
    expect(await valueOf('{ 1, a = { b = "c" } }')).toBe(
      '{\n  [1] = 1,\n  a = {\n    b = "c"\n  }\n}',
    );
    expect(await valueOf('send()')).toMatch(/lua:1: send: bad argument #1 \(string expected/);
    expect(await valueOf('if')).toMatch(/lua:1: unexpected symbol/);
    expect(await valueOf('error({})')).toMatch(/table value/);
    expect(await valueOf('io, os.execute, os.exit')).toBe('nil\nnil\nnil');
  });

  test('string.format takes fractions for %d, as in Lua 5.1', async () => {
    const { valueOf } = await startPlayer();
    expect(await valueOf('("%d%% %.1f %3d"):format(200 / 3, 0.5, -1.5)')).toBe('"66% 0.5  -1"');
    expect(await valueOf('echo(("%d"):format({}))')).toMatch(/^lua:1: bad argument/);
  });

  test("reads and writes the hub's variables, and runs its commands", async () => {
    const { t, lua, sent, world } = await startPlayer();
    await t.enter('/var set target rat');
    await lua('send("kill " .. vars.target) vars.half = 10 / 2 vars.target = nil');
    await lua('run("/var set said", "a;;b") expandAlias("/alias add k kick") expandAlias("k it")');
    const variables = t.hub.variables.entries(world.account).map(([k, v]) => `${k}=${v.text}`);
    expect(variables).toEqual(['half=5', 'said=a;;b']);
    expect(sent).toEqual(['kill rat', 'kick it']);
  });

  test("powwow's #lua sees its variables and runs its commands", async () => {
    const { t, sent, world } = await startPlayer();
    await t.enter('/powwow on');
    await t.enter('#var $foe=orc');
    await t.enter('#var @hits=2');
    await t.enter('#lua {vars.hits = vars.hits + 1; send("hit " .. vars.foe)}');
    await t.enter('#lua {run("#alias bye=wave"); expandAlias("bye")}');
    await t.enter('#action ^$1 arrives=#lua send("greet " .. vars.p1)');
    await t.enter('#send (%@hits)');
    await expect.poll(() => sent).toContain('3');
    world.receive('Bob arrives');
    await expect.poll(() => sent).toEqual(['hit orc', 'wave', '3', 'greet Bob']);
  });

  test('from the console, rules apply to every MUD and send there', async () => {
    const t = await startHub();
    await t.enter('/lua tempTrigger("hungry", [[send("eat")]])');
    const world = await t.world();
    world.receive('You are hungry.');
    expect(world.sent).toEqual(['eat']);
  });

  test('the docs list exactly what is offered', async () => {
    const { lua, sent } = await startPlayer();
    await lua('for name in pairs(_G) do send(name) end');
    const standard = `_G _VERSION assert collectgarbage coroutine debug error getmetatable ipairs
      load math next os pairs pcall rawequal rawget rawlen rawset select setmetatable string table
      tonumber tostring type utf8 xpcall`.split(/\s+/);
    const section = /### Functions\n(.*?)\n###/s.exec(readFileSync('docs/loaders.md', 'utf8'))![1]!;
    const firstCells = section.match(/^\| `.*?\|/gm)!.join(' ');
    const listed = [...firstCells.matchAll(/`(\w+)/g)].map(([, name]) => name);
    expect(listed.sort()).toEqual(sent.filter((name) => !standard.includes(name)).sort());
  });

  test('leaves nothing behind', async () => {
    const { t, lua } = await startPlayer();
    await lua(
      'tempTimer(9, "") tempTrigger("x", "") registerAnonymousEventHandler("gmcp.A", print)',
    );
    expect(await t.findLeaks('lua', 3)).toEqual([]);
    expect(t.hub.rules.list().filter(({ owner }) => owner === 'lua')).toEqual([]);
  });
});

describe('sending and echoing', () => {
  test('send, sendAll and sendGMCP', async () => {
    const { t, lua, sent, texts, world } = await startPlayer();
    await t.enter('/alias add n never');
    await lua('send("n;;e") send("quiet", false) sendAll("a", "b", false) send("é中")');
    await lua('sendGMCP([[Core.Supports.Add ["IRE.Rift 1"] ]]) sendGMCP("Char.Items.Inv")');
    expect(sent).toEqual(['n', 'e', 'quiet', 'a', 'b', 'é中']);
    expect(texts('echo')).toEqual(['n', 'e', 'é中']);
    expect(world.sentData.map(({ name, value }) => [name, value])).toEqual([
      ['Core.Supports.Add', ['IRE.Rift 1']],
      ['Char.Items.Inv', undefined],
    ]);
  });

  test('echoes join up until a line feed', async () => {
    const { t, lua } = await startPlayer();
    await lua(raw`echo("\na") echo("main", "b\n\nc\n") print(1, nil) echo(2.5)`);
    expect(t.shown()).toEqual(['ab', '', 'c', '1\tnil', '2.5']);
  });

  test('cecho reads colours, and leaves other tags', async () => {
    const { lua, world } = await startPlayer();
    await lua('cecho("<green>a<white:light_blue><b>b<reset><nope>c<ansi_light_red>d")');
    expect(world.conversation.messages.recent()).toMatchObject([
      {
        text: 'ab<nope>cd',
        spans: [
          { start: 0, end: 1, style: { fg: '#00ff00' } },
          { start: 1, end: 2, style: { fg: '#ffffff', bg: '#add8e6', bold: true } },
          { start: 9, end: 10, style: { fg: 9 } },
        ],
      },
    ]);
  });

  test('in a trigger, echo adds to the line and deleteLine hides it', async () => {
    const { t, lua, world } = await startPlayer();
    await lua(raw`tempTrigger("rat", function() echo(" (!)\nnext") end)`);
    await lua('tempTrigger("spam", function() deleteLine() echo("less " .. line) end)');
    world.receive('A rat.');
    world.receive('spam!');
    expect(t.shown()).toEqual(['A rat. (!)', 'next', 'less spam!']);
  });
});

describe('timers', () => {
  test('take code or a closure, and can be killed and refreshed', async () => {
    const { t, lua, sent, valueOf } = await startPlayer();
    const refresh = 'if p then killTimer(p) end p = tempTimer(2, [[ send("enter portal") ]])';
    await lua(refresh, 'tempTimer(0.3, function() send("kill rat") end)');
    await lua('killTimer(tempTimer(1, [[ send("never") ]]))');
    await t.clock.advance(1000);
    await lua(refresh);
    await t.clock.advance(1999);
    expect(sent).toEqual(['kill rat']);
    await t.clock.advance(1);
    expect(sent).toEqual(['kill rat', 'enter portal']);
    expect(await valueOf('killTimer(p)')).toBe('false');
  });

  test('repeat until they kill themselves', async () => {
    const { t, lua, sent } = await startPlayer();
    await lua(
      'n = 0 id = tempTimer(1, [[n = n + 1 send(n) if n == 3 then killTimer(id) end]], true)',
    );
    await t.clock.advance(9000);
    expect(sent).toEqual(['1', '2', '3']);
  });

  test('keep a capture that is pasted in or closed over, but not `matches`', async () => {
    const { t, lua, world, texts } = await startPlayer();
    await lua(raw`tempRegexTrigger([[^(\w+) waves]], function()
      tempTimer(1.4, [[ echo("hello, ]]..matches[2]..[[!\n") ]])
      local name = matches[2]
      tempTimer(2.4, function() echo("again, "..name.."!\n") end)
      tempTimer(3, [[ echo(tostring(matches[2])) ]])
    end)`);
    world.receive('Elwin waves.');
    await t.clock.advance(3000);
    expect(texts('info')).toEqual(['hello, Elwin!', 'again, Elwin!', 'nil']);
  });

  test('permTimer starts disabled, and one inside another is an offset', async () => {
    const { t, lua, sent, valueOf } = await startPlayer();
    await lua('permTimer("Newbie timer", "", 2, [[send("tick")]])');
    await lua('permTimer("tock", "Newbie timer", 0.5, [[send("tock")]]) enableTimer("tock")');
    await t.clock.advance(5000);
    await lua('enableTimer("Newbie timer")');
    await t.clock.advance(4600);
    await lua('disableTimer("Newbie timer")');
    await t.clock.advance(5000);
    expect(sent).toEqual(['tick', 'tock', 'tick', 'tock']);
    expect(await valueOf('killTimer("tock"), enableTimer("none")')).toBe('false\nfalse');
  });

  test('permTimer lasts through a restart, until it is forgotten', async () => {
    const home = scratchFolder();
    const first = await startPlayer({ home });
    await first.lua('permTimer("beat", "", 1, [[send("tick")]]) enableTimer("beat")');
    await first.t.close();
    const second = await startPlayer({ home });
    await second.t.clock.advance(2000);
    await second.t.enter('/lua --forget beat');
    await second.t.clock.advance(2000);
    await second.t.close();
    const third = await startPlayer({ home });
    await third.t.clock.advance(2000);
    expect([second.sent, third.sent]).toEqual([['tick', 'tick'], []]);
  });

  test("disableTimer also switches the user's own timers", async () => {
    const { t, lua, sent } = await startPlayer();
    await t.enter('/timer add beat every 1s tick');
    await t.clock.advance(1000);
    await lua('disableTimer("beat")');
    await t.clock.advance(3000);
    expect(sent).toEqual(['tick']);
  });
});

describe('triggers and aliases', () => {
  test('match text or a regex, and can be switched and killed', async () => {
    const { lua, sent, world } = await startPlayer();
    await lua('id = tempTrigger("a.(b", [[send(matches[1] .. "|" .. line)]])');
    await lua(raw`tempRegexTrigger([[(?i)^(?P<who>\w+) GRINS]], [[send(matches.who)]])`);
    await lua('tempExactMatchTrigger("x", "send(1)") tempBeginOfLineTrigger("x", "send(2)")');
    for (const line of ['axxb', 'an a.(b!', 'Bob grins', 'xy', 'x']) world.receive(line);
    for (const verb of ['disable', 'enable', 'kill']) {
      await lua(`${verb}Trigger(id)`);
      world.receive(`a.(b ${verb}`);
    }
    expect(sent).toEqual(['a.(b|an a.(b!', 'Bob', '2', '1', '2', 'a.(b|a.(b enable']);
  });

  test('expire after a count, which a true result does not use up', async () => {
    const { lua, sent, world } = await startPlayer();
    await lua('tempTrigger("x", function() send(line) return line == "x1" end, 2)');
    for (const line of ['x1', 'x2', 'x3', 'x4']) world.receive(line);
    expect(sent).toEqual(['x1', 'x2', 'x3']);
  });

  test('an alias takes the line, and lacks the groups that took no part', async () => {
    const { t, lua, sent } = await startPlayer();
    await lua(raw`id = tempAlias([[^k(?: (\w+))?$]], [[send("kill " .. (matches[2] or "it"))]])`);
    await lua('tempAlias("^look", function() expandAlias(command) expandAlias("k" .. " bat") end)');
    for (const line of ['k', 'k rat', 'look up']) await t.enter(line);
    for (const verb of ['disable', 'enable', 'kill']) {
      await lua(`${verb}Alias(id)`);
      await t.enter(`k ${verb}`);
    }
    expect(sent.join()).toBe('kill it,kill rat,look up,kill bat,k disable,kill enable,k kill');
  });

  test('an alias that fails sends nothing', async () => {
    const { t, lua, sent, errors } = await startPlayer();
    await lua('tempAlias("^x$", "nope()")');
    await t.enter('x');
    expect([sent, errors()]).toEqual([[], [expect.stringContaining("global 'nope'")]]);
  });
});

describe('events', () => {
  test('GMCP fills its table, and raises each level', async () => {
    const { lua, sent, world, valueOf, t } = await startPlayer();
    world.data('gmcp', 'Char.Status', { name: 'Al', level: 1 });
    await lua('function seen(event, full) send(event .. " " .. full) end');
    for (const name of ['Char', 'Char', 'Char.Status']) {
      await lua(`registerAnonymousEventHandler("gmcp.${name}", "seen")`);
    }
    world.data('gmcp', 'Char.Status', { level: 2, list: ['a', 1.5], none: null });
    expect(sent).toEqual(['gmcp.Char gmcp.Char.Status', 'gmcp.Char.Status gmcp.Char.Status']);
    const code = 'local s = gmcp.Char.Status echo(s.name .. s.level .. table.concat(s.list))';
    expect(await valueOf(code)).toBe('Al2a1.5');
    expect(t.hub.data.wanted(world.account, 'gmcp')).toContain('Char.Status');
  });

  test('raiseEvent passes tables as they are, and a failing handler stops no other', async () => {
    const { lua, sent, errors } = await startPlayer();
    await lua(
      'registerAnonymousEventHandler("e", function() error("oops") end, true)',
      'registerAnonymousEventHandler("e", function(_, box, n) box.n = n end, true)',
      'killAnonymousEventHandler(registerAnonymousEventHandler("e", send))',
      'box = {} coroutine.wrap(raiseEvent)("e", box, 1) raiseEvent("e", box, 2) send(box.n)',
    );
    expect(sent).toEqual(['1']);
    expect(errors()[0]).toContain('lua:1: oops');
  });
});
