import { resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseArguments, UsageError } from '../../ui-cli/arguments.js';
import { SUBCOMMANDS } from '../../ui-cli/subcommands/index.js';

const parse = (...args) => parseArguments(args, SUBCOMMANDS);

describe('the command line', () => {
  it('keeps targets, scripts and commands in the order given', () => {
    expect(parse('-e', '/a', 'moor', '--script', 'b', '-e/c', '--execute=').lines).toEqual([
      '/a',
      '/connect "moor"',
      `/source "${resolve('b')}"`,
      '/c',
      '',
    ]);
  });

  it.each([
    [['example.org', '4000'], ['telnet://example.org:4000']],
    [['::1', '23'], ['telnet://[::1]:23']],
    [['[::1]', '23'], ['telnet://[::1]:23']],
    [
      ['a', '1', 'b', '2'],
      ['telnet://a:1', 'telnet://b:2'],
    ],
    [
      ['irc://me@a', '3000'],
      ['irc://me@a', '3000'],
    ],
  ])('reads %j as the targets %j', (args, targets) => {
    expect(parse(...args).lines).toEqual(targets.map((target) => `/connect "${target}"`));
  });

  it('finds a subcommand after options, but not after a target or --', () => {
    expect(parse('--home', 'stop', 'serve').subcommand).toBe('serve');
    expect(parse('moor', 'stop').subcommand).toBeUndefined();
    expect(parse('--', 'stop')).toMatchObject({ subcommand: undefined, operands: ['stop'] });
  });

  it('gives help whatever else is missing', () => {
    expect(parse('backup', '--help').help).toBe(true);
  });

  it.each([
    [['--plian'], 'There is no option --plian.'],
    [['--constructor'], 'There is no option --constructor.'],
    [['--plain', '--json'], 'not both'],
    [['--plain=yes'], '--plain takes no value.'],
    [['--home'], '--home needs a DIR.'],
    [['--home', '--plain'], '--home needs a DIR.'],
    [['-e'], '-e needs a COMMAND.'],
    [['host', '70000'], 'from 1 to 65535'],
    [['--foreground'], 'mudlark does not take --foreground.'],
    [['stop', '--json'], 'mudlark stop does not take --json.'],
    [['stop', 'now'], 'Usage: mudlark stop'],
    [['completion', 'csh'], 'Usage: mudlark completion bash|zsh|fish'],
  ])('refuses %j', (args, reason) => {
    expect(() => parse(...args)).toThrow(UsageError);
    expect(() => parse(...args)).toThrow(reason);
  });
});
