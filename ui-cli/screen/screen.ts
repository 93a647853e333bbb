import type { Entered } from '../../core/frontends/frontend.js';
import type { Frontend, RunningHub } from '../../core/index.js';
import {
  type Alert,
  type Conversation,
  type Hub,
  messageOf,
  type SignalMap,
} from '../../plugin-sdk/index.js';
import { colorDepthOf } from '../capabilities.js';
import type { Terminal } from '../terminal.js';
import { WorldListBar } from './chrome/world-list.js';
import type { ScreenContext } from './context.js';
import { LayerStack } from './dialogs/layer-stack.js';
import { RequestDesk } from './dialogs/request-desk.js';
import { Canvas } from './drawing/canvas.js';
import { clamp } from './drawing/region.js';
import { type Theme, themeFor } from './drawing/theme.js';
import { InputLine } from './editing/input-line.js';
import { KillRing } from './editing/line-editor.js';
import { drawFrame } from './frame.js';
import { applyEdit } from './functions.js';
import { KeyRouter } from './key-router.js';
import { Pointer } from './pointer.js';
import { SETTINGS, type Settings } from './settings.js';
import { FrameClock } from './tty/frame-clock.js';
import type { InputEvent } from './tty/input-decoder.js';
import { BELL, desktopNotice } from './tty/modes.js';
import { Surface } from './tty/surface.js';
import { SizeReporter } from './windows/size-reporter.js';
import { Tabs } from './windows/tabs.js';
import { Workspace } from './windows/workspace.js';

/** A terminal that claims more is drawn on in part. */
const LARGEST = { columns: 1000, rows: 500 };

/** The signals after which the screen may look different. Each only asks for a frame. */
const VISIBLE_CHANGES = [
  'account-added',
  'account-changed',
  'account-removed',
  'account-status-changed',
  'conversation-changed',
  'conversation-cleared',
  'conversation-closed',
  'conversation-opened',
  'indicators-changed',
  'member-changed',
  'member-joined',
  'member-left',
  'message-added',
  'message-changed',
  'plugin-list-changed',
  'plugin-loaded',
  'plugin-unloaded',
  'pref-changed',
  'prompt-changed',
  'request-closed',
  'request-opened',
  'room-joined',
  'room-left',
  'topic-changed',
  'typing-changed',
  'world-list-changed',
] satisfies (keyof SignalMap)[];

/** One full screen: its parts, and the loop from input and signals to frames. */
export class Screen implements ScreenContext {
  readonly frontend: Frontend;
  readonly hub: Hub;
  readonly settings: Settings;
  readonly surface: Surface;
  readonly layers: LayerStack;
  readonly kills = new KillRing();
  readonly pointer = new Pointer();
  readonly keys = new KeyRouter(this);
  readonly tabs: Tabs;
  readonly workspace: Workspace;
  readonly worldList: WorldListBar;
  readonly input: InputLine;
  readonly requests: RequestDesk;
  readonly redraw: () => void;
  private readonly depth: ReturnType<typeof colorDepthOf>;
  private readonly clock: FrameClock;
  private readonly sizes: SizeReporter;
  private visible: readonly Conversation[] = [];

  constructor(
    hub: RunningHub,
    readonly terminal: Terminal,
    /** Ends this visit: a guest detaches, and any other screen quits. */
    readonly leave: () => void,
  ) {
    this.depth = colorDepthOf(terminal);
    this.clock = new FrameClock(terminal.output, () => this.draw());
    this.redraw = this.clock.request;
    this.surface = new Surface(terminal, this.depth, (event) => this.onInput(event));
    this.layers = new LayerStack(this.redraw);
    this.frontend = hub.attach({ kind: 'screen', onFocus: (focus) => this.onFocus(focus) });
    this.hub = this.frontend.hub;
    this.settings = this.frontend.declarePrefs('/screen', SETTINGS);
    this.sizes = new SizeReporter(this.frontend, this.redraw);
    this.tabs = new Tabs(this);
    this.workspace = new Workspace(this, this.tabs);
    this.worldList = new WorldListBar(this, this.tabs);
    this.input = new InputLine(this);
    this.requests = new RequestDesk(this);
  }

  get theme(): Theme {
    return themeFor(this.settings.get('theme'), this.depth, this.terminal.env.COLORFGBG);
  }

  /** Takes the terminal, and keeps it until the frontend ends. */
  start(): void {
    const { hub, terminal } = this;
    for (const signal of VISIBLE_CHANGES) hub.signals.on(signal, this.redraw);
    hub.signals.on('alerted', (alert) => this.alert(alert));
    hub.signals.on('input-edited', ({ conversation, edit }) => {
      this.attempt(() => applyEdit(this, conversation, edit));
    });
    const resizes = terminal.on('resized', () => {
      this.sizes.onResize();
      this.surface.refresh();
      this.redraw();
    });
    const suspensions = terminal.on('suspend-asked', () => this.attempt(() => this.suspend()));
    hub.onEnd(() => {
      for (const part of [resizes, suspensions, this.sizes, this.clock, this.surface]) {
        part.dispose();
      }
    });
    this.surface.take();
    this.draw();
  }

  enter(line: string, conversation: Conversation): Promise<Entered> {
    this.requests.isUserTyping = false;
    return this.frontend.enter(line, conversation);
  }

  run(command: string): void {
    const { focus } = this.frontend;
    void this.enter(command, focus.inputHidden ? this.hub.conversations.console : focus);
  }

  attempt(work: () => unknown): void {
    const report = (error: unknown): void => {
      if (!this.hub.signal.aborted) this.hub.notify.error(messageOf(error), this.frontend.focus);
    };
    try {
      const result = work();
      if (result instanceof Promise) void result.catch(report).then(this.redraw);
    } catch (error) {
      report(error);
    }
  }

  suspend(): Promise<void> {
    return this.surface.lend(() => this.terminal.suspend());
  }

  editOutside(text: string): Promise<string | undefined> {
    return this.surface.lend(() => this.terminal.edit(text));
  }

  private onInput(event: InputEvent): void {
    if (this.hub.signal.aborted) return;
    let hasChanged = true;
    if (event.type !== 'mouse') this.pointer.rest();
    this.attempt(() => {
      if (event.type === 'key') this.keys.press(event.name, event.sequence);
      else if (event.type === 'paste') this.keys.paste(event.text);
      else hasChanged = this.pointer.handle(event);
      this.input.reportTyping();
    });
    if (hasChanged) this.clock.hurry();
  }

  private onFocus(focus: Conversation): void {
    this.tabs.onFocus(focus);
    this.redraw();
  }

  private alert({ title, text, bell, desktop }: Alert): void {
    const { TERM } = this.terminal.env;
    if (bell) this.surface.write(BELL);
    if (desktop && TERM !== 'linux') this.surface.write(desktopNotice(title, text, TERM));
  }

  private draw(): void {
    const { settings, frontend } = this;
    const { columns, rows } = this.terminal.size;
    const canvas = new Canvas(clamp(columns, 1, LARGEST.columns), clamp(rows, 1, LARGEST.rows));
    const sizes = drawFrame(canvas, this);
    this.pointer.canvas = canvas;
    this.surface.show(canvas, { mouse: settings.get('mouse'), keypad: settings.get('keypad') });

    const { visible } = this.workspace;
    if (
      visible.length !== this.visible.length ||
      visible.some((one, n) => one !== this.visible[n])
    ) {
      frontend.setVisible((this.visible = visible));
    }
    // Typing never goes to a pane that has closed or has been squeezed out.
    if (!visible.includes(frontend.focus)) frontend.setFocus(this.tabs.current);
    this.sizes.report(sizes);
  }
}
