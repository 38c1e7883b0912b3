import type { Locator, Region, Target } from '../../../../types/checks.js';
import { printableJson } from '../../../text.ts';

/** The only way that a value enters the spec. */
export const literal = printableJson;

/** Code for the visible elements that a locator describes. */
export function locatorCode(locator: Locator): string {
  const { role, name, match, level, within = [], inside, nth } = locator;
  if (role === 'page') return 'page.locator("body")';
  const pattern = name === undefined ? undefined : patternCode(name, match ?? 'whole');
  let code = byRole(role, pattern, level) + regionsCode(within);
  if (inside) code += `.and(${locatorCode(inside)}.locator("*"))`;
  return `shown(${code})${nth === undefined ? '' : `.nth(${literal(nth > 0 ? nth - 1 : nth)})`}`;
}

/** Code for the visible places where some wording stands, other than as part of `unless`. */
export function targetCode({ role, wording, match, within, field }: Target, unless?: string): string {
  const pattern = patternCode(wording, match, unless);
  const found = {
    text: `page.getByText(${pattern})`,
    link: byRole('link', pattern),
    button: byRole('button', pattern),
    heading: byRole('heading', pattern),
    headline: byRole('heading', pattern, 1),
    title: 'page',
    placeholder: `page.getByPlaceholder(${pattern})`,
  }[role];
  const ofField = field ? `.and(fieldCalled(page, ${literal(field)}))` : '';
  return `shown(${found}${ofField}${regionsCode(within)})`;
}

export function patternCode(wording: string, match: Target['match'], unless?: string): string {
  return match === 'whole' ? `whole(${literal(wording)})` : `words(${argumentsCode(wording, unless)})`;
}

function argumentsCode(...values: (string | undefined)[]): string {
  return values.flatMap((value) => (value === undefined ? [] : literal(value))).join(', ');
}

/** These take no name from their content, so people know them by the text inside. */
const NAMED_BY_TEXT =
  /^(listitem|list|row|table|article|region|group|form|dialog|alertdialog|alert|status|figure|paragraph|blockquote)$/;

function byRole(role: string | undefined, pattern: string | undefined, level?: number): string {
  if (role === undefined) return `page.getByText(${pattern}).or(page.getByLabel(${pattern}))`;
  if (role === 'field') return `field(page${pattern ? `, ${pattern}` : ''})`;
  if (role === 'button' && pattern) return `(await button(page, ${pattern}))`;
  if ((role === 'img' || role === 'form') && !pattern) return `page.locator(${literal(`${role}, [role=${role}]`)})`;
  if (pattern && NAMED_BY_TEXT.test(role)) return `holding(page, ${literal(role)}, ${pattern})`;
  const options = [pattern && `name: ${pattern}`, level && `level: ${literal(level)}`].filter(Boolean).join(', ');
  return `page.getByRole(${literal(role)}${options && `, { ${options} }`})`;
}

function regionsCode(regions: Region[]): string {
  return regions.map(({ kind, name }) => `.and(await region(page, ${argumentsCode(kind, name)}))`).join('');
}
