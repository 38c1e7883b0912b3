import type { Rgb } from '../observation.ts';

type Fit = 'yes' | 'no' | 'unsure';
type Range = [from: number, to: number];

/** Hues in degrees that anyone would call by the name, and those that someone might. */
const HUES = new Map<string, [sure: Range, possible: Range]>([
  [
    'red',
    [
      [350, 8],
      [335, 18],
    ],
  ],
  [
    'orange',
    [
      [18, 38],
      [8, 48],
    ],
  ],
  [
    'yellow',
    [
      [48, 62],
      [38, 72],
    ],
  ],
  [
    'green',
    [
      [85, 155],
      [65, 182],
    ],
  ],
  [
    'teal',
    [
      [170, 188],
      [155, 200],
    ],
  ],
  [
    'blue',
    [
      [200, 240],
      [180, 260],
    ],
  ],
  [
    'purple',
    [
      [262, 300],
      [245, 320],
    ],
  ],
  [
    'pink',
    [
      [322, 340],
      [295, 10],
    ],
  ],
  [
    'brown',
    [
      [18, 36],
      [0, 50],
    ],
  ],
]);
const SYNONYMS = new Map([
  ['gray', 'grey'],
  ['violet', 'purple'],
  ['navy', 'dark blue'],
  ['navy blue', 'dark blue'],
]);

/** Whether a colour is the one that was asked for: exactly for `#f60` or `rgb()`, and by family for a name. */
export function fitColour(seen: Rgb, wanted: string): Fit {
  const name = wanted.trim().toLowerCase();
  const exact = parse(name);
  if (exact) return exact.every((channel, index) => channel === seen[index]) ? 'yes' : 'no';
  const words = (SYNONYMS.get(name) ?? name).split(/[\s-]+/);
  const fits = words.map((word) => fitWord(seen, SYNONYMS.get(word) ?? word, words.length > 1));
  if (fits.includes(null)) return 'unsure';
  return fits.includes('no') ? 'no' : fits.includes('unsure') ? 'unsure' : 'yes';
}

function fitWord([red, green, blue]: Rgb, word: string, qualified: boolean): Fit | null {
  const most = Math.max(red, green, blue) / 255;
  const chroma = most - Math.min(red, green, blue) / 255;
  const lightness = most - chroma / 2;
  const brightness = qualified ? lightness : (0.299 * red + 0.587 * green + 0.114 * blue) / 255;
  const grade = (sure: boolean, possible: boolean): Fit => (sure ? 'yes' : possible ? 'unsure' : 'no');

  if (word === 'dark') return grade(brightness < 0.3, brightness < 0.5);
  if (word === 'light') return grade(brightness > 0.72, brightness > 0.5);
  if (word === 'white') return grade(lightness > 0.97 && chroma < 0.03, lightness > 0.88 && chroma < 0.15);
  if (word === 'black') return grade(most < 0.1 && chroma < 0.04, most < 0.28 && chroma < 0.15);
  if (word === 'grey')
    return grade(
      chroma < 0.08 && lightness > 0.25 && lightness < 0.88,
      chroma < 0.2 && lightness > 0.08 && lightness < 0.99,
    );

  const ranges = HUES.get(word);
  if (!ranges) return null;
  const hue = hueOf([red, green, blue]);
  const inside = ([from, to]: Range): boolean => (hue - from + 360) % 360 <= (to - from + 360) % 360;
  // Dark orange is brown, dark yellow is olive, and pale red is pink.
  const deep =
    word === 'brown' ? most < 0.62 : most > (/orange|yellow|pink/.test(word) ? 0.8 : word === 'red' ? 0.55 : 0.3);
  const strong = chroma > (/red|orange|yellow/.test(word) ? 0.45 : 0.22) && (word !== 'red' || lightness < 0.68);
  return grade(inside(ranges[0]) && deep && strong, inside(ranges[1]) && chroma > 0.04);
}

function hueOf([red, green, blue]: Rgb): number {
  const most = Math.max(red, green, blue);
  const chroma = most - Math.min(red, green, blue) || 1;
  if (most === red) return (((green - blue) / chroma + 6) % 6) * 60;
  return (most === green ? (blue - red) / chroma + 2 : (red - green) / chroma + 4) * 60;
}

function parse(colour: string): number[] | null {
  const digits = /^#([\da-f]{3}|[\da-f]{6})$/.exec(colour)?.[1];
  if (digits)
    return (
      (digits.length === 3 ? digits.replace(/./g, '$&$&') : digits).match(/../g)?.map((pair) => parseInt(pair, 16)) ??
      null
    );
  return /^rgb\(\s*(\d+)[\s,]+(\d+)[\s,]+(\d+)\s*\)$/.exec(colour)?.slice(1).map(Number) ?? null;
}
