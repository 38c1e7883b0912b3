import { skipLeading, type Phrases } from './phrases.ts';
import type { Sentence } from './sentences.ts';
import type { Candidate, Force, Talk } from './talk.ts';
import { WORDING } from './wording.ts';
import * as asking from './words/requests.ts';
import { SOFTENERS } from './words/speech.ts';
import { CONTACT_VERBS, ERRAND_VERBS, FORECASTS, PERSONS, PRONOUNS } from './words/subjects.ts';

type Request = Pick<Candidate, 'text' | 'force'>;
type Form = (clause: string, sentence: Sentence, talk: Talk) => Request | null;

const FORMS: Form[] = [openedAction, suggestion, wish, invertedQuestion, obligation, imperative, intention];
const OBLIGATION = subjectThen(asking.OBLIGATIONS);
const INTENTION = subjectThen(asking.INTENTIONS);
const SOFTENER = new RegExp(` ${SOFTENERS.source}$`, 'i');

/** Reads a clause as a request in any of its grammatical forms, and restates it without the asking. */
export function readRequest(clause: string, sentence: Sentence, talk: Talk): Request | null {
  for (const form of FORMS) {
    const request = form(clause, sentence, talk);
    if (request) return request;
  }
  return null;
}

/** "Let's add a map", "Could we add a map?" */
function openedAction(clause: string, _sentence: Sentence, talk: Talk): Request | null {
  const firm =
    asking.FIRM_OPENERS.after(clause) ??
    (/^\w+ (?:we|the|it|be)\b/i.test(clause) ? null : asking.NOTE_OPENERS.after(clause));
  const rest =
    firm ??
    asking.TENTATIVE_OPENERS.after(clause) ??
    clause.match(/^we (?:shouldn'?t|mustn'?t) (.+)/i)?.[1]?.replace(/^/, 'not ');
  if (!rest) return null;
  const text = action(rest, talk);
  if (text === null) return null;
  if (/^(?:I'?ll|I will|we can|\w+ (?:you|someone|somebody))\b/i.test(clause)) {
    return asking.CHANGE_VERBS.begins(text) && !/^send/i.test(text) ? { text, force: 'passing' } : null;
  }
  return { text, force: firm !== null || text.startsWith('do not') ? 'firm' : 'tentative' };
}

/** "I'd say we add a map", "So we add a map" */
function suggestion(clause: string, sentence: Sentence, talk: Talk): Request | null {
  const rest = skipLeading(SOFTENERS, /^we (.+)/i.exec(clause)?.[1] ?? '');
  const text = asking.CHANGE_VERBS.begins(rest) ? action(rest, talk) : null;
  const leadIn = sentence.said.slice(0, sentence.said.lastIndexOf(clause));
  if (text === null || /^keep \w+ing/i.test(text)) return null;
  if (/\b(?:say|suggest|propose|recommend|vote|agreed|decided)(?: that)?,? $/i.test(leadIn))
    return { text, force: 'firm' };
  return /\b(?:so|then|maybe),? $/i.test(leadIn) ? { text, force: 'passing' } : null;
}

/** "We need a map", "I want the map to load first" */
function wish(clause: string, _sentence: Sentence, talk: Talk): Request | null {
  const firm = asking.FIRM_WISHES.after(clause);
  const thing = firm ?? asking.TENTATIVE_WISHES.after(clause);
  if (!thing || /^to /i.test(thing) || PERSONS.begins(thing) || PRONOUNS.is(thing)) return null;
  const force: Force = firm === null ? 'tentative' : 'firm';
  const words = talk.tag(thing);
  const to = words.find((word, at) => word.text === 'to' && /VERB|AUX/.test(words[at + 1]?.tag ?? ''));
  if (to && !/^an? /i.test(thing)) return { text: `${thing.slice(0, to.from)}should${thing.slice(to.to)}`, force };
  if (/^(?:a|an|some|more|another) /i.test(thing)) return { text: `add ${thing}`, force };
  if (/^\w+ing (?:the|a|an|it) /i.test(thing)) return { text: inBaseForm(thing), force };
  if (/ if$/i.test(clause.slice(0, -thing.length).trim())) {
    return { text: thing.replace(/ could /, ' should be able to ').replace(/ (?:was|were) /, ' should be '), force };
  }
  return { text: `${/^(?:the|it|that|them) /i.test(thing) ? 'have' : 'add'} ${thing}`, force };
}

/** "Could the map be bigger?" */
function invertedQuestion(clause: string, _sentence: Sentence, talk: Talk): Request | null {
  const rest = /^(?:can|could|should|shouldn'?t) ((?:the|it|that|there|each|every|\w+s) .+)/i.exec(clause)?.[1];
  if (!rest) return null;
  const verb = talk
    .tag(`${rest}.`)
    .find((word, at) => at > 0 && /^(?:VERB|AUX)$/.test(word.tag) && !/(?:ed|ing)$/.test(word.text));
  if (!verb || FORECASTS.begins(rest.slice(verb.from))) return null;
  return { text: `${rest.slice(0, verb.from)}should ${rest.slice(verb.from)}`, force: 'tentative' };
}

/** "The map must load first" */
function obligation(clause: string, _sentence: Sentence, talk: Talk): Request | null {
  const text = statement(OBLIGATION, clause, talk);
  return text === null ? null : { text, force: 'firm' };
}

/** "Add a map", "Don't show the map" */
function imperative(clause: string, _sentence: Sentence, talk: Talk): Request | null {
  const negated = /^(?:don'?t|do not|never) (.+)/i.exec(clause)?.[1];
  const verbPhrase = (negated ?? clause).replace(/^(?:only|always) /i, '');
  const object =
    asking.CHANGE_VERBS.after(verbPhrase) ??
    CONTACT_VERBS.after(verbPhrase) ??
    /^take (.+ (?:out|off|down)\b.*)/i.exec(clause)?.[1];
  if (!object) return null;
  // Many of these verbs are nouns too: "Support has a backlog", "Export takes a minute".
  const determined = /^(?:the|a|an|it|that|this|them|those|all|every|each|our|sure)\b/i.test(object);
  if (!determined && looksLikeStatement(clause, talk)) return null;
  const text = action(negated ? `${/^never/i.test(clause) ? 'never' : 'not'} ${negated}` : clause, talk);
  return text === null ? null : { text, force: 'firm' };
}

/** "So admins can export the list", "The map will be at the top" */
function intention(clause: string, sentence: Sentence, talk: Talk): Request | null {
  const text = statement(INTENTION, clause, talk);
  if (text === null || sentence.isQuestion) return null;
  const concludes = /\b(?:so|then|decided|agreed|decision)\b/i.test(
    sentence.said.slice(0, sentence.said.length - sentence.core.length),
  );
  if (/ can /i.test(text)) return concludes && asking.ROLES.begins(text) ? { text, force: 'firm' } : null;
  if (!concludes && (PRONOUNS.begins(text) || asking.ROLES.begins(text))) return null;
  return { text: text.replace(/ (?:could|(?:is|are) (?:going to|gonna)) /i, ' should '), force: 'passing' };
}

function action(phrase: string, talk: Talk): string | null {
  const plain = inBaseForm(skipLeading(SOFTENERS, phrase));
  const verbPhrase = plain.replace(/^(?:not|never) /i, '');
  if (!/^\w[\w-]* /.test(verbPhrase) || isErrand(verbPhrase, talk)) return null;
  const ensured = asking.MAKE_SURE.after(plain);
  if (ensured !== null && PERSONS.begins(ensured)) return null;
  return plain
    .replace(/^not /i, 'do not ')
    .replace(/^get rid of /i, 'remove ')
    .replace(/^(?:have|get|do) (?=an? |some )/i, 'add ')
    .replace(/^go (?:with|for) /i, 'use ');
}

/** "adding a map" and "(what if we) added a map" both become "add a map". */
function inBaseForm(phrase: string): string {
  return phrase.replace(/^(\w+?)(?:ed|ing)\b/, (inflected: string, stem: string) => {
    const irregular = /^hav$/.test(stem) ? 'have' : undefined;
    return [`${stem}e`, stem, stem.slice(0, -1)].find((verb) => asking.CHANGE_VERBS.is(verb)) ?? irregular ?? inflected;
  });
}

function isErrand(verbPhrase: string, talk: Talk): boolean {
  if (/^(?:say|call \w+) /i.test(verbPhrase) && (WORDING.test(verbPhrase) || /^call it (?!a day)/i.test(verbPhrase)))
    return false;
  if (ERRAND_VERBS.begins(verbPhrase)) return true;
  if (verbPhrase.split(/\W+/).some((word) => /^[A-Z]/.test(word) && talk.names.has(word.toLowerCase()))) return true;
  const contacted = CONTACT_VERBS.after(verbPhrase);
  if (contacted === null) return false;
  const whom = contacted.replace(/^(?:the|a|an|every|each|all) (\w+?)s?\b/i, '$1s');
  return !asking.ROLES.begins(whom) && !/^(?:for|them) /i.test(whom) && !WORDING.test(whom);
}

function statement(pattern: RegExp, clause: string, talk: Talk): string | null {
  const [, spoken, modal, predicate] = pattern.exec(clause) ?? [];
  if (!spoken || !modal || !predicate) return null;
  const subject = spoken.replace(SOFTENER, '');
  const rest = skipLeading(SOFTENERS, predicate);
  const isPerson =
    PERSONS.begins(subject) || /\b(?:I|we|you|he|she)\b/i.test(subject) || talk.names.has(subject.toLowerCase());
  if (isPerson || FORECASTS.begins(rest.replace(/^not /, '')) || rest === '') return null;
  if (/^(?:talk|ask|check with|discuss|wait|think|sign off|approve|review (?:it|that))\b/i.test(rest)) return null;
  const ownVerb = /\b(?:is|are|was|were|do|does|did|has|have|had)\b|'(?:s|re) /i.exec(subject);
  const relative = /\b(?:that|who|which|when|if)\b/i.exec(subject.slice(1));
  if (ownVerb && !relative && !/^'s/.test(ownVerb[0])) return null;
  return /^(?:it|that|there)'s /i.test(subject) ? null : `${subject} ${modal} ${rest}`;
}

function looksLikeStatement(clause: string, talk: Talk): boolean {
  const words = talk.tag(clause).slice(1, 4);
  if (
    /^(?:of|is|was|and|for|in|to|by)$/i.test(words[0]?.text ?? '') &&
    !/^(?:sort|filter|group|order|default|switch)/i.test(clause)
  )
    return true;
  return (
    clause.split(' ').length < 3 ||
    /^sort of/i.test(clause) ||
    words.some(({ tag, text }) => tag === 'AUX' || (tag === 'VERB' && /(?:s|ed)$/.test(text)))
  );
}

function subjectThen(verbs: Phrases): RegExp {
  return new RegExp(`^((?:[^\\s,:;]+ ){0,11}?[^\\s,:;]+) (${verbs.source}) (.+)`, 'i');
}
