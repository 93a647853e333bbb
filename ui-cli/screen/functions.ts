import { type Conversation, type InputEdit, UserError } from '../../plugin-sdk/index.js';
import { confirm } from './dialogs/confirm.js';
import { everything, settingsPages } from './dialogs/menus.js';
import { Picker } from './dialogs/picker.js';
import { PluginList } from './dialogs/plugin-list.js';
import type { Draft } from './editing/draft.js';
import {
  EDITING_FUNCTIONS,
  type EditingFunctionName,
  isEditingFunction,
} from './editing/editing-functions.js';
import { HistorySearch } from './editing/history-search.js';
import { cleanPaste, paste } from './editing/paste.js';
import type { Screen } from './screen.js';
import { SearchMode } from './scrollback/search-mode.js';

type ScreenFunction = (screen: Screen, draft: Draft, text: string) => unknown;

/** What a key can do besides editing text. Some take a text, which `/key` gives after the name. */
const SCREEN_FUNCTIONS = {
  insert: (_, { editor }, text) => editor.insert(text),
  set: (_, { commandLine }, text) => commandLine.set(text),
  enter: (_, draft) => draft.enter(),
  complete: (_, draft) => draft.complete(1),
  'complete-back': (_, draft) => draft.complete(-1),
  'history-previous': (_, draft) => draft.recallLine(-1),
  'history-next': (_, draft) => draft.recallLine(1),
  'history-complete': (_, draft) => draft.recallLine(-1),
  'history-search': (screen, draft) => screen.layers.open(new HistorySearch(screen, draft)),
  'history-put': putInHistory,
  'toggle-masking': toggleMasking,
  'edit-outside': editOutside,

  'page-up': ({ workspace }) => workspace.viewport.scrollPages(-1),
  'page-down': ({ workspace }) => workspace.viewport.scrollPages(1),
  'scroll-up': ({ workspace }) => workspace.viewport.scroll(-1),
  'scroll-down': ({ workspace }) => workspace.viewport.scroll(1),
  'scroll-to-start': ({ workspace }) => workspace.viewport.scrollToStart(),
  'scroll-to-end': ({ workspace }) => workspace.viewport.follow(),
  search: (screen) => screen.layers.open(new SearchMode(screen, screen.workspace.viewport)),

  'go-to-tab': ({ tabs }, _, number) => tabs.show(tabs.all[Number(number) - 1]),
  'next-tab': ({ tabs }) => tabs.step(1),
  'previous-tab': ({ tabs }) => tabs.step(-1),
  'next-unread': ({ tabs }) => tabs.showUnread(),
  'next-pane': ({ workspace }) => workspace.focusNextPane(),
  'toggle-world-list': ({ worldList }) => worldList.toggle(),
  'toggle-group': toggleGroup,

  switcher: (screen, { commandLine }) => {
    const choices = everything(screen, screen.tabs, commandLine);
    screen.layers.open(new Picker(screen, 'Go to', choices));
  },
  settings: (screen) => {
    screen.layers.open(new Picker(screen, 'Settings', settingsPages(screen, screen.requests)));
  },
  plugins: (screen) => screen.layers.open(new PluginList(screen)),
  help: async (screen, _, topic) => {
    const { openManual } = await import('./dialogs/manual.js');
    openManual(screen, topic || 'screen');
  },
  'add-world': (screen) => screen.run('/account add'),
  connect: (screen, { conversation }) => {
    if (conversation.account?.state !== 'connected') screen.run('/reconnect');
  },
  answer: ({ requests }) => requests.openNext(),

  redraw: ({ surface }) => surface.refresh(),
  suspend: (screen) => screen.suspend(),
  interrupt: (screen, { editor }) => {
    if (editor.text !== '') EDITING_FUNCTIONS['clear-line'](editor);
    else confirm(screen, screen.terminal.isAttached ? 'Detach?' : 'Quit Mudlark?', screen.leave);
  },
} satisfies Record<string, ScreenFunction>;

export type FunctionName = EditingFunctionName | keyof typeof SCREEN_FUNCTIONS;

export const FUNCTION_NAMES = Object.keys({
  ...EDITING_FUNCTIONS,
  ...SCREEN_FUNCTIONS,
}) as FunctionName[];

/** Does what the function of that name does. It may give a promise. */
export function perform(
  screen: Screen,
  name: string,
  text = '',
  draft = screen.input.draft,
): unknown {
  screen.redraw();
  if (isEditingFunction(name)) return EDITING_FUNCTIONS[name](draft.editor);
  if (!Object.hasOwn(SCREEN_FUNCTIONS, name)) {
    throw new UserError(`There is no key function ${name}. /key lists them.`);
  }
  return SCREEN_FUNCTIONS[name as keyof typeof SCREEN_FUNCTIONS](screen, draft, text);
}

/** Carries out what a plugin asks of a conversation's input line. */
export function applyEdit(screen: Screen, conversation: Conversation, edit: InputEdit): unknown {
  const draft = screen.input.draftOf(conversation);
  screen.redraw();
  switch (edit.action) {
    case 'perform':
      return edit.name === 'enter' ? draft.enterByCommand() : perform(screen, edit.name, '', draft);
    case 'learn':
      return draft.learn(edit.words);
    case 'delimiters':
      return (draft.commandLine.delimiters = edit.text);
    case 'remember':
      return draft.remember(edit.text);
    default:
      return draft.commandLine[edit.action](edit.text);
  }
}

function putInHistory(_: Screen, draft: Draft): void {
  if (draft.conversation.inputHidden) return;
  draft.remember(draft.editor.text);
  draft.editor.set('');
}

/** For a server that hides input for good. What is typed there still stays out of the history. */
function toggleMasking(_: Screen, { conversation, editor }: Draft): void {
  if (conversation.inputHidden) editor.isMasked = !editor.isMasked;
}

async function editOutside(screen: Screen, draft: Draft): Promise<void> {
  if (draft.conversation.inputHidden) return;
  const edited = await screen.editOutside(draft.editor.text);
  if (edited === undefined) return;
  const text = cleanPaste(edited);
  draft.commandLine.set('');
  // Several lines that the user then does not send can still be yanked.
  if (text.includes('\n')) screen.kills.add(text);
  paste(screen, draft, text);
}

function toggleGroup({ hub, tabs }: Screen): void {
  const { current } = tabs;
  const node = hub.worldList.nodeOf(current);
  const group = hub.worldList.groups().find(({ name }) => name === node?.group);
  if (group) hub.worldList.changeGroup(group.name, { folded: !group.folded });
}
