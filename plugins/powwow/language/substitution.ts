// The manual's steps (a) and (b). Step (c) is `unescape`.
import type { Input } from 'mudlark/plugin-sdk';
import { calculate, type Scope } from '../calculator/evaluator.js';
import { textOf } from '../calculator/values.js';
import { closingOf } from './scanner.js';
import { EMPTY, joinWithinLimit, replaceIn, syntaxOf } from './syntax.js';
import { type Frame, type Sigil, variableNamed } from './variables.js';

const PARAMETER = /([$@])(\d)(?!\d)/g;
const HOLE = /[$@#]\{/;

/** Fills in `$0` to `$9` and `@0` to `@9`. */
export function substituteParameters(body: Input, frame: Frame): Input {
  return replaceIn(body, syntaxOf(body), PARAMETER, ([, sigil, digit]) =>
    textOf(frame.get(sigil as Sigil, Number(digit))),
  );
}

export function hasHoles(body: Input): boolean {
  return HOLE.test(body.text);
}

/** Fills in `${name}`, `@{name}` and `#{expression}`. */
export function substituteJustInTime(body: Input, scope: Scope): Input {
  return fillHoles(body, (sigil, inside) => {
    if (sigil === '#') return textOf(calculate(inside, scope));
    const variable = variableNamed(sigil, inside.text.trim());
    return scope.exists(variable) ? textOf(scope.read(variable)) : EMPTY;
  });
}

export function fillHoles(body: Input, fill: (sigil: Sigil | '#', inside: Input) => Input): Input {
  if (!hasHoles(body)) return body;
  const mask = syntaxOf(body);
  const pieces: Input[] = [];
  let covered = 0;
  for (const { index } of mask.matchAll(new RegExp(HOLE, 'g'))) {
    if (index < covered) continue;
    const end = closingOf(mask, index + 1);
    if (end === -1) break;
    const sigil = mask[index] as Sigil | '#';
    const inside = body.slice(index + 2, end);
    if (sigil !== '#' && !/^\s*(?:[A-Za-z_]\w*|-?\d+)\s*$/.test(inside.text)) {
      pieces.push(body.slice(covered, end + 1));
    } else pieces.push(body.slice(covered, index), fill(sigil, inside));
    covered = end + 1;
  }
  return joinWithinLimit([...pieces, body.slice(covered)]);
}
