import type { Step } from '../../../../types/checks.js';
import { BE, firstMatch, MUST, NOT, PERSON } from '../grammar.ts';
import type { Context, Reading } from '../reading.ts';

const WIDTH = '(?<width>\\d{3,4})[ -]?(?:px|pixels?)(?:[ -]wide| width)?';
const DEVICE = '(?<device>(?:smart|mobile |i)?phone|mobile|tablet|desktop|laptop)s?';
const SCREEN = '(?:screen|viewport|window|device|width)s?';
const SIZE = `(?:(?:on|at|in) (?:an? |the )?(?:(?:screen |viewport )?width of )?(?:${WIDTH}(?: ${DEVICE})?|${DEVICE.replace('device', 'named')})(?:[ -]sized?)?(?: ${SCREEN})?(?: \\(?(?:at )?${WIDTH.replace('<width>', '<exact>')}\\)?)?)`;
const WIDTHS: [RegExp, number][] = [
  [/tablet/i, 768],
  [/desktop|laptop/i, 1280],
];
const SIDEWAYS = '(?:sideways|horizontal(?:ly)?|side[ -]to[ -]side|left and right)';
const SCROLL = `(?:scroll|overflow)s? ${SIDEWAYS}`;
const SCROLLING = `(?:an? |any )?${SIDEWAYS} (?:scroll(?:ing| ?bars?)?|overflow)`;

/** Takes a screen size off either end of a clause. */
export function readScreen(clause: string): { step: Step; rest: string } | null {
  const sizeLast = clause.replace(/\b(fits?) (?:on |in )?(an? [^,]+?),? ((?:without|with no) .+)$/i, '$1 $3 on $2');
  const groups = firstMatch(sizeLast, [
    `${SIZE},? (?<rest>.+)`,
    `(?<rest>.+?),? (?:even )?${SIZE}`,
    `(?:shrink|resize|narrow|set) the (?:browser|${SCREEN})(?: down)? to ${WIDTH},?(?: and)? (?<rest>.+)`,
  ]);
  if (!groups?.rest) return null;
  const device = groups.device ?? groups.named ?? '';
  const width = Number(groups.width ?? groups.exact ?? WIDTHS.find(([name]) => name.test(device))?.[1] ?? 375);
  if (width < 200 || width > 4000) return null;
  return { step: { kind: 'viewport', width, height: 800 }, rest: groups.rest };
}

export function sidewaysRule(clause: string, { within }: Context): Reading[] | null {
  const matched = firstMatch(clause, [
    `(?:nobody|no one|nothing|no page) (?:${MUST} )?(?:(?:have|has|needs?) to )?${SCROLL}`,
    `(?:it|the layout|the content|${PERSON}) ${NOT} (?:(?:have|need) to )?${SCROLL}`,
    `(?:no|(?:there ${BE}|there's|it (?:has|${MUST} have)) no|(?:it|there) ${NOT} (?:have|be|show|need|cause)|remove|get rid of|avoid|prevent) (?:the )?${SCROLLING}`,
    `(?:it|everything|the layout) (?:${MUST} )?fits?(?: the screen)?,? (?:without|with no) (?:${SCROLLING}|scrolling ${SIDEWAYS})`,
  ]);
  return matched && within.length === 0
    ? [{ assertion: { kind: 'no-sideways-scroll' }, pages: { kind: 'every' } }]
    : null;
}
