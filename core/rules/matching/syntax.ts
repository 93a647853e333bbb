import { type AST, RegExpParser } from '@eslint-community/regexpp';

/** Reads regexes into trees. */
export class RegexReader {
  private readonly parser = new RegExpParser();

  /** Nothing is known of a regex that the parser cannot read, such as one nested too deeply. */
  read<Result>(regex: RegExp, study: (pattern: AST.Pattern) => Result): Result | undefined {
    const { source, flags } = regex;
    const mode = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') };
    try {
      return study(this.parser.parsePattern(source, 0, source.length, mode));
    } catch {
      return undefined;
    }
  }
}
