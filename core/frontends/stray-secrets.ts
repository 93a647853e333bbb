// A command says when its line holds a secret. A mistyped one never gets to, so these guess.

const MASK = '********';
/** A longer line is a paste, which no input history keeps. */
const SEARCHED_LENGTH = 4096;

/** The password of `scheme://user:password@host`, also with the scheme left out. */
const IN_ADDRESS = /(?<=[^\s:/]:)(?!\/\/)[^\s:]{1,200}(?=@[^\s@])/g;
/** The value of a setting such as `password=`, `serverPassword=` or the slip `pasword=`. */
const IN_SETTING = /(?<=(?:pas+\w{0,8}|pwd?|secret|token|key)=)[^\s&"]+/gi;
const AFTER_VERB = /\b(pas+(word|phrase)?|identify|register|oper) \S/i;
const AFTER_ROOM = /^\S+ #\S+ \S+$/;

/** Whether a command line should stay out of the input history, though nothing concealed it. */
export function mayHoldSecret(line: string, hasFailed: boolean): boolean {
  if (!hasFailed) return /^\/\S+ .*:\/\/[^\s/:]*:[^\s/]+@/.test(line);
  return secretsIn(line).length > 0 || AFTER_VERB.test(line) || AFTER_ROOM.test(line);
}

/** Masks what an error repeats of the secrets in the line that caused it. */
export function withoutSecretsOf(line: string, error: string): string {
  return secretsIn(line).reduce(
    (text, { before, secret }) => text.replaceAll(before + secret, before + MASK),
    error,
  );
}

function secretsIn(line: string): { before: string; secret: string }[] {
  const start = line.slice(0, SEARCHED_LENGTH);
  return [...start.matchAll(IN_ADDRESS), ...start.matchAll(IN_SETTING)].map(
    ({ 0: secret, index }) => ({
      before: line.charAt(index - 1),
      secret,
    }),
  );
}
