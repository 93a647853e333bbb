import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { runProgram } from '../../support/program.js';

describe('shell completion', () => {
  it('offers in bash what may come next', async () => {
    const { stdout: script } = await runProgram(['completion', 'bash']);
    const offered = (...words) => {
      const ask = 'COMP_WORDS=(mudlark "$@"); COMP_CWORD=$#; _mudlark; echo "${COMPREPLY[*]}"';
      return String(execFileSync('bash', ['-c', script + ask, 'bash', ...words])).trim();
    };
    expect(offered('s')).toBe('serve stop');
    expect(offered('--s')).toBe('--script --safe');
    expect(offered('--home', 'x', 'serve', '--f')).toBe('--foreground');
    expect(offered('completion', '')).toBe('bash zsh fish');
    // With no offer of ours, bash completes file names.
    expect(offered('--script', 's')).toBe('');
  });
});
