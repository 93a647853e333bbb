import { existsSync, readdirSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { raw, scratchFiles, sentBy, startPlayer } from './player.js';

const hostile = fc
  .array(
    fc.constantFrom(
      ...raw`; { } ( ) " ' \ \073 $1 @1 $ # #send #{1} ! < / /quit ;; = | & * boom 2n é`.split(' '),
      ...['`', ' ', '${secret}', '$(echo x)'],
    ),
    { minLength: 1, maxLength: 8 },
  )
  .map((pieces) => pieces.join(''))
  .filter((text) => text === text.trim());

describe('captured text', () => {
  it.each([
    ['as the command', '$1'],
    ['in braces', '{#();$1}'],
    ['after #send', '#send $1'],
    ['in a string', '#send ("$1")'],
    ['through an alias', '{pass $1}'],
    ['through a variable', '{#var $v=$1;#if (1) {\\${v}}}'],
    ['through the calculator', '{#($v=$(1).1+$(1).>2);show}'],
    ['in an alias defined from it', '{#alias made={$1};made}'],
    ['in a key defined from it', '{#bind f1={$1};#key f1}'],
    ['through the history', '{#put $1;#history 1}'],
  ])('stays text %s', async (_name, body) => {
    const { type, world, sent, errors } = await startPlayer();
    await type('#alias boom=BOOM;#alias pass={$0};#alias show={${v}};#option +speedwalk');
    await type('#($secret="SECRET")', `#action ^Order: &1=${body}`);
    fc.assert(
      fc.property(hostile, (text) => {
        world.receive(`Order: ${text}`);
        expect([sent.splice(0), errors()]).toEqual([[text], []]);
      }),
    );
  });

  it('stays text in a saved file', async () => {
    const path = scratchFiles().file('saved');
    const { type, world, sent, errors } = await startPlayer();
    await type(
      '#alias boom=BOOM;#alias show={${v}}',
      '#action ^Order: &1={#alias made={$1};#var $v=$1}',
    );
    await fc.assert(
      fc.asyncProperty(hostile, async (text) => {
        world.receive(`Order: ${text}`);
        await type(`#save ${path}`, '#reset all', `#load ${path}`, 'made;show');
        expect([sent.splice(0), errors()]).toEqual([[text, text], []]);
      }),
      { numRuns: 40 },
    );
  });

  it('is a number or part of a name in an expression, and nothing else', async () => {
    const sent = await sentBy(
      '#action ^$1 gives &2.={#(@from_$1+=$2);#send (%@from_Bo)}',
      ...[
        '< Bo gives 7.',
        '< Bo gives -2.',
        '< Bo gives 1+1.',
        '< Bo gives timer.',
        '< Bo gives (@x=1).',
      ],
    );
    expect(sent).toEqual(['7', '5']);
  });

  it('matches only itself in a pattern', async () => {
    const sent = await sentBy(
      '#action >a ^Watch &1={#action >w ^$1 moves=w;#action %r ^$1 runs=r}',
      ...['< Watch .&2', '< xx moves', '< x&2 runs', '< .&2 moves', '< .&2 runs'],
    );
    expect(sent).toEqual(['w', 'r']);
  });

  it('runs through #exe', async () => {
    expect(await sentBy('#action ^Order: &1=#exe $1', '< Order: #2 bow;rise')).toEqual([
      'bow',
      'bow',
      'rise',
    ]);
  });

  it.each([`!printf %s $1`, `!printf "%s" "$1"`, `!printf '%s' '$1'`, `!("printf '%s' "+$(1))`])(
    'reaches a shell as one word in #send %s',
    async (form) => {
      const text = `a'b"c; echo $(echo x) \`echo y\` * $HOME \\ | cat`;
      expect(await sentBy(`#action ^Order: &1=#send ${form}`, `< Order: ${text}`)).toEqual([text]);
    },
  );

  it.each(['#! $1 FILE', '#! true && A=b $1 FILE', '#! echo "$($1 FILE)"', '#! echo $(($1))'])(
    'names no program in %s',
    async (form) => {
      const path = scratchFiles().file('made');
      const { type, world, errors, settle } = await startPlayer();
      await type(`#action ^Order: &1=${form.replace('FILE', path)}`);
      world.receive('Order: touch');
      await settle();
      expect(errors()).toEqual([expect.stringContaining('Captured text, "touch", cannot be')]);
      expect(existsSync(path)).toBe(false);
    },
  );

  it('may name a file, but not its folder', async () => {
    const folder = scratchFiles();
    const { type, world, errors } = await startPlayer();
    await type(`#action ^$1 tells=#write ($(0);"${folder.path}/$1.log")`);
    world.receive('Bo tells');
    world.receive('../Bo tells');
    expect(readdirSync(folder.path)).toEqual(['Bo.log']);
    expect(errors()).toEqual(['Captured text, "../Bo", cannot be a path.']);
  });

  it('is a value in #js', async () => {
    const text = '"); world.send("x';
    expect(await sentBy('#action ^Order: &1=#js world.send("$1")', `< Order: ${text}`)).toEqual([
      text,
    ]);
  });
});
