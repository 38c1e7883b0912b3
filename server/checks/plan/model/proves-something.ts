import type { Assertion, Locator } from '../../../../types/checks.js';
import { maskQuotes } from '../../quotes.ts';
import { asksForAbsence, wordsOf } from './terms.ts';
import type { Draft } from './to-draft.ts';

export interface Grounds {
  /** The clause that the check is said to cover. */
  clause: string;
  requirement: string;
  /** The lines of snapshots that the model was shown. */
  seen: string[];
}

const VERB = /\b(add|put|shows?|keep|is|are|has|have|says?|should|must|no|not|remove|delete|hide|rename|replace)\b/i;

/** False for a check that would hold whatever the site does, or that asks for less than the clause, or its opposite. */
export function provesSomething(draft: Draft, grounds: Grounds): boolean {
  const { assertion } = draft;
  // A clause with no verb, as in 'Remove "A" and "B"', borrows its sense from the others.
  const own = maskQuotes(grounds.clause).text;
  const text = VERB.test(own) ? own : maskQuotes(grounds.requirement).text;
  if (isAlwaysTrue(draft)) return false;
  if ('compare' in assertion && assertion.compare !== 'exactly') {
    return (assertion.compare === 'at-least' ? /\b(least|minimum)\b/i : /\b(most|maximum)\b/i).test(text);
  }
  if (assertion.kind === 'order') return isInOrder(assertion.elements, grounds.clause);
  const missing = missingIn(assertion);
  if (missing) return asksForAbsence(text, missing.name ?? '') && couldBeThere(missing, draft, grounds);
  const asksOnlyForAbsence =
    /\b(no|not|never|removed?|deleted?|hide|hidden|gone)\b|n't\b/i.test(text) && !/\b(replace|instead)/i.test(text);
  return !asksOnlyForAbsence || !['present', 'element'].includes(assertion.kind);
}

function isAlwaysTrue({ steps, assertion }: Draft): boolean {
  const last = steps.at(-1);
  switch (assertion.kind) {
    case 'element':
      return !assertion.element.name && /^(page|document|generic|main)$/.test(assertion.element.role ?? '');
    case 'url':
      return last?.kind === 'open';
    case 'field':
      return last?.kind === 'fill' && last.element.name === assertion.element.name && assertion.required === undefined;
    default:
      return false;
  }
}

function missingIn(assertion: Assertion): Locator | null {
  if (assertion.kind === 'absent') {
    const { role, wording, within } = assertion.target;
    return { role, name: wording, within };
  }
  const isNone =
    (assertion.kind === 'element' && !assertion.shown) || (assertion.kind === 'count' && assertion.amount === 0);
  return isNone ? assertion.element : null;
}

/** Made-up wording is absent from any site, and so is real wording under the wrong role or in the wrong place. */
function couldBeThere({ role = 'text', name, within = [] }: Locator, { steps }: Draft, grounds: Grounds): boolean {
  const { text, quotes } = maskQuotes(grounds.requirement.toLowerCase());
  const mentions = (words: string): boolean => wordsOf(words).every((word) => wordsOf(text).includes(word));
  const wording = name?.toLowerCase() ?? '';
  const quote = quotes.indexOf(wording);
  if (new RegExp(`\\b(replac|renam|chang).*\\b(to|with) ⟦${quote}⟧|⟦${quote}⟧ instead`).test(text)) return false;
  const isSeen = (line: string): boolean =>
    line.toLowerCase().includes(wording) && (role === 'text' || line.includes(`- ${role}`));
  const isReal = grounds.seen.some(isSeen) || ((quote >= 0 || !name) && (role === 'text' || mentions(role)));
  const isOnePage = steps.length === 1 && steps[0].pages.kind === 'path';
  return isReal && within.every(({ kind }) => text.includes(kind)) && (!isOnePage || /page\b|\//.test(text));
}

function isInOrder(elements: Locator[], clause: string): boolean {
  const [first = -1, second = -1] = elements.map(({ name }) =>
    name ? clause.toLowerCase().indexOf(name.toLowerCase()) : -1,
  );
  const isReversed = /\b(after|below|follows?)\b/i.test(maskQuotes(clause).text);
  return first >= 0 && second >= 0 && first !== second && first > second === isReversed;
}
