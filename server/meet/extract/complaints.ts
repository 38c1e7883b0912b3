import { midSentence } from './mid-sentence.ts';
import type { Sentence } from './sentences.ts';
import type { Candidate, Talk } from './talk.ts';
import { topicOf } from './topic.ts';
import { FAULTS, REPAIRS } from './words/complaints.ts';
import { OFF_TOPIC, PERSONS } from './words/subjects.ts';

/** How many sentences back "I'll fix that" can reach. */
const REACH = 5;

/** What a fault asks for, by how it was put. */
const REMEDIES: [RegExp, string][] = [
  [/^(?:.* )?(?:no way|not possible|impossible) to (.+)/i, 'add a way to $1'],
  [/^(?:.* )?there(?:'?s| is| are) no (.+)/i, 'add the missing $1'],
  [/^(.+?) (?:has no|have no|(?:is|are) missing(?: an?| the)?) (.+)/i, '$1 should have the missing $2'],
  [/^none of (.+?) (?:have|has) (.+)/i, 'add $2 to $1'],
  [/^(?:you|I|we) (?:can'?t|cannot) (.+)/i, 'make it possible to $1'],
  [/^([^,]+?) (?:can'?t|cannot) (.+)/i, '$1 should be able to $2'],
  [/^([^,]+?) (?:doesn'?t|don'?t|does not|do not|won'?t) (?!know|like|want)(.+)/i, '$1 should $2'],
  [/^([^,]+?) (?:isn'?t|aren'?t|is not|are not) (.+)/i, '$1 should be $2'],
];

/** Whether the sentence takes on a fault and adds nothing of its own: "Good catch, I'll fix that". */
export function isRepair({ said }: Sentence): boolean {
  return REPAIRS.has(said) && !/\b(?:it|that|this|one|them) (?:so|to|by|on|in|at) \w/i.test(said);
}

/** The nearest sentence since `floor` that tells of a fault in something that it names. */
export function complaintBefore({ index }: Sentence, talk: Talk, floor: number): Sentence | undefined {
  const earlier = talk.sentences.slice(Math.max(floor, index - REACH), index).reverse();
  const telling = earlier.filter(
    ({ core, isQuestion }) => !isQuestion && topicOf(core).size >= 2 && !OFF_TOPIC.has(core),
  );
  const faults = telling.filter(({ core }) => FAULTS.has(core));
  return faults.find(({ core }) => !/^(?:it|that|they|I)\b/i.test(core)) ?? faults[0];
}

/** Turns a complaint that somebody took on into a request. */
export function readRepair(sentence: Sentence, talk: Talk, floor: number): Candidate | null {
  const unmarked = talk.sentences
    .slice(Math.max(floor, sentence.index - 3), sentence.index)
    .findLast(({ core }) => /\b(?:fix|bug)/i.test(sentence.said) && topicOf(core).size >= 3 && !PERSONS.begins(core));
  const complaint = complaintBefore(sentence, talk, floor) ?? unmarked;
  if (!complaint) return null;
  const fault = midSentence(complaint.core.replace(/,? (?:which|because|so) .*/i, ''));
  const remedy = REMEDIES.find(([pattern]) => pattern.test(fault));
  const text = remedy ? fault.replace(...remedy) : `fix the problem that ${fault}`;
  return { sentence, text: withArticle(text), force: 'firm', cause: complaint };
}

/** "The missing total" is "a total", and "the missing totals" are just "totals". */
function withArticle(text: string): string {
  return text.replace(/the missing (.+?)(?= (?:at|on|in|for|to|of) |,|$)/, (_all: string, thing: string) =>
    /[^su]s$/.test(thing) ? thing : `${/^[aeio]/i.test(thing) ? 'an' : 'a'} ${thing}`,
  );
}
