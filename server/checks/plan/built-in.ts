import type { Check, Pages, Plan } from '../../../types/checks.js';
import { sentenceOf } from '../sentence.ts';
import { opensWithPlace, readPlaces, spreadPlaces, type Place } from './places.ts';
import { maskQuotes, unmask } from './quotes.ts';
import { RULES, type Reading } from './rules.ts';

interface Clause extends Place {
  readings: Reading[];
}

/** Far past any one requirement; it keeps the phrase rules quick on a pasted essay. */
const MAX_LENGTH = 1000;
const PREAMBLE =
  /^(?:(?:please|also|then|let's|make sure(?: that)?|ensure(?: that)?|we(?:'ll| will| should| must| need to| agreed to)) )+/i;
const JOINT = /(?:,? (?:and|but)|[;.]|,(?= (?:add|remove|change|rename|keep|replace)\b)) /i;
/** Words that, in a part that was not understood, may limit or reverse the parts that were. */
const QUALIFIER =
  /n't\b|\b(?:if|when|whenever|while|once|after|before|until|unless|only|except|not|no|never|or|for|on|in|from|at|during|maybe|later|instead|mobile|desktop|page|section)\b/i;

/** Plans the checks of a requirement from its words alone. Whatever no rule reads in full is left in `uncovered`. */
export function planChecks(text: string): Pick<Plan, 'checks' | 'uncovered'> {
  const masked = maskQuotes(text);
  const { quotes } = masked;
  const whole = masked.text.replace(/[.! ]+$/, '');
  const nothing = { checks: [], uncovered: [text.trim()] };
  if (text.length > MAX_LENGTH || quotes.includes('')) return nothing;

  const parts = whole.split(new RegExp(`(${JOINT.source})`, 'i'));
  const clauses: Clause[] = [];
  const unread: string[] = [];
  // "And" joins clauses, but also things and places, so the longest run of parts that reads as one clause wins.
  for (let start = 0; start < parts.length;) {
    let end = parts.length;
    let read: Clause[] | null = null;
    while (end > start && !(read = readClauses(parts.slice(start, end).join(''), quotes))) end -= 2;
    if (read) clauses.push(...read);
    else unread.push(parts[start] ?? '');
    start = read ? end + 1 : start + 2;
  }
  if (clauses.length === 0) return nothing;

  const qualified = unread.some((part) => QUALIFIER.test(part));
  const shared: Place = {
    pages: clauses.find((clause) => clause.pages)?.pages ?? null,
    within: clauses.find((clause) => clause.within.length > 0)?.within ?? [],
  };
  const fronted = opensWithPlace(whole) && unread.length === 0;
  return {
    checks: clauses.flatMap((clause) => checksOf(clause, shared, { fronted, qualified })),
    uncovered: unread.map((part) => unmask(part, quotes, '"')),
  };
}

function readClauses(text: string, quotes: string[]): Clause[] | null {
  const clauses = spreadPlaces(text.replace(PREAMBLE, '')).map((clause) => readClause(clause, quotes));
  return clauses.every((clause) => clause !== null) ? clauses : null;
}

function readClause(text: string, quotes: string[]): Clause | null {
  const placed = readPlaces(text, quotes);
  if (!placed) return null;
  const readings = RULES.map((rule) => rule(placed.rest.replace(PREAMBLE, ''), quotes)).find(Boolean);
  if (!readings) return null;
  const roles = readings.map(({ assertion }) => assertion.target.role);
  if (placed.maybeDestination && roles.includes('link')) return null;
  if (placed.within.length > 0 && roles.includes('title')) return null;
  // Replacing wording everywhere does not put it on the pages that never had it. A shared region always had it.
  const replaces = readings.some(({ assertion }) => assertion.kind === 'present' && assertion.replaces);
  const wherever = replaces && placed.within.length === 0 && placed.pages?.kind === 'every' && !/ pages?\b/i.test(text);
  return { pages: wherever ? { kind: 'site' } : placed.pages, within: placed.within, readings };
}

/**
 * A clause with no place may or may not share that of its neighbour. Unless the place leads the whole requirement, the
 * stricter reading is checked: new wording must be there, and old wording must be gone everywhere.
 */
function checksOf(
  clause: Clause,
  shared: Place,
  { fronted, qualified }: { fronted: boolean; qualified: boolean },
): Check[] {
  const borrows = (!clause.pages && shared.pages !== null) || (clause.within.length === 0 && shared.within.length > 0);
  return clause.readings.map((reading) => {
    const inherits = fronted || reading.assertion.kind === 'present';
    const { target } = reading.assertion;
    const within = clause.within.length === 0 && inherits && target.role !== 'title' ? shared.within : clause.within;
    const pages: Pages = clause.pages ?? (inherits ? shared.pages : null) ?? { kind: 'site' };
    // "On every page" may mean only those that had the old wording.
    const replacesOnEach = pages.kind === 'every' && 'replaces' in reading.assertion;
    const assertion = { ...reading.assertion, target: { ...target, within } };
    const tentative = reading.tentative || qualified || replacesOnEach || (borrows && !fronted);
    return {
      sentence: sentenceOf(pages, assertion),
      steps: [{ kind: 'open', pages }],
      assertion,
      ...(tentative && { tentative }),
    };
  });
}
