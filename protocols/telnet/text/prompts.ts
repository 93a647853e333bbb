// What unmarked prompts look like. Each test reads only the end of the text, where a prompt is.
const tail = (text: string): string => text.slice(-200).trimEnd();

const QUESTION_END = /[:?>：？]$/;
const NOT_PROSE = /\d|[^\p{L},]$/u;
const NAME_WORD = /\b(name|login|account|user(name)?|character|who are you)\b|имя|名字/i;
const PASSWORD_WORD =
  /pass ?(word|phrase|wort)|kennwort|mot de passe|contraseña|senha|hasło|пароль|密[码碼]/i;

/** It ends as only a prompt would. */
export function isQuestion(text: string): boolean {
  return QUESTION_END.test(tail(text));
}

/** It is more than the first words of a sentence. */
export function mayBePrompt(text: string): boolean {
  return NOT_PROSE.test(tail(text));
}

export function asksForName(text: string): boolean {
  return isQuestion(text) && NAME_WORD.test(tail(text));
}

export function mentionsPassword(text: string): boolean {
  return PASSWORD_WORD.test(tail(text));
}
