import type { Timer } from '../../../plugin-sdk/index.js';
import type { Clock } from '../../kernel/clock.js';
import { type RuleEntry, RuleRecord } from '../rule-record.js';
import type { Agenda, Appointment } from './agenda.js';
import type { Schedule } from './schedules.js';

export interface TimerSetting {
  readonly clock: Clock;
  readonly agenda: Agenda;
  readonly schedule: Schedule;
  /** Runs the handler for the firing that was due then. */
  fire(timer: TimerRule, due: number): void;
  detach?(timer: TimerRule): void;
}

export class TimerRule extends RuleRecord implements Timer {
  /** An offset that is longer than its parent's interval has several at once. */
  private readonly appointments = new Set<Appointment>();

  constructor(
    entry: RuleEntry,
    private readonly setting: TimerSetting,
  ) {
    super(entry);
    this.toggled();
  }

  get due(): number | undefined {
    const { clock, schedule } = this.setting;
    const [next] = this.appointments;
    return next && (schedule.target?.() ?? Math.round(clock.now() + next.due - clock.monotonic()));
  }

  wakeAt(due: number | undefined): void {
    if (due === undefined || !this.enabled) return;
    const appointment = this.setting.agenda.add(due, this.priority, () => {
      this.appointments.delete(appointment);
      this.wake(due);
    });
    this.appointments.add(appointment);
  }

  protected override toggled(): void {
    this.cancel();
    this.wakeAt(this.setting.schedule.start());
  }

  protected override detach(): void {
    this.cancel();
    this.setting.detach?.(this);
  }

  /** The next waking is settled first, so that the handler can remove, disable or replace its timer. */
  private wake(due: number): void {
    const { fires, next, isLast } = this.setting.schedule.wake(due);
    if (isLast) this.dispose();
    else this.wakeAt(next);
    if (!fires || this.holder.isSuspendedIn(this.account)) return;
    this.countHit();
    this.setting.fire(this, due);
  }

  private cancel(): void {
    for (const appointment of this.appointments) this.setting.agenda.cancel(appointment);
    this.appointments.clear();
  }
}
