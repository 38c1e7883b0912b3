import { phrases, skipLeading } from '../phrases.ts';
import type { Sentence } from '../sentences.ts';
import type { Tagger, Word } from '../tagger.ts';
import { topicOf } from '../topic.ts';
import { LEAD_INS, QUESTION_OPENERS } from '../words/speech.ts';

const PADDING = new RegExp(
  `,? \\b${phrases('you know, I mean, basically, actually, I guess, I dunno, sorta, kinda').source},?`,
  'gi',
);
/** A word that was broken off: a stray consonant or two, or the start of the word that follows. */
const BROKEN_WORD =
  /(?<![\w'-])(?:(?:[b-hj-z]|th|wh|sh)|(?!(?:a|an|i|in|to|the|be|on|we|it|no|for|so|is|as|at|or|of|us|do|go|all|re) )([a-z]{1,4})-?(?= \1[a-z])) |^(?:Th|Wh|[B-HJ-Z]) /g;
const REPEAT = /\b([a-z']+(?: [a-z']+){0,3})(?:,? \1\b(?!['-]))+/gi;
/** "We'll we're going": the first try at a subject is abandoned. */
const RESTART =
  /\b(?:we|it|that|they|I)(?:'(?:s|re|ll|ve|d|m))?,? (?=(?:we|it|they)'(?:s|re|ll|ve|d)\b)|\b(?:the|a|an),? (?=(?:the|a|an) )/gi;
const CLAUSE_BREAK = /,? (?:because|'cause|so|but) |, (?:and|which) /gi;
const CLAUSE_START =
  /^(?:like|because|'cause|or),? |^no(?:,| (?=we|it)) ?| (?:so|but|I think) |, (?=(?:we|it|the|they)\b)/gi;
const DEPENDENT = phrases(
  "because, 'cause, which, or, if, whether, what, how, why, where, who, like, as, than, to, for, with, of",
);
const DANGLING = phrases(`
  the, a, an, to, of, for, with, from, at, in, and, or, but, so, because, 'cause, if, then, which, like, just, our, your, their, um,
  is, are, be, have, gonna, will, should, can, could, would, we, I, you, they, it's, that's, we're, we'll, yeah, okay, right`);
/** What a speaker tells of themselves is no requirement. */
const PERSONAL = /^I\b|\bmyself\b/;
const WORDS = { fewest: 4, comfortable: 25, most: 45 };
const FEWEST_SUBJECT_WORDS = 2;

/** What was said, as a sentence that can be read. Null for a question, or if only a fragment is left. */
export function statementOf({ core, isQuestion }: Sentence, tag: Tagger): string | null {
  if (isQuestion) return null;
  const fluent = core.replace(PADDING, '').replace(BROKEN_WORD, '').replace(RESTART, '').replace(REPEAT, '$1');
  // A sentence that stumbles at its start may still hold a whole clause.
  const starts = [0, ...[...fluent.matchAll(CLAUSE_START)].map((match) => match.index + match[0].length)];
  for (const start of starts) {
    const statement = leadingClause(skipLeading(LEAD_INS, fluent.slice(start)), tag);
    if (statement !== null) return statement;
  }
  return null;
}

/** The text if it is whole, or else as much of it as comes before it runs on or trails off. */
function leadingClause(text: string, tag: Tagger): string | null {
  if (DEPENDENT.begins(text) || /^no(?:,| we| it)/i.test(text) || QUESTION_OPENERS.begins(text)) return null;
  const ends = [text.length, ...[...text.matchAll(CLAUSE_BREAK)].map(({ index }) => index).reverse()];
  const whole = ends.map((end) => withoutTail(text.slice(0, end))).filter((clause) => isWhole(clause, tag));
  return whole.find((clause) => clause.split(' ').length <= WORDS.comfortable) ?? whole.at(-1) ?? null;
}

function withoutTail(clause: string): string {
  return clause.replace(/(?:,? (?:and|or|but|so|then|yeah|okay|I think|[b-hj-z]))*[\s,;:]*$/i, '');
}

function isWhole(clause: string, tag: Tagger): boolean {
  const words = clause.split(' ');
  if (words.length < WORDS.fewest || words.length > WORDS.most || DANGLING.is(words.at(-1) ?? '')) return false;
  if (PERSONAL.test(clause)) return false;
  return topicOf(clause).size >= FEWEST_SUBJECT_WORDS && hasSubjectAndVerb(tag(clause));
}

function hasSubjectAndVerb(words: Word[]): boolean {
  const verb = words.findIndex(
    ({ tag, text }, at) => (tag === 'AUX' || (tag === 'VERB' && !text.endsWith('ing'))) && words[at - 1]?.text !== 'to',
  );
  if (verb === 0) return words[0]?.tag === 'VERB' && !words[0].text.endsWith('ed');
  const subject = words.slice(0, Math.max(verb, 0));
  return subject.some(
    ({ tag, text }) => ['NOUN', 'PROPN', 'PRON'].includes(tag) || /^(?:that|this|there)$/i.test(text),
  );
}
