// https://datatracker.ietf.org/doc/html/draft-oakley-irc-ctcp

export interface Ctcp {
  /** In upper case. */
  readonly verb: string;
  readonly text: string;
}

/** Reads up to the next delimiter, which may be missing. Whatever follows it is no second query. */
export function parseCtcp(body: string): Ctcp | undefined {
  if (!body.startsWith('\x01')) return undefined;
  const [, verb = '', text = ''] = /^\x01([^ \x01]*) ?([^\x01]*)/.exec(body) ?? [];
  return { verb: verb.toUpperCase(), text };
}

export function formatCtcp({ verb, text }: Ctcp): string {
  return `\x01${withoutDelimiters(text ? `${verb} ${text}` : verb)}\x01`;
}

/** Keeps ordinary text from being read as a query. */
export function withoutDelimiters(text: string): string {
  return text.replaceAll('\x01', '');
}
