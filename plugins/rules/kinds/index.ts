import { alias } from './alias.js';
import { bind } from './bind.js';
import { gag, highlight, substitute } from './display.js';
import type { RuleKind } from './rule-kind.js';
import { timer } from './timer.js';
import { trigger } from './trigger.js';

export const KINDS: readonly RuleKind[] = [alias, trigger, gag, highlight, substitute, timer, bind];
