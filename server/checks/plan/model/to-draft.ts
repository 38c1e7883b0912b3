import type { Assertion, Check, Comparison, Locator, Pages, Role, Step } from '../../../../types/checks.js';
import { draftSchema } from '../../vocabulary.ts';
import type { Action, Proposal } from './prompts.ts';

export type Draft = Omit<Check, 'sentence'>;

const WORDED: Role[] = ['text', 'link', 'button', 'heading', 'headline', 'title', 'placeholder'];

/** A model's proposal in the vocabulary, or null if it says something that the vocabulary cannot. */
export function toDraft(proposal: Proposal): Draft | null {
  const steps = toSteps(proposal);
  return (steps && draftSchema.safeParse({ steps, assertion: toAssertion(proposal) }).data) ?? null;
}

/** Null unless all steps are valid, which keeps them on the site: a page can only be a path. */
export function toSteps({ page, steps }: Pick<Proposal, 'page' | 'steps'>): Check['steps'] | null {
  const all = [{ kind: 'open', pages: toPages(page.trim()) }, ...steps.map(toStep)];
  return draftSchema.shape.steps.safeParse(all).data ?? null;
}

function toPages(page: string): Pages {
  if (page === 'every') return { kind: 'every' };
  return page === 'any' || page === '' ? { kind: 'site' } : { kind: 'path', path: page };
}

function toStep({ action, value, ...rest }: Action): Step {
  const element = toLocator(rest);
  switch (action) {
    case 'click':
      return { kind: 'click', element };
    case 'fill':
      return { kind: 'fill', element, value };
    case 'select':
      return { kind: 'select', element, option: value };
    case 'tick':
    case 'untick':
      return { kind: 'tick', element, ticked: action === 'tick' };
    case 'press':
      return { kind: 'press', key: value, ...((element.role ?? element.name) && { element }) };
    case 'reload':
      return { kind: 'reload' };
    case 'viewport': {
      const [width = 0, height = 800] = value.match(/\d+/g)?.map(Number) ?? [];
      return { kind: 'viewport', width, height };
    }
  }
}

function toLocator(given: { role: string; name: string }): Locator {
  const [role, name] = [given.role.trim().toLowerCase(), given.name.trim()];
  if (role === 'headline') return { role: 'heading', level: 1, ...(name && { name }) };
  return { ...(role && role !== 'text' && { role }), ...(name && { name }) };
}

function toAssertion(proposal: Proposal): Assertion {
  const { expect, region } = proposal;
  const [value, regionName] = [proposal.value.trim(), proposal.regionName.trim()];
  const isNamed = regionName !== '' && (region === 'section' || region === 'form');
  const within = region === 'anywhere' ? [] : [{ kind: region, ...(isNamed && { name: regionName }) }];
  const element = { ...toLocator(proposal), ...(within.length > 0 && { within }) };
  switch (expect) {
    case 'shown':
    case 'absent': {
      const role = WORDED.find((worded) => worded === (proposal.role.trim().toLowerCase() || 'text'));
      if (!role || !element.name) return { kind: 'element', element, shown: expect === 'shown' };
      const match = role === 'text' || expect === 'absent' ? 'part' : 'whole';
      return {
        kind: expect === 'shown' ? 'present' : 'absent',
        target: { role, wording: element.name, match, within },
      };
    }
    case 'url':
      return { kind: 'url', address: value };
    case 'link':
      return { kind: 'link', element, address: value };
    case 'new-tab':
      return { kind: 'link', element, newTab: true };
    case 'count':
      return { kind: 'count', element, compare: comparisonIn(value), amount: numberIn(value) };
    case 'font-size':
      return { kind: 'font-size', element, compare: comparisonIn(value), pixels: numberIn(value) };
    case 'before':
      return { kind: 'order', elements: [element, { ...element, name: value }] };
    case 'required':
    case 'optional':
      return { kind: 'field', element, required: expect === 'required' };
    case 'value':
      return { kind: 'field', element, value };
    case 'focused':
      return { kind: 'field', element, focused: true };
    case 'attribute': {
      const [, name = '', wanted] = /^([^=]*)(?:="?(.*?)"?)?$/.exec(value) ?? [];
      return {
        kind: 'attribute',
        element,
        name,
        ...(wanted && { value: wanted }),
        ...(!element.name && { every: true }),
      };
    }
    case 'text-colour':
    case 'background-colour':
      return { kind: 'colour', element, of: expect === 'text-colour' ? 'text' : 'background', colour: value };
    case 'no-sideways-scroll':
      return { kind: 'no-sideways-scroll' };
    case 'axe':
      return { kind: 'axe', rules: value.split(/[\s,]+/).filter(Boolean) };
  }
}

function comparisonIn(value: string): Comparison {
  if (value.startsWith('>=')) return 'at-least';
  return value.startsWith('<=') ? 'at-most' : 'exactly';
}

function numberIn(value: string): number {
  return Number(/^(?:[<>]?=)?\s*([\d.]+)\s*(?:px)?$/.exec(value)?.[1]);
}
