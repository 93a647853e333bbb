export interface Option {
  readonly short?: string;
  /** What its value is called. Without this, it takes none. */
  readonly value?: 'DIR' | 'FILE' | 'COMMAND';
  readonly summary: string;
}

/** Parsing, `--help` and shell completion all read this table. */
export const OPTIONS = {
  plain: { summary: 'Line mode, for screen readers and pipes' },
  json: { summary: 'Write one JSON event a line, and read one object a line' },
  home: { value: 'DIR', summary: 'Keep the data in DIR' },
  script: { value: 'FILE', summary: 'Run the commands in FILE' },
  execute: { short: 'e', value: 'COMMAND', summary: 'Run COMMAND as if it were typed' },
  safe: { summary: 'Start without your own plugins' },
  foreground: { summary: 'With serve: stay in the foreground, for a service manager' },
  force: { summary: 'With backup or restore: replace what is there' },
  help: { short: 'h', summary: 'Show this help' },
  version: { short: 'v', summary: 'Show the version' },
} as const satisfies Record<string, Option>;

export type OptionName = keyof typeof OPTIONS;

export const OPTION_LIST = Object.entries(OPTIONS) as [OptionName, Option][];
