import { isErrand } from './errands.ts';
import { midSentence } from './mid-sentence.ts';
import type { Sentence } from './sentences.ts';
import { stanceOf } from './stance.ts';
import type { Candidate, Talk } from './talk.ts';
import { topicOf } from './topic.ts';
import { quantitiesIn } from './values.ts';
import { CHORES, FAULTS, REPAIRS } from './words/complaints.ts';
import { CHECKS } from './words/requests.ts';
import { OFF_TOPIC, PERSONS, PRONOUNS } from './words/subjects.ts';

/** Wording that reports, recalls or judges, and so plans nothing. */
const DESCRIBES =
  /\b(?:I|my|me|you|our|was|were|had|did|been|still|already|though|yesterday|(?:last|this) (?:week|month|year|morning)|keeps? \w+ing|hates?|loves?|likes?|says?|said|thinks?|asks?|looks?|seems?|sounds?|costs?|ha(?:s|ve))\b|n't\b|^(?:there|people|everyone|everybody)\b/i;
/** Ties a statement to the decisions before it, or dates it from now. */
const CONTINUES =
  /^(?:(?:oh|ok|okay|yes|yeah|right|good),? )?(?:and|also|so|then)\b|\b(?:then|from now on|going forward)$/i;
/** Replies that may only show that somebody is listening. */
const NODS = /^(?:yeah|right|ok|okay|k|true|indeed|same|thanks|thank you|noted|understood|got it|nice|cool)\b/i;
const WISHED = /^(?:\w+ )?\w+ (?:wants?|would like) (?!to )(.+)/i;
const REMEDY = /^(an? .+?) (?:would|could|should) (?:cover|solve|fix|handle|do) (?:it|that|this)$/i;

/** "Drafts stay out of the feed." "Yes." A plain statement is a request when the talk treats it as one. */
export function readAssented(clause: string, sentence: Sentence, talk: Talk): Candidate | null {
  if (clause.split(' ').length < 4 || PERSONS.begins(clause) || PRONOUNS.begins(clause)) return null;
  if (DESCRIBES.test(clause) || [FAULTS, CHORES, OFF_TOPIC].some((list) => list.has(clause))) return null;
  if (sentence.isQuestion && !/^so\b/i.test(sentence.said)) return null;
  if (topicOf(clause).size < 2 || isErrand(clause, talk)) return null;
  const stance = stanceOf(sentence);
  if (stance !== null && stance !== 'accept') return null;
  const assent = assentTo(sentence, talk);
  if (!assent) return null;
  const plain = midSentence(clause).replace(/,? then$|(?<=^no more [^,]+),.*/, '');
  const continues = CONTINUES.test(sentence.said);
  if (!continues && NODS.test(assent.said)) return null;
  const thing = REMEDY.exec(plain)?.[1] ?? WISHED.exec(plain)?.[1];
  if (thing) return { sentence, text: `add ${thing}`, force: 'passing' };
  if (!isPresent(plain, talk)) return null;
  const rules = /^(?:only|no more|when|if|whenever)\b/i.test(plain);
  const checked = CHECKS.begins(talk.sentences[sentence.index + 1]?.said ?? '');
  const elaborated = talk.sentences[sentence.index + 1]?.quote.speaker === sentence.quote.speaker;
  if (elaborated && !continues && !rules && !checked) return null;
  return { sentence, text: plain.startsWith('no more ') ? `allow ${plain}` : `make sure ${plain}`, force: 'passing' };
}

/** The yes with which the next speaker answers, unless it only takes on a fault. */
function assentTo({ index, quote }: Sentence, talk: Talk): Sentence | undefined {
  const following = talk.sentences.slice(index + 1, index + 4);
  const at = following.findIndex((next) => next.quote.speaker !== quote.speaker);
  if (at < 0 || at > 1) return undefined;
  const speaker = following[at]?.quote.speaker;
  const answer = following.slice(at, at + 2).filter((next) => next.quote.speaker === speaker);
  // "Fine, a month then" gives way to an objection.
  if (answer.some(({ said }) => REPAIRS.has(said) || quantitiesIn(said).some((amount) => amount !== 'one')))
    return undefined;
  return answer.find((reply) => stanceOf(reply) === 'accept' || /^none$/i.test(reply.core));
}

/** The tagger takes many present verbs for nouns, so this rules out the other tenses and "is". */
function isPresent(clause: string, talk: Talk): boolean {
  const main = clause.replace(/^(?:when|if|whenever) [^,]+, /i, '');
  const words = talk.tag(main);
  return (
    !main.includes(',') &&
    !words.slice(1).some(({ tag, text }) => tag === 'AUX' || (tag === 'VERB' && text.endsWith('ed')))
  );
}
