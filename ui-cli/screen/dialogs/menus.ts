// The things that pickers offer.
import { posix } from 'node:path';
import type { Conversation, PluginEntry } from '../../../plugin-sdk/index.js';
import type { ScreenContext } from '../context.js';
import type { LineEditor } from '../editing/line-editor.js';
import type { Tabs } from '../windows/tabs.js';
import type { Choice } from './picker.js';
import type { RequestDesk } from './request-desk.js';

/** Conversations, buddies and rooms, then the plugins' actions, then commands. */
export function everything(screen: ScreenContext, tabs: Tabs, commandLine: LineEditor): Choice[] {
  const { hub, frontend } = screen;
  const open = tabs.all.map((conversation) => ({
    label: conversation.title,
    detail: describe(conversation),
    pick: () => tabs.show(conversation),
  }));
  const unopened = hub.worldList
    .nodes()
    .filter((node) => !node.conversation)
    .map((node) => ({
      label: node.title,
      detail: `${node.kind} in ${node.account.name}`,
      pick: () => tabs.show(node.open()),
    }));
  const actions = hub.plugins
    .list()
    .filter(({ state }) => state === 'loaded')
    .flatMap((plugin) => actionsOf(screen, plugin));
  const commands = hub.commands.list(frontend.focus).map(({ name, summary, usage }) => {
    const needsMore = usage.replace(/\[.*?\]/g, '').trim() !== `/${name}`;
    return {
      label: `/${name}`,
      detail: summary,
      pick: () => (needsMore ? commandLine.set(`/${name} `) : screen.run(`/${name}`)),
    };
  });
  return [...open, ...unopened, ...actions, ...commands];
}

export function actionsOf(screen: ScreenContext, { info }: PluginEntry): Choice[] {
  return (info.actions ?? []).map(({ label }) => ({
    label,
    detail: `action of ${info.name}`,
    pick: () => screen.run(`/plugin action ${info.id} ${label}`),
  }));
}

/** The worlds' editors, and a preference frame for each branch of the prefs tree. */
export function settingsPages(screen: ScreenContext, desk: RequestDesk): Choice[] {
  const { hub } = screen;
  const branches = new Map<string, string[]>([['/screen', []]]);
  for (const { path, field } of hub.prefTree.list()) {
    const branch = posix.dirname(path);
    branches.set(branch, [...(branches.get(branch) ?? []), field.label]);
  }
  const frames = [...branches].map(([path, labels]) => {
    const name = posix.basename(path);
    const plugin = path.startsWith('/plugins/') ? hub.plugins.find(name) : undefined;
    return {
      label: plugin?.info.name ?? name.charAt(0).toUpperCase() + name.slice(1),
      detail: labels.join(', '),
      pick: () => desk.invite(() => hub.prefTree.edit(path)),
    };
  });
  const worlds = hub.accounts.list().map(({ name, protocol }) => ({
    label: name,
    detail: `Edit this ${protocol} world`,
    pick: () => screen.run(`/account edit ${JSON.stringify(name)}`),
  }));
  return [...frames.slice(0, 1), ...worlds, ...frames.slice(1)];
}

function describe({ account, kind, unread }: Conversation): string {
  const what = account && kind !== 'stream' ? `${kind} in ${account.name}` : account?.state;
  return [what ?? kind, ...(unread > 0 ? [`${unread} unread`] : [])].join(', ');
}
