import { extname } from 'node:path';
import { UserError } from 'mudlark/plugin-sdk';

const USUAL_INTERPRETERS: Readonly<Record<string, string>> = {
  '.py': process.platform === 'win32' ? 'python' : 'python3',
  '.pl': 'perl',
  '.rb': 'ruby',
  '.php': 'php',
  '.tcl': 'tclsh',
  '.sh': 'sh',
};

/** A `.plugin` file is in whatever language its `#!` line names. */
export const EXTENSIONS = [...Object.keys(USUAL_INTERPRETERS), '.plugin'];

export type Interpreter = readonly [program: string, ...args: string[]];

/** The `#!` line is read here and not by the system, so the file need not be executable. */
export function interpreterOf(path: string, source: string): Interpreter {
  const words = /^#!(.*)/.exec(source)?.[1]?.match(/\S+/g) ?? [];
  const onlySearchesPath = words[0] === '/usr/bin/env' && /^[\w.]+$/.test(words[1] ?? '');
  const [program = USUAL_INTERPRETERS[extname(path).toLowerCase()], ...args] = words.slice(
    onlySearchesPath ? 1 : 0,
  );
  if (program) return [program, ...args];
  throw new UserError('Start it with a line that names its language, such as #!/usr/bin/env ruby');
}
