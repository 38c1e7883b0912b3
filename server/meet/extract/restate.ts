import { isErrand } from './errands.ts';
import { skipLeading, type Phrases } from './phrases.ts';
import type { Talk } from './talk.ts';
import { inBaseForm } from './verbs.ts';
import { MAKE_SURE } from './words/requests.ts';
import { SOFTENERS } from './words/speech.ts';
import { FORECASTS, PERSONS } from './words/subjects.ts';

const SOFTENER = new RegExp(` ${SOFTENERS.source}$`, 'i');

/** "Just get rid of the map" as a plain instruction. Null for an errand. */
export function restateAction(phrase: string, talk: Talk): string | null {
  const plain = inBaseForm(skipLeading(SOFTENERS, phrase));
  const verbPhrase = plain.replace(/^(?:not|never) /i, '');
  if (!/^\w[\w-]* /.test(verbPhrase) || isErrand(verbPhrase, talk)) return null;
  const ensured = MAKE_SURE.after(plain);
  if (ensured !== null && PERSONS.begins(ensured)) return null;
  return plain
    .replace(/^not /i, 'do not ')
    .replace(/^(?:fix|change|make) (?:it|that|this) so(?: that)? /i, 'make sure ')
    .replace(/^be able to /i, 'add a way to ')
    .replace(/^get rid of /i, 'remove ')
    .replace(/^(?:have|get|do) (?=an? |some )|^have (?!the|it|th|to)/i, 'add ')
    .replace(/^do (?!not |it|th|so)/i, 'add ')
    .replace(/^go (?:with|for) /i, 'use ');
}

/** A clause that fits a pattern from `subjectThen`, without its softeners. Null if it is about a person, or a guess. */
export function restateStatement(pattern: RegExp, clause: string, talk: Talk): string | null {
  const [, spoken, modal, predicate] = pattern.exec(clause) ?? [];
  if (!spoken || !modal || !predicate) return null;
  const subject = spoken.replace(SOFTENER, '');
  const rest = skipLeading(SOFTENERS, predicate);
  const isPerson =
    PERSONS.begins(subject) || /\b(?:I|we|you|he|she)\b/i.test(subject) || talk.names.has(subject.toLowerCase());
  if (isPerson || FORECASTS.begins(rest.replace(/^not /, '')) || rest === '') return null;
  if (/^(?:talk|ask|check with|discuss|wait|think|sign off|approve|review (?:it|that))\b/i.test(rest)) return null;
  const ownVerb = /\b(?:is|are|was|were|do|does|did|has|have|had)(?:n't)?\b|'(?:s|re) /i.exec(subject);
  const hasClause = /\b(?:when|whenever|once|if)\b|.\b(?:that|who|which)\b/i.test(subject);
  if (ownVerb && !hasClause && !/^'s/.test(ownVerb[0])) return null;
  return /^(?:it|that|there)'s /i.test(subject) ? null : `${subject} ${modal} ${rest}`;
}

/** A pattern for a subject, one of the verbs, and the rest. */
export function subjectThen(verbs: Phrases): RegExp {
  return new RegExp(`^((?:[^\\s,:;]+ ){0,11}?[^\\s,:;]+) (${verbs.source}) (.+)`, 'i');
}
