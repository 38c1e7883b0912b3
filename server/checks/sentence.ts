import type { Assertion, Check, Comparison, Locator, Pages, Region, Role, Step, Target } from '../../types/checks.js';

/** A check in plain words: `On the home page, click the button "Menu". Then the link "Careers" is shown.` */
export function sentenceOf({ steps: [{ pages }, ...steps], assertion }: Omit<Check, 'sentence'>): string {
  const claim = describeAssertion(assertion);
  if (steps.length > 0) {
    const anywhere = isUniversal(assertion) ? 'on every page' : 'on the site';
    const start = pages.kind !== 'site' ? describePages(pages) : steps.some(isAction) ? 'on the home page' : anywhere;
    return `${capitalise(start)}, ${steps.map(describeStep).join(', ')}. Then ${claim}.`;
  }
  const place = pages.kind === 'site' || (pages.kind === 'every' && isDenial(assertion)) ? siteWide(assertion) : null;
  return `${capitalise(claim)} ${place ?? describePages(pages)}.`;
}

/** The assertion says that something is not there. */
export function isDenial(assertion: Assertion): boolean {
  return assertion.kind === 'absent' || (assertion.kind === 'element' && !assertion.shown);
}

/** A claim that one page cannot settle for a whole site. */
export function isUniversal(assertion: Assertion): boolean {
  if (assertion.kind === 'attribute') return assertion.every === true;
  if (assertion.kind === 'count') return assertion.compare === 'at-most' || assertion.amount === 0;
  return isDenial(assertion) || assertion.kind === 'axe' || assertion.kind === 'no-sideways-scroll';
}

/** Resizing the window is a way of looking; any other step does something. */
export function isAction(step: Step): boolean {
  return step.kind !== 'viewport';
}

export function describeStep(step: Step): string {
  switch (step.kind) {
    case 'open':
      return `open ${namePages(step.pages.kind === 'site' ? { kind: 'path', path: '/' } : step.pages)}`;
    case 'click':
      return `click ${theElement(step.element)}`;
    case 'fill':
      return step.value === ''
        ? `clear ${theElement(step.element)}`
        : `type "${step.value}" into ${theElement(step.element)}`;
    case 'select':
      return `choose "${step.option}" in ${theElement(step.element)}`;
    case 'tick':
      return `${step.ticked ? 'tick' : 'untick'} ${theElement(step.element)}`;
    case 'press':
      return `press ${step.key}${step.element ? ` in ${theElement(step.element)}` : ''}`;
    case 'reload':
      return 'reload the page';
    case 'viewport':
      return `set the window to ${step.width} by ${step.height} pixels`;
  }
}

export function describeAssertion(assertion: Assertion): string {
  switch (assertion.kind) {
    case 'present':
    case 'absent': {
      const verb = assertion.kind === 'present' ? 'appears' : 'does not appear';
      return `the ${describeTarget(assertion.target)} ${verb}${describeRegions(assertion.target.within)}`;
    }
    case 'url':
      return `the address is ${assertion.address}`;
    case 'link': {
      const { element, address, newTab } = assertion;
      return `${theElement(element)} ${both(
        address !== undefined && `leads to ${address}`,
        newTab !== undefined && `opens in ${newTab ? 'a new' : 'the same'} tab`,
      )}`;
    }
    case 'element':
      return `${theElement(assertion.element)} is ${assertion.shown ? 'shown' : 'not shown'}`;
    case 'count': {
      const { element, compare, amount } = assertion;
      return `there ${amount === 1 ? 'is' : 'are'} ${COMPARISONS[compare]} ${amount} ${describeElement(element, amount)}`;
    }
    case 'order':
      return assertion.elements
        .map((element, index) => `${['', ' comes before '][index] ?? ', then '}${theElement(element)}`)
        .join('');
    case 'field': {
      const { element, required, value, focused } = assertion;
      return `${theElement(element)} ${both(
        required !== undefined && `is ${required ? 'required' : 'optional'}`,
        value !== undefined && (value === '' ? 'is empty' : `holds "${value}"`),
        focused !== undefined && `${focused ? 'has' : 'does not have'} the focus`,
      )}`;
    }
    case 'attribute': {
      const { element, name, value, every } = assertion;
      const subject = every ? `every ${describeElement(element)}` : theElement(element);
      return `${subject} has ${value === undefined ? `the attribute ${name}` : `${name}="${value}"`}`;
    }
    case 'colour':
      return `the ${assertion.of} of ${theElement(assertion.element)} is ${assertion.colour}`;
    case 'font-size':
      return `the font size of ${theElement(assertion.element)} is ${COMPARISONS[assertion.compare]} ${assertion.pixels}px`;
    case 'no-sideways-scroll':
      return 'there is no sideways scrolling';
    case 'axe':
      return assertion.rules.length === 0
        ? 'axe finds no breach of WCAG A or AA'
        : `axe finds no breach of ${assertion.rules.join(', ')}`;
  }
}

const COMPARISONS: Record<Comparison, string> = { exactly: 'exactly', 'at-least': 'at least', 'at-most': 'at most' };

const NOUNS: Record<Role, string> = {
  text: 'text',
  link: 'link',
  button: 'button',
  heading: 'heading',
  headline: 'main heading',
  title: 'tab title',
  placeholder: 'placeholder',
};

const ROLE_NOUNS = new Map([
  ['img', 'image'],
  ['listitem', 'list item'],
  ['textbox', 'text box'],
  ['searchbox', 'search box'],
  ['combobox', 'drop-down'],
  ['radio', 'radio button'],
  ['menuitem', 'menu item'],
  ['banner', 'header'],
  ['contentinfo', 'footer'],
]);

export function describeTarget({ role, wording, match, field }: Target): string {
  const noun = field ? `${field} field's placeholder` : NOUNS[role];
  return `${noun}${match === 'part' && role !== 'text' ? ' wording' : ''} "${wording}"`;
}

export function theElement(element: Locator): string {
  return `the ${describeElement(element)}`;
}

/** Without an article: `last list item containing "milk" in the footer`. */
export function describeElement({ role, name, match, level, within, inside, nth }: Locator, amount = 1): string {
  const one = role ? (ROLE_NOUNS.get(role) ?? role) : 'text';
  const noun = amount === 1 ? one : `${one}${one.endsWith('box') ? 'es' : 's'}`;
  const place = nth === undefined ? '' : `${['last', '', 'first', 'second', 'third'][nth + 1] ?? `number ${nth}`} `;
  const called = name === undefined ? '' : `${match === 'part' && role ? ' containing' : ''} "${name}"`;
  const container = inside ? ` in ${theElement(inside)}` : '';
  return `${place}${level ? `level ${level} ` : ''}${noun}${called}${container}${describeRegions(within ?? [])}`;
}

export function describeRegions(regions: Region[]): string {
  return regions
    .map(({ kind, name }) => ` in the ${name ? `"${name}" ` : ''}${kind === 'nav' ? 'navigation' : kind}`)
    .join('');
}

export function namePath(path: string): string {
  return path === '/' ? 'the home page' : path;
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

function siteWide(assertion: Assertion): string {
  const denies = isDenial(assertion) || assertion.kind === 'axe' || assertion.kind === 'no-sideways-scroll';
  return denies ? 'on any page' : 'on the site';
}

function describePages(pages: Pages): string {
  return `on ${namePages(pages)}`;
}

function namePages(pages: Pages): string {
  if (pages.kind === 'named') return `the ${pages.name} page`;
  return pages.kind === 'path' ? namePath(pages.path) : 'every page';
}

function both(...clauses: (string | false)[]): string {
  return clauses.filter(Boolean).join(' and ');
}
