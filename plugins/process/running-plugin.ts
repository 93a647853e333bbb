import {
  type Hub,
  messageOf,
  type PluginAction,
  type PluginInfo,
  UserError,
} from 'mudlark/plugin-sdk';
import { Child } from './child.js';
import { parseInstruction } from './instructions.js';
import { Performer } from './performer.js';
import type { Program } from './program.js';

const TIME_TO_START = 5000;
const MOST_FAULTS_SHOWN = 5;
const NEVER_READY =
  'did not write {"do":"ready"} within 5 seconds. Write that line, and flush the output.';

/** One run of a plugin's process, from its start to its end. */
export class RunningPlugin {
  /** Resolves once the child has set itself up, so that its triggers miss no line. */
  readonly ready: Promise<void>;
  private readonly child: Child;
  private readonly performer: Performer;
  private state: 'starting' | 'running' | 'stopping' = 'starting';
  private onReady!: () => void;
  private lineNumber = 0;
  private faults = 0;

  constructor(
    private readonly hub: Hub,
    private readonly info: PluginInfo,
    program: Program,
  ) {
    this.child = new Child(hub, program, (line) => this.take(line));
    this.performer = new Performer(hub, (event, fields) => {
      this.child.expectAnswer();
      this.child.write(JSON.stringify({ event, ...fields }));
    });
    this.ready = this.awaitReady();
    // When the system shuts down the child may end first, and that must not switch it off for good.
    hub.signals.on('hub-closing', () => {
      if (this.state === 'running') this.state = 'stopping';
    });
  }

  get actions(): PluginAction[] {
    return [...this.performer.actions];
  }

  stop(): Promise<void> {
    this.state = 'stopping';
    return this.child.close();
  }

  private awaitReady(): Promise<void> {
    const giveUp = (): void => this.child.kill(NEVER_READY);
    const patience = this.hub.timers.after(TIME_TO_START, giveUp, { kind: 'wait' });
    return new Promise((resolve, reject) => {
      this.onReady = () => {
        if (this.state === 'starting') this.state = 'running';
        patience.dispose();
        resolve();
      };
      this.child.ended
        .then((ending) => {
          if (this.state === 'starting') reject(new UserError(`It ${ending}`));
          else if (this.state === 'running') return this.switchOff(ending);
        })
        .catch((error: unknown) => this.hub.notify.error(messageOf(error)));
    });
  }

  private async switchOff(ending: string): Promise<void> {
    const { id, name } = this.info;
    await this.hub.plugins.disable(id);
    this.hub.notify.error(
      `${name} ${ending}\nIt is off now. /plugin enable ${id} starts it again.`,
    );
  }

  private take(line: string): void {
    const lineNumber = ++this.lineNumber;
    const refuse = (error: unknown): void => this.refuse(lineNumber, messageOf(error));
    try {
      const instruction = parseInstruction(line);
      if (instruction.do === 'ready') this.onReady();
      else this.performer.perform(instruction)?.catch(refuse);
    } catch (error) {
      refuse(error);
    }
  }

  private refuse(line: number, text: string): void {
    const { id, name } = this.info;
    const report = `Line ${line} of its output: ${text}`;
    this.child.write(JSON.stringify({ event: 'error', line, text }));
    this.hub.notify.debug(report);
    if (++this.faults <= MOST_FAULTS_SHOWN) this.hub.notify.error(`${name}: ${report}`);
    if (this.faults === MOST_FAULTS_SHOWN) {
      this.hub.notify.error(
        `${name} keeps failing. Its next errors are shown only by /debug ${id}.`,
      );
    }
  }
}
