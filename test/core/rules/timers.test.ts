import { describe, expect, it, vi } from 'vitest';
import { Agenda } from '../../../core/rules/timers/agenda.js';
import { everyInterval } from '../../../core/rules/timers/schedules.js';
import { hubInWorld } from '../../support/hub-in-world.js';

const DAY = 86_400_000;

describe('timers', () => {
  it.each([10_000, DAY, 30 * DAY, 200 * DAY])('fire on the millisecond after %i', async (delay) => {
    const { t, hub } = await hubInWorld();
    const timer = hub.timers.after(delay, () => undefined);
    expect(timer.due).toBe(hub.timers.now() + delay);
    await t.clock.advance(delay - 1);
    expect(timer.hits).toBe(0);
    await t.clock.advance(1);
    expect(timer).toMatchObject({ hits: 1, ended: true });
  });

  it('do not fire early on the real clock when the delay is 30 days', async () => {
    const { hub } = await hubInWorld({ realTime: true });
    const far = hub.timers.after(30 * DAY, () => undefined);
    await new Promise((resolve) => hub.timers.after(5, resolve));
    expect(far.hits).toBe(0);
  });

  it('refuse a delay that is negative or no number', async () => {
    const { hub } = await hubInWorld();
    for (const delay of [-1, NaN, Infinity]) {
      expect(() => hub.timers.after(delay, () => undefined)).toThrow('needs a delay');
    }
    expect(() => hub.timers.every(0, () => undefined)).toThrow('1 ms or more');
  });

  it('keep their order when due together', async () => {
    const { t, hub } = await hubInWorld();
    const fired = [];
    hub.timers.after(300, () => fired.push('first'));
    await t.clock.advance(100);
    hub.timers.after(200, () => fired.push('second'));
    hub.timers.after(200, () => fired.push('high'), { priority: 1 });
    await t.clock.advance(200);
    expect(fired).toEqual(['high', 'first', 'second']);
  });

  it('keep to their beat after a late firing, and skip missed beats', () => {
    let now = 0;
    const schedule = everyInterval({ monotonic: () => now }, 100);
    now = 130;
    expect(schedule.wake(100).next).toBe(200);
    now = 560;
    expect(schedule.wake(200).next).toBe(600);
  });

  it('let the sockets run between timers of no delay', () => {
    const after = vi.fn(() => ({ dispose() {} }));
    const agenda = new Agenda({ monotonic: () => 0, after });
    let runs = 0;
    const again = () => agenda.add(0, 0, () => ++runs < 5 && again());
    again();
    after.mock.calls[0][1]();
    expect(runs).toBe(1);
  });

  it('fire each day at a time of day', async () => {
    const { t, hub } = await hubInWorld();
    const times = [];
    hub.timers.at('7:30:15', () =>
      times.push(new Date(hub.timers.now()).toTimeString().slice(0, 8)),
    );
    await t.clock.advance(2 * DAY);
    expect(times).toEqual(['07:30:15', '07:30:15']);
    expect(() => hub.timers.at('24:00', () => undefined)).toThrow('not a time of day');
  });

  it('fire offsets after each firing of their parent, even one longer than its beat', async () => {
    const { t, hub } = await hubInWorld();
    const start = hub.timers.now();
    const times = [];
    hub.timers.offset('tick', 150, () => times.push(hub.timers.now() - start));
    hub.timers.every(100, () => undefined, { name: 'tick' });
    await t.clock.advance(400);
    expect(times).toEqual([250, 350]);
  });

  it('end a batch at a step that fails', async () => {
    const { t, hub } = await hubInWorld();
    const steps = [vi.fn(), () => JSON.parse('{'), vi.fn()];
    const batch = hub.timers.batch(10, steps);
    await t.clock.advance(100);
    expect([steps[0].mock.calls.length, steps[2].mock.calls.length, batch.ended]).toEqual([
      1,
      0,
      true,
    ]);
  });

  it('start afresh when enabled', async () => {
    const { t, hub } = await hubInWorld();
    const timer = hub.timers.every(100, () => undefined);
    timer.enabled = false;
    await t.clock.advance(250);
    timer.enabled = true;
    await t.clock.advance(99);
    expect(timer.hits).toBe(0);
    await t.clock.advance(1);
    expect(timer.hits).toBe(1);
  });

  it("end with their own world or view, and leave another's running", async () => {
    const { t, hub, world } = await hubInWorld();
    const other = await t.world('fen');
    const view = hub.child();
    const timers = [
      hub.timers.every(10, () => undefined, { name: 'tick', account: world.account }),
      view.timers.every(10, () => undefined),
      hub.timers.every(10, () => undefined, { name: 'tick', account: other.account }),
    ];
    await hub.accounts.remove(world.account);
    view.dispose();
    await t.clock.advance(10);
    expect(timers.map(({ hits }) => hits)).toEqual([0, 0, 1]);
  });
});
