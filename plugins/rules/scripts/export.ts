import { writeFileSync } from 'node:fs';
import { type Account, type Hub, messageOf, UserError } from 'mudlark/plugin-sdk';
import { holdsReceivedText, toCommand } from '../definition.js';
import { currentForm, type UserRule } from '../user-rules.js';

export function ruleLines(entries: readonly UserRule[]): string[] {
  return entries.map((entry) => {
    const { kind, name } = entry.rule;
    const command = toCommand(entry.kind, currentForm(entry));
    return holdsReceivedText(entry.given) ? leftOut(`${kind} ${name}`) : asStatement(command);
  });
}

export function variableLines(hub: Hub, account: Account | undefined): string[] {
  return [undefined, ...(account ? [account] : [])].flatMap((scope) =>
    hub.variables.entries(scope).map(([name, value]) => {
      if (value.hasData()) return leftOut(`variable ${name}`);
      return asStatement(`/var set ${scope ? '' : '--global '}${name} ${value.text}`);
    }),
  );
}

export function writeScript(file: string, lines: readonly string[], overwrite: boolean): void {
  try {
    const text = lines.map((line) => `${line}\n`).join('');
    writeFileSync(file, text, { flag: overwrite ? 'w' : 'wx', mode: 0o600 });
  } catch (error) {
    const exists = (error as NodeJS.ErrnoException).code === 'EEXIST';
    const reason = exists ? 'it exists. Add --force to replace it.' : messageOf(error);
    throw new UserError(`${file} was not written: ${reason}`);
  }
}

/** A last backslash would join the next line on, so it is given a blank one to join. */
function asStatement(command: string): string {
  return /[^\\]\\$/.test(command) ? `${command} \\\n` : command;
}

function leftOut(what: string): string {
  return `# The ${what.replace(/\s/g, ' ')} is left out, since it holds received text.`;
}
