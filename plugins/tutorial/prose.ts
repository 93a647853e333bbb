import { joinText, styled, type Style, type TextLike } from 'mudlark/plugin-sdk';
import { DIRECTIONS, type Direction, type Room } from './rooms.js';

const TITLE: Style = { bold: true, fg: 6 };
const TO_TYPE: Style = { bold: true, fg: 3 };
const HERON: Style = { fg: 2 };

export const good = (text: string): TextLike => marked(text, { fg: 10 });
export const danger = (text: string): TextLike => marked(text, { bold: true, fg: 1 });

/** Makes what stands in backticks stand out. The quotes keep it apart where there is no colour. */
export function marked(text: string, style?: Style): TextLike {
  const standsAlone = /^ +`[^`]*`$/.test(text);
  const parts = text.split('`').map((part, index) => {
    if (index % 2 === 0) return styled(part, style);
    return styled(standsAlone ? part : `‘${part}’`, TO_TYPE);
  });
  return joinText(parts);
}

export function describeRoom({ name, description, lesson, exits }: Room): TextLike[] {
  const ways = Object.keys(exits).map((direction) => DIRECTIONS[direction as Direction]);
  return [
    '',
    styled(name, TITLE),
    description,
    styled(`Exits: ${ways.join(', ')}.`, { fg: 6 }),
    '',
    styled('The heron says:', HERON),
    ...lesson.map((line) => joinText(['  ', marked(line, HERON)])),
    '',
  ];
}

export function promptFor(hp: number, maxHp: number, finds: number): TextLike {
  const health = styled(`${hp}/${maxHp}hp`, { fg: hp > maxHp / 2 ? 2 : 1 });
  return joinText([health, ` ${finds} ${finds === 1 ? 'find' : 'finds'}> `]);
}
