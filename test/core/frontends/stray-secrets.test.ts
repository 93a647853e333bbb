import { expect, test } from 'vitest';
import { startHub } from '../../support/hub.js';

test.each([
  '/account edit password=hunter2',
  '/account edit nowhere pasword=hunter2',
  '/account add password=hunter2',
  '/acount add irc serverPassword=hunter2',
  '/connect bob:hunter2@moor.test',
  '/connect moor.test?password=hunter2',
  '/connect "moor.test?password=hunter2"',
  '/jion #den hunter2',
  '/conect telnet://bob:hunter2@moor.test',
  '/world open telnet://bob:hunter2@moor.test',
  '/world add moor mudchat://bob:hunter2@moor.test',
  '/set /plugins/weather/token=hunter2',
  '/msg NickServ identify hunter2',
])('%s is neither repeated nor remembered', async (line) => {
  const t = await startHub();
  expect((await t.frontend.enter(line)).secret).toBe(true);
  expect(t.shown().length).toBeGreaterThan(0);
  expect(t.shown().join('\n')).not.toContain('hunter2');
});

test.each(['/conect irc://bob@moor.test:6667', '/conect moor.test 23', '/proper noun'])(
  '%s can be recalled and mended',
  async (line) => {
    const t = await startHub();
    expect(await t.frontend.enter(line)).toEqual({ ok: false, secret: false });
  },
);
