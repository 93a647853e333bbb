import { createRequire } from 'node:module';
import type { AST, RegExpParser } from '@eslint-community/regexpp';

type Regexpp = typeof import('@eslint-community/regexpp');

/** Reads regexes into trees. The parser loads at first use, which a hub without triggers never pays for. */
export class RegexReader {
  private parser: RegExpParser | undefined;

  /** Nothing is known of a regex that the parser cannot read, such as one nested too deeply. */
  read<Result>(regex: RegExp, study: (pattern: AST.Pattern) => Result): Result | undefined {
    const { source, flags } = regex;
    this.parser ??= new (
      createRequire(import.meta.url)('@eslint-community/regexpp') as Regexpp
    ).RegExpParser();
    const mode = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') };
    try {
      return study(this.parser.parsePattern(source, 0, source.length, mode));
    } catch {
      return undefined;
    }
  }
}
