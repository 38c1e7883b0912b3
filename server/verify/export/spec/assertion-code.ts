import type { Assertion, Comparison, Locator } from '../../../../types/checks.js';
import { literal, locatorCode, patternCode, targetCode } from './locator-code.ts';

const MATCHERS: Record<Comparison, string> = {
  exactly: 'toBe',
  'at-least': 'toBeGreaterThanOrEqual',
  'at-most': 'toBeLessThanOrEqual',
};
const WCAG = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

export function assertionCode(assertion: Assertion): string[] {
  switch (assertion.kind) {
    case 'present':
    case 'absent': {
      const { target } = assertion;
      const [not, unless] = assertion.kind === 'absent' ? ['.not', assertion.replacedBy] : ['', undefined];
      if (target.role === 'title')
        return [`await expect(page)${not}.toHaveTitle(${patternCode(target.wording, target.match, unless)});`];
      return [presence(targetCode(target, unless), assertion.kind === 'present')];
    }
    case 'element': {
      const { inside } = assertion.element;
      // Nothing can be said to be absent from a place that is not there.
      const place = inside && !assertion.shown ? [`await somewhere(${locatorCode(inside)});`] : [];
      return [...place, presence(locatorCode(assertion.element), assertion.shown)];
    }
    case 'url':
      return [addressCode('page.url()', assertion.address)];
    case 'link':
      return [
        `const link = await linkOf(${theCode(assertion.element)});`,
        ...(assertion.newTab === undefined ? [] : [`expect(link.newTab).toBe(${literal(assertion.newTab)});`]),
        ...(assertion.address === undefined ? [] : [addressCode('link.url', assertion.address)]),
      ];
    case 'count': {
      const { element, compare, amount } = assertion;
      const place = element.inside ? [`await somewhere(${locatorCode(element.inside)});`] : [];
      const all = locatorCode(element);
      if (compare === 'exactly') return [...place, `await expect(${all}).toHaveCount(${literal(amount)});`];
      const least = compare === 'at-least';
      return [
        ...place,
        `await expect(${all}.nth(${literal(least ? amount - 1 : amount)})).toHaveCount(${least ? 1 : 0});`,
      ];
    }
    case 'order':
      return [
        'const boxes = [',
        ...assertion.elements.map((element) => `  await edgesOf(${theCode(element)}),`),
        '];',
        'for (const [index, box] of boxes.entries()) {',
        '  for (const later of boxes.slice(index + 1)) expect(decided(isBefore(box, later))).toBe(true);',
        '}',
      ];
    case 'field': {
      const { element, required, value, focused } = assertion;
      return [
        `const control = ${theCode(element)};`,
        required !== undefined &&
          `await expect(control.and(page.locator(":required, [aria-required=true]"))).toHaveCount(${required ? 1 : 0});`,
        value !== undefined && `expect(await valuesOf(control)).toContain(${literal(value)});`,
        focused !== undefined && `await expect(control)${focused ? '' : '.not'}.toBeFocused();`,
      ].filter((line) => line !== false);
    }
    case 'attribute': {
      const { element, name, value, every } = assertion;
      const wanted = value === undefined ? `FLAG.test(${literal(name.toLowerCase())}) ? /^/ : /\\S/` : literal(value);
      const has = `.toHaveAttribute(${literal(name)}, ${wanted});`;
      if (!every) return [`await expect(${theCode(element)})${has}`];
      return [
        `const matches = ${locatorCode(element)};`,
        presence('matches', true),
        `for (const match of await matches.all()) await expect(match)${has}`,
      ];
    }
    case 'colour':
      return [
        `const colour = await colourOf(${theCode(assertion.element)}, ${literal(assertion.of)});`,
        `expect(decided(fitColour(colour, ${literal(assertion.colour)})), colour.join()).toBe(true);`,
      ];
    case 'font-size':
      return [
        `expect(await fontSizeOf(${theCode(assertion.element)})).${MATCHERS[assertion.compare]}(${literal(assertion.pixels)});`,
      ];
    case 'no-sideways-scroll':
      return ['expect(await page.evaluate(measureOverflow)).toBeLessThanOrEqual(1);'];
    case 'axe': {
      const rules =
        assertion.rules.length > 0 ? `withRules(${literal(assertion.rules)})` : `withTags(${literal(WCAG)})`;
      return [`expectNoBreach(await new AxeBuilder({ page }).${rules}.analyze());`];
    }
  }
}

/** Code that tells whether a page has what the assertion is about. */
export function subjectCode(assertion: Assertion): string | null {
  if ('target' in assertion) {
    const { role, wording, match } = assertion.target;
    if (role === 'title') return `${patternCode(wording, match)}.test(await page.title())`;
    return `${targetCode(assertion.target)}.count()`;
  }
  const element = 'elements' in assertion ? assertion.elements[0] : 'element' in assertion && assertion.element;
  return element ? `${locatorCode(element)}.count()` : null;
}

function presence(matches: string, wanted: boolean): string {
  return wanted ? `await expect(${matches}.first()).toBeVisible();` : `await expect(${matches}).toHaveCount(0);`;
}

function theCode(element: Locator): string {
  return `await the(${locatorCode(element)})`;
}

function addressCode(url: string, address: string): string {
  return `expect(decided(fitAddress(${url}, ${literal(address)}, siteOrigin())), ${url}).toBe(true);`;
}
