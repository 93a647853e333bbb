export const MASK = '********';

/** NickServ and its kin, QuakeNet's Q, Undernet's X, and a ZNC bouncer's `*status`. */
const SERVICE = /(?:^|,)(?:\w*serv|[qx]|\*\w+)(?:[@,]|$)/i;
const SECRET_VERBS = [
  'identify|id|sidentify|login|auth|challengeauth|register|group|confirm|verify',
  'ghost|recover|regain|release|drop|setpass|newpass|pass|password|chpass',
  'addserver|setpassword|sasl\\s+set-plain|(?:sa)?set\\s+(?:\\S+\\s+)?pass(?:word)?',
].join('|');
const SECRET_REQUEST = new RegExp(`^(\\s*(?:${SECRET_VERBS}))\\s+\\S`, 'i');
/** Services repeat a new password in bold. */
const REPEATED_PASSWORD =
  /(password\b[^\x02]{0,60}(?:\x02[^\x02]+\x02[^\x02]{1,60})?)\x02[^\x02]+\x02/i;

const RAW_MESSAGE = /^(\s*(?:privmsg|notice|squery)\s+(\S+)\s+:?)(.*)$/is;
const RAW_SERVICE_ALIAS = /^(\s*(?:\w*serv|[a-z]s)\s+:?)(.*)$/is;
const BEFORE_RAW_SECRET = [
  'pass|authenticate|register|verify',
  '(?:oper|join)\\s+\\S+',
  '(?:mode|324\\s+\\S+)\\s+\\S+\\s+[^\\sk]*k\\S*',
].join('|');
const RAW_SECRET = new RegExp(`^(\\s*(?:${BEFORE_RAW_SECRET}))\\s+\\S`, 'i');
const TAGS_AND_SOURCE = /^(?:@\S+ +)?(?::([^ !]*)(?:!\S*)? +)?/;

/** If a message to a service holds a password, gives it with that masked. */
export function concealMessage(text: string, recipient: string): string | undefined {
  return SERVICE.test(recipient) ? maskAfter(SECRET_REQUEST, text) : undefined;
}

export function concealReply(text: string, sender: string): string {
  return SERVICE.test(sender) ? text.replace(REPEATED_PASSWORD, `$1${MASK}`) : text;
}

/** If a raw line holds a password or a channel's key, gives it with that masked. */
export function concealLine(line: string): string | undefined {
  const [start = '', sender = ''] = TAGS_AND_SOURCE.exec(line) ?? [];
  const masked = concealCommand(line.slice(start.length));
  const shown = concealReply(masked ? start + masked : line, sender);
  return shown === line ? undefined : shown;
}

function concealCommand(line: string): string | undefined {
  const message = RAW_MESSAGE.exec(line);
  if (message) {
    const [, head, recipient = '', text = ''] = message;
    const masked = concealMessage(text, recipient);
    return masked && head + masked;
  }
  const [, alias, request = ''] = RAW_SERVICE_ALIAS.exec(line) ?? [];
  const masked = maskAfter(SECRET_REQUEST, request);
  return masked ? alias + masked : maskAfter(RAW_SECRET, line);
}

function maskAfter(lead: RegExp, text: string): string | undefined {
  const shown = lead.exec(text)?.[1];
  return shown && `${shown} ${MASK}`;
}
