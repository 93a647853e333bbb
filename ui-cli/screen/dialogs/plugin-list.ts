import {
  joinText,
  messageOf,
  type PluginEntry,
  styled,
  type TextLike,
} from '../../../plugin-sdk/index.js';
import type { ScreenContext } from '../context.js';
import type { Region } from '../drawing/region.js';
import { wrapText } from '../drawing/wrap.js';
import { drawBox } from './box.js';
import { FilterList } from './filter-list.js';
import { fuzzyFilter } from './fuzzy.js';
import type { Hint, Layer } from './layer-stack.js';
import { actionsOf } from './menus.js';
import { Picker } from './picker.js';

const SIZE = { width: 92, height: 24 };
const LIST_WIDTH = 30;
const CHECKBOX_WIDTH = ' [x]'.length;

/** Every plugin with a checkbox, and the details of the chosen one beside them. */
export class PluginList implements Layer {
  private readonly list: FilterList<PluginEntry>;
  /** Why the last thing tried on a plugin did not work. */
  private refusal: { id: string; reason: string } | undefined;

  constructor(private readonly screen: ScreenContext) {
    this.list = new FilterList(screen, {
      placeholder: 'Type to filter',
      matching: (query) => this.matching(query),
      onClick: (plugin, column) => (column < CHECKBOX_WIDTH ? this.toggle(plugin) : undefined),
      drawItem: (row, { info, state }, isChosen) => {
        const { theme } = screen;
        const [mark, style] = {
          loaded: ['[x] ', theme.good] as const,
          failed: ['[!] ', theme.error] as const,
          unloaded: ['[ ] ', theme.muted] as const,
        }[state];
        row.write(mark, isChosen ? undefined : style);
        row.writeClipped(info.name);
      },
    });
  }

  get hints(): Hint[] {
    const { prefs = {}, actions = [] } = this.list.chosen?.info ?? {};
    const hints: Hint[] = [['space', 'On or off']];
    if (Object.keys(prefs).length > 0) hints.push(['enter', 'Settings']);
    if (actions.length > 0) hints.push(['ctrl-o', 'Actions']);
    return [...hints, ['ctrl-r', 'Reload'], ['escape', 'Close']];
  }

  onKey(key: string): void {
    const plugin = this.list.chosen;
    if (key === 'escape') this.screen.layers.close(this);
    else if (plugin && key === 'space') this.toggle(plugin);
    else if (plugin && key === 'enter') this.openSettings(plugin);
    else if (plugin && key === 'ctrl-o') this.openActions(plugin);
    else if (plugin && key === 'ctrl-r') this.change(plugin, 'reload');
    else this.list.onKey(key);
  }

  onPaste(text: string): void {
    this.list.onPaste(text);
  }

  draw(screen: Region): void {
    const { theme } = this.screen;
    const box = drawBox(screen, 'Plugins', SIZE, theme);
    this.list.draw(box.cut('left', Math.min(LIST_WIDTH, box.width >> 1)));
    box.cut('left', 3).inset(1).fill(theme.border, '│');
    const plugin = this.list.chosen;
    const rows = plugin ? this.detailsOf(plugin).flatMap((text) => wrapText(text, box.width)) : [];
    rows.forEach((row, y) => box.row(y).write(row));
  }

  private matching(query: string): PluginEntry[] {
    const plugins = this.screen.hub.plugins.list().filter(({ info }) => !info.invisible);
    const bySummary = plugins.filter(({ info }) =>
      `${info.id} ${info.summary}`.toLowerCase().includes(query.toLowerCase()),
    );
    return [...new Set([...fuzzyFilter(plugins, query, ({ info }) => info.name), ...bySummary])];
  }

  private detailsOf({ info, error, path }: PluginEntry): TextLike[] {
    const { theme } = this.screen;
    const problem = this.refusal?.id === info.id ? this.refusal.reason : error;
    const facts = {
      Id: info.id,
      Type: info.type ?? 'standard',
      Authors: info.authors?.join(', '),
      Needs: info.dependencies?.join(', '),
      Actions: info.actions?.map(({ label }) => label).join(', '),
      Website: info.homepage,
      File: path,
    };
    return [
      joinText([styled(info.name, { bold: true }), styled(info.version, theme.muted)], ' '),
      info.summary,
      '',
      ...(problem ? [styled(problem, theme.error), ''] : []),
      ...Object.entries(facts).flatMap(([name, value]) =>
        value ? [joinText([styled(name.padEnd(9), theme.muted), value])] : [],
      ),
      '',
      info.description ?? '',
    ];
  }

  private toggle(plugin: PluginEntry): void {
    this.change(plugin, plugin.state === 'loaded' ? 'disable' : 'enable');
  }

  private change({ info: { id } }: PluginEntry, verb: 'enable' | 'disable' | 'reload'): void {
    this.refusal = undefined;
    this.screen.attempt(async () => {
      try {
        await this.screen.hub.plugins[verb](id);
      } catch (error) {
        this.refusal = { id, reason: messageOf(error) };
      }
    });
  }

  private openSettings(plugin: PluginEntry): void {
    const { id, prefs = {} } = plugin.info;
    if (this.offers(plugin, 'settings', Object.keys(prefs))) this.screen.run(`/plugin prefs ${id}`);
  }

  private openActions(plugin: PluginEntry): void {
    const { screen } = this;
    const actions = actionsOf(screen, plugin).map((action) => ({
      ...action,
      pick: () => {
        // What an action has to say appears in the conversation, behind this list.
        screen.layers.close(this);
        return action.pick();
      },
    }));
    if (!this.offers(plugin, 'actions', actions)) return;
    screen.layers.open(new Picker(screen, plugin.info.name, actions));
  }

  private offers({ info, state }: PluginEntry, what: string, items: readonly unknown[]): boolean {
    let reason: string | undefined;
    if (items.length === 0) reason = `It has no ${what}.`;
    else if (state !== 'loaded') reason = 'Switch it on first, with Space.';
    this.refusal = reason === undefined ? undefined : { id: info.id, reason };
    return reason === undefined;
  }
}
