import { fromAnsi } from 'mudlark/plugin-sdk';
import { describe, expect, it } from 'vitest';
import { raw, sentBy, startPlayer } from './player.js';

describe('patterns', () => {
  it.each([
    ['>a $1 hugs $2', 'The big troll hugs you. now', 'troll|you.|'],
    ['>a ^$1 hugs', 'The troll hugs', undefined],
    ['>a ^t $1.', 't a.b.', 'a||'],
    ['>a ^v $1', 'v a;b c', 'a||'],
    ['>a ^s $1 &2', 's  a b', '|a b|'],
    ['>a ^w &1 a $2 b', 'w 1 a 2 3 a 4 b', undefined],
    ['>a ^$1 (&3) raises', 'Bo (the cat) raises', 'Bo||the cat'],
    [raw`>a x\=$1`, 'x=y', 'y||'],
    ['>a costs $ &1', 'costs $ 5', '5||'],
    [`>a ("^$1 says '&2;)'")`, "Bo says 'hi;)'", 'Bo|hi|'],
    ['%a ^([[:upper:]]+)[[:space:]]([^]x]{,2})', 'AB cde', 'AB cd|AB|cd'],
    ['%a go (north|northeast)', 'go northeast', 'go northeast|northeast|'],
    [raw`%a ("(..+)-\\1")`, 'xyz-xyz', 'xyz-xyz|xyz|'],
    [raw`%a ("^a\\\.")`, 'ab', undefined],
    [raw`%a \\<cat\\>`, 'a cat', 'cat||'],
    ['%a (a+)(b)', 'aab', 'aab|aa|b'],
    ['%a (a+)', 'aab', 'aa|aa|'],
    [raw`>a \033[1;32m&1\033[0m`, '\x1b[32m\x1b[1mPath\x1b[m of', 'Path||'],
    [raw`>a \033[32m&1\033[0m`, '\x1b[31mPath\x1b[m', undefined],
    [raw`%a \033\\[32m(.)`, 'a\x1b[0;32mPath', '\x1b[32mP|P|'],
    ['>a ^Hello $1', '\x1b[32mHello\x1b[m x', 'x||'],
  ])('#action %s on %j', async (definition, line, expected) => {
    const { type, world, sent, errors } = await startPlayer();
    await type(`#action ${definition}=#send ($(1)+"|"+$(2)+"|"+$(3))`);
    world.receive(fromAnsi(line));
    expect(errors()).toEqual([]);
    expect(sent).toEqual(expected === undefined ? [] : [expected]);
  });

  it('names what is wrong with a regex', async () => {
    const { type, errors } = await startPlayer();
    await type('#action %a [[:vowel:]]=x', '#action %b +=x');
    expect(errors()).toEqual([
      expect.stringContaining('no class [:vowel:]'),
      expect.stringContaining('Nothing to repeat'),
    ]);
  });
});

describe('the list of actions', () => {
  it('runs only the first match, in the order that #nice makes', async () => {
    const inserts = Array.from({ length: 70 }, (_, n) => `#nice 2 #action >m${n} x=m${n}`);
    const sent = await sentBy(
      ...['#action >a x=a', '#action >z x=z', ...inserts],
      ...['< x', '#action -a', '< x', '#action <m69', '< x', '#action >a x=again', '< x'],
    );
    expect(sent).toEqual(['a', 'm69', 'm68', 'again']);
  });

  it('finds an action by its pattern when no label is given', async () => {
    expect(await sentBy('#action >a y=one', '#action y=two', '< y', '#action y=', '< y')).toEqual([
      'two',
    ]);
  });

  it('is in the hub’s own list of rules', async () => {
    const { type, t, world } = await startPlayer();
    await type('#action >hi@social ^$1 waves=wave');
    world.receive('Bo waves');
    const rule = t.hub.rules.list(world.account).find(({ kind }) => kind === 'action');
    expect(rule).toMatchObject({ name: 'hi', group: 'social', hits: 1 });
  });
});

describe('what is shown', () => {
  it('hides a matched line unless it is printed, in the order of printing', async () => {
    const { type, world, texts, messages } = await startPlayer();
    await type(
      '#action >a hide=',
      '#action one={#print;#print after}',
      '#action two={#print before;#print}',
    );
    for (const line of ['hide', '\x1b[31mone', '\x1b[31mtwo']) world.receive(fromAnsi(line));
    expect(texts('text')).toEqual(['one', 'after', 'before', 'two']);
    expect(messages('text').map(({ spans }) => spans[0]?.style.fg)).toEqual([
      1,
      undefined,
      undefined,
      1,
    ]);
  });

  it('marks every occurrence, and lets no two marks overlap', async () => {
    const { type, world, messages } = await startPlayer();
    await type('#mark *$ the Orc*=bold', '#mark Orc=red', '#mark ^You=on BLUE');
    world.receive('You see *a b* *Ugh the Orc* and Orc. You');
    const [{ text, spans }] = messages('text');
    expect(spans.map(({ start, end, style }) => [text.slice(start, end), style])).toEqual([
      ['You', { bg: 12 }],
      ['*Ugh the Orc*', { bold: true }],
      ['Orc', { fg: 1 }],
    ]);
  });

  it('uses the marks that exist at the moment of #print', async () => {
    const { type, world, messages } = await startPlayer();
    await type('#action leaves $1={#mark $1=bold;#print;#mark $1=}');
    world.receive('Bo leaves east');
    world.receive('east');
    expect(messages('text').map(({ spans }) => spans)).toEqual([
      [{ start: 10, end: 14, style: { bold: true } }],
      [],
    ]);
  });

  it('joins #rawprint to what follows it', async () => {
    const { type, texts } = await startPlayer();
    await type('#rawprint a;#rawprint (1+1);#print b;#rawprint c');
    expect(texts('text')).toEqual(['a2b', 'c']);
  });

  it('echoes by the options, in the style of #hilite', async () => {
    const { type, messages } = await startPlayer();
    await type('#option -echo;#hilite bold;#alias a=quiet', 'typed;a');
    expect(messages('echo')).toMatchObject([{ text: 'typed', spans: [{ style: { bold: true } }] }]);
  });
});

describe('prompts', () => {
  it('run once, however the line grows, and are split from the text after them', async () => {
    const { type, world, sent, texts } = await startPlayer();
    await type('#prompt %p ^HP:[0-9]>={#isprompt -1;p $1}', '#action ^foo={#print;act $0}');
    world.preview('HP:1>');
    world.preview('HP:1>fo');
    world.receive('HP:1>foo');
    world.receive('HP:1>HP:2>foo');
    expect(sent).toEqual(['p HP:1>', 'act foo', 'p HP:1>', 'p HP:2>', 'act foo']);
    expect(texts('prompt')).toEqual(['HP:1>', 'HP:1>', 'HP:2>']);
    expect(texts('text')).toEqual(['foo', 'foo']);
  });

  it('can be rewritten through $prompt', async () => {
    const { type, world, sent } = await startPlayer();
    await type('#prompt >p ^o&1>={#isprompt (2+.?$(1));#($prompt=attr "bold"+"9:00 "+$prompt)}');
    world.receive('A line.');
    world.preview('o Fine>');
    expect(world.conversation.prompt).toMatchObject({
      text: '9:00 o Fine>',
      spans: [{ style: { bold: true } }],
    });
    await type('#send ($prompt+$last_line)');
    expect(sent).toEqual(['9:00 o Fine>A line.']);
  });

  it('leave the line to actions unless #isprompt runs', async () => {
    expect(await sentBy('#prompt ^HP=seen', '#action foo=act', '< HP>foo')).toEqual([
      'seen',
      'act',
    ]);
  });

  it('follow the options compact and reprint', async () => {
    const { type, world, texts } = await startPlayer();
    await type('#prompt ^>=#isprompt 1', '#option +compact +reprint', 'look', 'south');
    world.receive('>A hill');
    expect([texts('prompt'), texts('text'), texts('echo')]).toEqual([
      [],
      ['A hill'],
      ['look', 'south', '(south)'],
    ]);
  });
});

describe('delays', () => {
  it('fill their holes late, stay defined, and can be stopped', async () => {
    const { t, type, sent, errors } = await startPlayer();
    await type(
      '#in a (100) say ${x}',
      '#in b (-1) b',
      '#in c (100) c',
      '#in c (0)',
      '#($x="late")',
    );
    await t.clock.advance(100);
    await type('#in b (50)', '#in a (500)');
    await t.clock.advance(50);
    await type('#stop', '#in c (5)');
    await t.clock.advance(1000);
    expect(sent).toEqual(['say late', 'b']);
    expect(errors()).toEqual(['The delay c is new, so it needs a command.']);
  });

  it('run at a time of day, tomorrow if that has passed', async () => {
    const { t, type, sent } = await startPlayer();
    const start = new Date(t.hub.timers.now() - 60_000);
    await type(`#at t ("${start.toTimeString().slice(0, 8).replaceAll(':', '')}") wake`);
    await t.clock.advance(22 * 3600_000);
    expect(sent).toEqual([]);
    await t.clock.advance(4 * 3600_000);
    expect(sent).toEqual(['wake']);
  });

  it('see the timer run', async () => {
    const { t, type, sent } = await startPlayer();
    await type('#settimer (500)');
    await t.clock.advance(250);
    await type('#send (%timer)');
    expect(sent).toEqual(['750']);
  });
});

describe('keys and the input line', () => {
  it('binds sequences, named keys and the keypad', async () => {
    const { t, type, world, sent } = await startPlayer();
    await type('#bind up ^[[1\\;5A=climb', '#bind F5=flee', '#bind x \\033[9~=old', '#rebind x ^X');
    const press = (key) => t.hub.keys.press({ ...key, conversation: world.conversation });
    for (const key of [
      { sequence: '\x1b[1;5A' },
      { name: 'f5' },
      { name: 'kp8' },
      { sequence: '\x18' },
    ]) {
      press(key);
    }
    expect(press({ sequence: '\x1b[9~' })).toBe(false);
    expect(sent).toEqual(['climb', 'flee', 'n', 'old']);
  });

  it('comes before a binding for all worlds', async () => {
    const { t, type, world, sent } = await startPlayer();
    await type('/bind add --global f5 rest', '#bind F5=flee');
    t.hub.keys.press({ name: 'f5', conversation: world.conversation });
    expect([sent, t.hub.rules.list().some(({ name }) => name === 'f5')]).toEqual([['flee'], true]);
  });

  it('hands edits to the frontend', async () => {
    const { t, type } = await startPlayer();
    const edits = [];
    t.hub.signals.on('input-edited', ({ edit }) => edits.push(edit));
    await type(
      raw`#bind F11=&insert-string \173;#key F11;#keyedit &prev-line`,
      '#alias k=kill $1;#alias k;#put a b;#delim custom ,;#addstatic c,d',
      '#prefix tell bo ',
      'hi',
    );
    expect(edits).toEqual([
      { action: 'insert', text: '{' },
      { action: 'perform', name: 'history-previous' },
      { action: 'set', text: '#alias k=kill $1' },
      { action: 'remember', text: 'a b' },
      { action: 'learn', words: ['a', 'b'] },
      { action: 'delimiters', text: ' ,' },
      { action: 'learn', words: ['c', 'd'] },
      { action: 'set', text: 'tell bo ' },
      { action: 'set', text: 'tell bo ' },
    ]);
  });
});
