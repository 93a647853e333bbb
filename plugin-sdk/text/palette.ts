import type { Color } from './styled-text.js';

type Rgb = readonly [red: number, green: number, blue: number];

// xterm's palette: 16 basic colours, a 6x6x6 cube, and 24 greys.
const CUBE_START = 16;
const GREY_START = 232;
const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];

const BLACK = 0;
const WHITE = 7;
const BRIGHT = 8;

export function rgbOf(color: `#${string}`): Rgb {
  const value = Number.parseInt(color.slice(1), 16);
  return [(value >> 16) & 0xff, (value >> 8) & 0xff, value & 0xff];
}

/** The nearest of the 256 colours. The first 16 are passed over, as themes change them. */
export function nearestOf256(color: Color): number {
  if (typeof color === 'number') return color;
  const rgb = rgbOf(color);
  const [red, green, blue] = rgb;
  const inCube = CUBE_START + 36 * cubeStep(red) + 6 * cubeStep(green) + cubeStep(blue);
  const greyStep = Math.round(((red + green + blue) / 3 - 8) / 10);
  const grey = GREY_START + Math.min(Math.max(greyStep, 0), 23);
  return distance(rgb, rgbOfIndex(grey)) < distance(rgb, rgbOfIndex(inCube)) ? grey : inCube;
}

/** The basic colour of the same hue. By distance alone, dark colours would all turn black. */
export function nearestOf16(color: Color): number {
  if (typeof color === 'number' && color < CUBE_START) return color;
  const rgb = typeof color === 'number' ? rgbOfIndex(color) : rgbOf(color);
  const highest = Math.max(...rgb);
  const lowest = Math.min(...rgb);
  if (highest - lowest < 40) return nearestGrey(highest);
  const isLit = (channel: number): number => Number(channel > (highest + lowest) / 2);
  const hue = isLit(rgb[0]) + 2 * isLit(rgb[1]) + 4 * isLit(rgb[2]);
  return highest > 215 ? hue + BRIGHT : hue;
}

function nearestGrey(level: number): number {
  if (level < 48) return BLACK;
  if (level < 160) return BLACK + BRIGHT;
  return level < 230 ? WHITE : WHITE + BRIGHT;
}

function cubeStep(channel: number): number {
  return channel < 48 ? 0 : Math.max(1, Math.round((channel - 55) / 40));
}

function rgbOfIndex(index: number): Rgb {
  if (index >= GREY_START) {
    const grey = 8 + 10 * (index - GREY_START);
    return [grey, grey, grey];
  }
  const level = (weight: number): number =>
    CUBE_LEVELS[Math.floor((index - CUBE_START) / weight) % 6] ?? 0;
  return [level(36), level(6), level(1)];
}

function distance(a: Rgb, b: Rgb): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}
