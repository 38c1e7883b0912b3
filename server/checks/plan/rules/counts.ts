import type { Comparison, Locator } from '../../../../types/checks.js';
import { placed } from '../elements.ts';
import { firstMatch, NUMBER, numberOf, WANTED } from '../grammar.ts';
import type { Context, Reading } from '../reading.ts';
import { withRole } from '../tree.ts';

export const BOUND =
  '(?:(?<least>at least|no (?:fewer|less|smaller) than)|(?<most>at most|no (?:more|larger|bigger) than|up to)|exactly|only|just)';

const KINDS: [pattern: string, element: Locator][] = [
  ['links?', { role: 'link' }],
  ['buttons?', { role: 'button' }],
  ['(?:image|picture|photo)s?', { role: 'img' }],
  ['(?:h1|main heading|top-level heading)s?(?: headings?)?', { role: 'heading', level: 1 }],
  ['(?:field|input)s?', { role: 'field' }],
  ['check ?box(?:es)?', { role: 'checkbox' }],
  ['(?:bullet(?: point)?|list item)s?', { role: 'listitem' }],
];

export function countRule(clause: string, context: Context): Reading[] | null {
  const groups = firstMatch(clause, [`(?!add|put|insert)${WANTED} (?:${BOUND} )?(?<amount>${NUMBER}) (?<noun>.+)`]);
  const { amount = '', noun = '' } = groups ?? {};
  const inMenu = context.within.some(({ kind }) => kind === 'nav');
  const kind = KINDS.find(([pattern]) =>
    firstMatch(inMenu ? noun.replace(/^(?:items|entries)$/i, 'links') : noun, [pattern]),
  )?.[1];
  if (!groups || !kind || (groups.least && numberOf(amount) === 0)) return null;

  // People seldom count the site's name among the links of its menu.
  const menus = withRole(context.page?.nodes, ['navigation']);
  const listed = withRole(withRole(menus, ['list']), ['link']).length;
  const branded = inMenu && kind.role === 'link' && listed > 0 && listed < withRole(menus, ['link']).length;
  const element = placed(branded ? { ...kind, inside: { role: 'listitem' } } : kind, context);
  // Links are drawn as buttons, and icons and backgrounds may or may not be pictures.
  const unsure = kind.role === 'button' || (kind.role === 'img' && context.within.length === 0);
  return [
    {
      assertion: { kind: 'count', element, compare: comparisonOf(groups), amount: numberOf(amount) },
      tentative: unsure || (branded && !groups.most && numberOf(amount) === withRole(menus, ['link']).length),
      leftover: unsure && !groups.least ? `what counts as ${noun}` : undefined,
    },
  ];
}

export function comparisonOf({ least, most }: { least?: string; most?: string }): Comparison {
  if (least) return 'at-least';
  return most ? 'at-most' : 'exactly';
}
