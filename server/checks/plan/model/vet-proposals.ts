import type { Check, Plan } from '../../../../types/checks.js';
import { oneLine } from '../../../text.ts';
import { maskQuotes, unmask } from '../../quotes.ts';
import { sentenceOf } from '../../sentence.ts';
import type { Proposal } from './prompts.ts';
import { provesSomething } from './proves-something.ts';
import { demandsOf, termsOf, valuesOf, wordsOf } from './terms.ts';
import { toDraft, type Draft } from './to-draft.ts';

interface Clause {
  text: string;
  quotes: string[];
  /** The words outside quotes that ask for something. */
  demands: string[];
  claims: { draft: Draft; covers: string }[];
}

const MOST_CHECKS = 12;
/** Each check is weighed against each clause. Any further clauses are left to a person. */
const MOST_CLAUSES = 24;
const PLACES = wordsOf('header footer hero nav navigation section every home homepage');

/** Keeps the proposals that bear on the requirement, and finds the clauses that they leave to a person. */
export function vetProposals(
  proposals: Proposal[],
  requirement: string,
  seen: string[],
): Pick<Plan, 'checks' | 'uncovered'> {
  const clauses = clausesOf(requirement);
  const places = demandsOf(maskQuotes(requirement).text).filter(isPlace);
  const checks = new Map<string, Check>();
  for (const proposal of proposals.slice(0, MOST_CHECKS)) {
    const { covers } = proposal;
    const draft = toDraft(proposal);
    if (!draft || !holds(requirement, covers)) continue;
    for (const clause of clauses.slice(0, MOST_CLAUSES)) {
      if (!bearsOn(draft, covers, clause) || !provesSomething(draft, { clause: clause.text, requirement, seen }))
        continue;
      clause.claims.push({ draft, covers });
      checks.set(JSON.stringify(draft), { ...withReplacement(draft, clause), sentence: sentenceOf(draft) });
    }
  }
  if (checks.size === 0) return { checks: [], uncovered: [oneLine(requirement)] };
  return {
    checks: [...checks.values()],
    uncovered: clauses.filter((clause) => !isCovered(clause, places)).map(({ text }) => text),
  };
}

function clausesOf(requirement: string): Clause[] {
  const { text, quotes } = maskQuotes(requirement);
  // "When Save is clicked, …" sets the scene for what follows, so a comma alone ends no clause.
  return text
    .split(/[.;!?](?:\s+|$)|,?\s+(?:and|but)\s+/i)
    .map((part) => ({
      text: unmask(part, quotes, '"'),
      quotes: quotes.filter((_, index) => part.includes(`⟦${index}⟧`)),
      demands: demandsOf(part.replace(/⟦\d+⟧/g, ' ')),
      claims: [],
    }))
    .filter((clause) => clause.quotes.length + clause.demands.length > 0);
}

/** Whether the assertion shares wording, a value or its subject with the part of the clause that it claims. */
function bearsOn({ assertion }: Draft, covers: string, clause: Clause): boolean {
  const [claimed, own] = [demandsOf(covers), demandsOf(clause.text)];
  const subject = 'target' in assertion ? demandsOf(assertion.target.wording) : termsOf(assertion);
  const quoted = clause.quotes.some((quote) => names(assertion, quote) && holds(covers, quote));
  return quoted || subject.some((term) => claimed.includes(term) && own.includes(term));
}

/** A claim is not enough: the checks themselves must account for each quotation, and each word that asks for something. */
function isCovered({ quotes, demands, claims }: Clause, sharedPlaces: string[]): boolean {
  const claimed = claims.flatMap(({ covers }) => wordsOf(covers));
  const terms = claims.map(({ draft }) => [...draft.steps, draft.assertion].flatMap(termsOf));
  // In 'Add "A" and "B" to the footer', the place is that of both clauses.
  const places = demands.some(isPlace) ? demands.filter(isPlace) : sharedPlaces;
  return (
    claims.length > 0 &&
    demands.every((word) => claimed.includes(word) && terms.flat().includes(word)) &&
    places.every((place) => terms.every((own) => own.includes(place))) &&
    quotes.every((quote) => claims.some(({ draft }) => names(draft, quote)))
  );
}

/** New wording that contains the old is not a leftover of it. */
function withReplacement(draft: Draft, { quotes }: Clause): Draft {
  const { assertion } = draft;
  if (assertion.kind !== 'absent') return draft;
  const { wording } = assertion.target;
  const longer = quotes.find((quote) => holds(quote, wording) && !holds(wording, quote));
  const isOld = quotes.includes(wording);
  return longer && isOld ? { ...draft, assertion: { ...assertion, replacedBy: longer } } : draft;
}

function isPlace(word: string): boolean {
  return PLACES.includes(word);
}

function names(part: unknown, quote: string): boolean {
  return valuesOf(part).some((value) => plain(value) === plain(quote));
}

function holds(text: string, part: string): boolean {
  const words = wordsOf(part).join(' ');
  // Wording such as an arrow or an emoji has no words to compare.
  if (words === '') return plain(part) !== '' && plain(text).includes(plain(part));
  return ` ${wordsOf(text).join(' ')} `.includes(` ${words} `);
}

function plain(text: string): string {
  return oneLine(text).toLowerCase().replaceAll('’', "'");
}
