import type { Assertion, Pages, Region, Role, Target } from '../../types/checks.js';

/** A check in plain words: `A link "Careers" is in the footer on every page.` */
export function sentenceOf(pages: Pages, assertion: Assertion): string {
  const { target } = assertion;
  const verb = assertion.kind === 'present' ? 'appears' : 'does not appear';
  return `The ${describeTarget(target)} ${verb}${describeRegions(target.within)} ${describePages(pages, assertion)}.`;
}

const NOUNS: Record<Role, string> = {
  text: 'text',
  link: 'link',
  button: 'button',
  heading: 'heading',
  headline: 'main heading',
  title: 'tab title',
  placeholder: 'placeholder',
};

export function describeTarget({ role, wording, match, field }: Target): string {
  const noun = field ? `${field} field's placeholder` : NOUNS[role];
  return `${noun}${match === 'part' && role !== 'text' ? ' wording' : ''} "${wording}"`;
}

export function describeRegions(regions: Region[]): string {
  return regions
    .map(({ kind, name }) => ` in the ${name ? `"${name}" ` : ''}${kind === 'nav' ? 'navigation' : kind}`)
    .join('');
}

function describePages(pages: Pages, assertion: Assertion): string {
  if (pages.kind === 'named') return `on the ${pages.name} page`;
  if (assertion.kind === 'absent') return 'on any page';
  return pages.kind === 'every' ? 'on every page' : 'on the site';
}
