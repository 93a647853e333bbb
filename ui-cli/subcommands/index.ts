import type { Invocation, Syntax } from '../arguments.js';

export interface Subcommand extends Syntax {
  readonly name: string;
  readonly summary: string;
  /** Its code, which only its own runs load. */
  load(): Promise<Action>;
}

interface Action {
  /** Gives the exit status. */
  run(invocation: Invocation, subcommands: readonly Subcommand[]): number | Promise<number>;
}

/** A subcommand is a row here and a file beside this one. Parsing, help and completion follow. */
export const SUBCOMMANDS: readonly Subcommand[] = [
  {
    name: 'serve',
    summary: 'Start the hub in the background',
    operands: 'targets',
    options: ['home', 'script', 'execute', 'safe', 'foreground'],
    load: () => import('./serve.js'),
  },
  {
    name: 'attach',
    summary: 'Open this terminal on the running hub',
    operands: 'targets',
    options: ['plain', 'json', 'home', 'script', 'execute'],
    load: () => import('./attach.js'),
  },
  {
    name: 'stop',
    summary: 'End the running hub',
    operands: [],
    options: ['home'],
    load: () => import('./stop.js'),
  },
  {
    name: 'backup',
    summary: 'Save the whole home to FILE, even while a hub runs',
    operands: ['FILE'],
    options: ['home', 'force'],
    load: () => import('./backup.js'),
  },
  {
    name: 'restore',
    summary: 'Fill the home from a backup',
    operands: ['FILE'],
    options: ['home', 'force'],
    load: () => import('./restore.js'),
  },
  {
    name: 'new',
    summary: 'Write a small working plugin with its test',
    operands: [['plugin', 'protocol'], 'DIR'],
    options: [],
    load: () => import('./new.js'),
  },
  {
    name: 'completion',
    summary: 'Print a completion script for the shell',
    operands: [['bash', 'zsh', 'fish']],
    options: [],
    load: () => import('./completion.js'),
  },
];
