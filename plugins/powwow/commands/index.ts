import type { PowwowCommand } from '../runtime/command.js';
import { ACTION_COMMANDS } from './actions.js';
import { ALIAS_COMMANDS } from './aliases.js';
import { CONNECTION_COMMANDS } from './connections.js';
import { CONTROL_COMMANDS } from './control.js';
import { DELAY_COMMANDS } from './delays.js';
import { FILE_COMMANDS } from './files.js';
import { INFORMATION_COMMANDS } from './information.js';
import { KEY_COMMANDS } from './keys.js';
import { LIST_COMMANDS } from './lists.js';
import { MARK_COMMANDS } from './marks.js';
import { OPTION_COMMANDS } from './options.js';
import { REMOTE_EDITING_COMMANDS } from './remote-editing.js';
import { SCRIPTING_COMMANDS } from './scripting.js';
import { TEXT_COMMANDS } from './text.js';
import { TYPING_COMMANDS } from './typing.js';
import { VARIABLE_COMMANDS } from './variables.js';
import { WALKING_COMMANDS } from './walking.js';

export const COMMANDS: readonly PowwowCommand[] = [
  ...ACTION_COMMANDS,
  ...ALIAS_COMMANDS,
  ...CONNECTION_COMMANDS,
  ...CONTROL_COMMANDS,
  ...DELAY_COMMANDS,
  ...FILE_COMMANDS,
  ...INFORMATION_COMMANDS,
  ...KEY_COMMANDS,
  ...LIST_COMMANDS,
  ...MARK_COMMANDS,
  ...OPTION_COMMANDS,
  ...REMOTE_EDITING_COMMANDS,
  ...SCRIPTING_COMMANDS,
  ...TEXT_COMMANDS,
  ...TYPING_COMMANDS,
  ...VARIABLE_COMMANDS,
  ...WALKING_COMMANDS,
];
