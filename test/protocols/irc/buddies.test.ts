import { expect, it } from 'vitest';
import { connectScripted } from '../../support/scripted-irc.js';

const presences = (t) =>
  t.hub.worldList
    .nodes()
    .filter(({ kind }) => kind === 'buddy')
    .map(({ name, status }) => `${name} ${status.presence}`);

it('monitors buddies, again after a reconnect, and polls those past the limit', async () => {
  const features = 'MONITOR=1';
  const { irc, t, type, accept } = await connectScripted({ features });
  expect(await type('/buddy add Ann')).toEqual(['MONITOR + Ann']);
  await type('/buddy add bob');
  const replies = [':srv 730 me :ann!u@h', ':srv 734 me 1 bob :Full'];
  expect(await irc.exchange(...replies)).toEqual(['ISON :bob']);
  await irc.exchange(':srv 303 me :Bob', ':ann!u@h AWAY :out');
  expect(presences(t)).toEqual(['Ann away', 'bob available']);

  irc.peer.close();
  await t.waitFor('Trying again');
  await t.clock.advance(3000);
  const again = await accept();
  expect(await again.welcome({ features })).toEqual(['MONITOR + Ann,bob']);
  await t.enter('/buddy remove ann');
  expect(await again.exchange(':srv 730 me :Ann')).toEqual(['MONITOR - Ann']);
  expect(presences(t)).toEqual(['bob offline']);
});

it('polls each minute where there is no MONITOR', async () => {
  const { irc, t, type } = await connectScripted();
  expect(await type('/buddy add ann')).toEqual(['ISON :ann']);
  await irc.exchange(':srv 303 me :ann');
  expect(presences(t)).toEqual(['ann available']);
  await t.clock.advance(60_000);
  expect(await irc.exchange(':srv 303 me :')).toContain('ISON :ann');
  expect(presences(t)).toEqual(['ann offline']);
});

it('knows from a shared room that a new buddy is away', async () => {
  const { irc, t, join, type } = await connectScripted({ features: 'MONITOR' });
  await join();
  await irc.exchange(':bob!u@h AWAY :out');
  await type('/buddy add bob');
  await irc.exchange(':srv 730 me :bob');
  expect(presences(t)).toEqual(['bob away']);
});
