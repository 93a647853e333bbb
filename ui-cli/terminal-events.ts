import { EventEmitter } from 'eventemitter3';
import type { Registration } from '../plugin-sdk/index.js';
import type { TerminalEvent } from './terminal.js';

/** The part of a terminal that tells its frontend what has happened to it. */
export class TerminalEvents {
  protected readonly events = new EventEmitter<TerminalEvent>();

  on(event: TerminalEvent, handler: () => void): Registration {
    this.events.on(event, handler);
    return { dispose: () => void this.events.off(event, handler) };
  }
}
