/** How each thing in a script's context is written, and what it does. */
export const HELP: Readonly<Record<string, readonly [usage: string, meaning: string]>> = {
  'world.name': ['world.name', "The world's name."],
  'world.connected': ['world.connected', 'Whether it is connected.'],
  'world.account': ['world.account', 'Its account, as plugins see it.'],
  'world.conversation': ['world.conversation', 'Its main conversation, as plugins see it.'],
  'world.vars': ['world.vars.NAME', 'Reads, sets or deletes one of its variables.'],
  'world.send': ['world.send(...lines)', 'Sends each line exactly as it is.'],
  'world.run': [
    'world.run(line)',
    'Runs a line as if typed. In world.run`k ${who}` holes stay text.',
  ],
  'world.echo': ['world.echo(...values)', 'Shows values, and sends nothing.'],
  'world.emulate': ['world.emulate(text)', 'Takes text as if the server had sent it.'],
  'world.walk': ['await world.walk(path)', 'Walks a path. Gives false if the walk was stopped.'],
  'world.trigger': ['world.trigger(regex, fn, options?)', 'Calls fn(match) for lines that match.'],
  'world.alias': ['world.alias(wordOrRegex, fn, options?)', 'Calls fn(match) in place of sending.'],
  'world.after': ['world.after(ms, fn, options?)', 'Calls fn once. Gives a timer to dispose().'],
  'world.every': ['world.every(ms, fn, options?)', 'Calls fn at intervals.'],
  'world.data': ['world.data(name, channel?)', 'The latest GMCP value under a name.'],
  'world.waitFor': [
    'await world.waitFor(regex, ms?)',
    'The captures of the next line that matches. It throws after ms, by default a minute.',
  ],
  worlds: ['worlds.NAME', 'Another world, with all that `world` has.'],
  vars: ['vars.NAME', 'The same as world.vars.'],
  hub: ['hub', 'The whole plugin API.'],
  wait: ['await wait(ms)', 'Pauses.'],
  colorize: ['colorize(text, style)', 'Colours text for world.echo, as in "bold yellow on blue".'],
  now: ['now()', 'Milliseconds since 1970.'],
  date: [
    'date(format?, when?)',
    'The date. A format has YYYY YY MMMM MMM MM DD dddd ddd HH hh mm ss aa and [text].',
  ],
  time: ['time(format?, when?)', 'The same as date, but HH:mm:ss by default.'],
  console: ['console.log(...values)', 'The same as world.echo.'],
  setTimeout: ['setTimeout(fn, ms)', 'The same as world.after.'],
  setInterval: ['setInterval(fn, ms)', 'The same as world.every.'],
  clearTimeout: ['clearTimeout(timer)', 'Ends a timer.'],
  clearInterval: ['clearInterval(timer)', 'Ends a timer.'],
  help: ['help(what?)', 'Explains a function, given as itself or by name, or lists them all.'],
};

/** The lines that explain `topic`, or everything. `lookUp` gives the thing that a name stands for. */
export function helpLines(topic: unknown, lookUp: (name: string) => unknown): string[] {
  const isMeant = (name: string): boolean =>
    typeof topic === 'string'
      ? name.split('.').includes(topic) || name === topic
      : lookUp(name) === topic;
  const entries = Object.entries(HELP).filter(([name]) => topic === undefined || isMeant(name));
  if (entries.length === 0) return ['There is no help on that. help() lists what there is.'];
  const width = Math.max(...entries.map(([, [usage]]) => usage.length));
  return entries.map(([, [usage, meaning]]) => `${usage.padEnd(width)}  ${meaning}`);
}
