import { eastAsianWidth } from 'get-east-asian-width';

export function graphemesOf(text: string): string[] {
  if (/^[\x00-\x7f]*$/.test(text)) return [...text];
  return Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
}

export function widthOf(text: string): number {
  return graphemesOf(text).reduce((sum, each) => sum + eastAsianWidth(each.codePointAt(0) ?? 0), 0);
}
