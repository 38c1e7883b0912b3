import { readCompromise } from './compromise.ts';
import { midSentence } from './mid-sentence.ts';
import type { Sentence } from './sentences.ts';
import type { Candidate, Proposal, Talk } from './talk.ts';
import { sharedCount, topicOf } from './topic.ts';
import { leadingValue, quantitiesIn, replaceValue, withoutQuantities } from './values.ts';
import { AMENDMENTS } from './words/replies.ts';
import { OFF_TOPIC, PERSONS } from './words/subjects.ts';

/** How many sentences after a request "make it ten" can still mean that request. */
const REACH = 10;
const PRESENT =
  /\b(?:currently|at the moment|right now|at present|today),? | (?:at the moment|right now|at present|today)$/gi;
const AMENDMENT = new RegExp(`\\b${AMENDMENTS.source},? (.+)`, 'i');

/** A candidate that gives a new value to an earlier one. */
export interface Amended extends Candidate {
  amends?: Candidate;
}

/** Turns "then make it 14 days" into the request that it corrects, with the new value. */
export function readAmendments(candidates: Candidate[], talk: Talk): Amended[] {
  const bySentence = new Map<Sentence, Candidate[]>();
  for (const candidate of candidates)
    bySentence.set(candidate.sentence, [...(bySentence.get(candidate.sentence) ?? []), candidate]);
  const read: Amended[] = [];
  for (const sentence of talk.sentences) {
    const own = bySentence.get(sentence) ?? [];
    const isPlain = own.every(({ text }) => text.startsWith('make sure '));
    const amended =
      amendment(sentence, read.slice(-30), talk) ?? (isPlain ? readCompromise(sentence, read.at(-1), talk) : null);
    read.push(...(amended ? [amended] : own));
  }
  return read;
}

function amendment(sentence: Sentence, earlier: Candidate[], talk: Talk): Amended | null {
  const value = offeredValue(sentence);
  if (!value) return null;
  const before = talk.sentences.slice(Math.max(sentence.index - 2, 0), sentence.index + 1);
  const topic = topicOf(withoutQuantities(before.map(({ core }) => core).join(' ')));
  const last = earlier.at(-1);
  const recent =
    last && sentence.index - last.sentence.index <= REACH && !introducesWording(last, sentence, talk) ? [last] : [];
  const named = earlier
    .filter(({ text }) => sharedCount(topic, topicOf(text)) >= 2 || repeatsAmount(before, text))
    .reverse();
  for (const amends of [...named, ...recent]) {
    const text = replaceValue(amends.text, value);
    if (text && !introducesWording(amends, sentence, talk))
      return { sentence, text, force: sentence.isQuestion ? 'tentative' : 'firm', amends };
  }
  return amendPresent(sentence, value, talk, (last?.sentence.index ?? -1) + 1);
}

/** "Links expire after an hour." "Make it a day." corrects how things are, though nobody had asked for that. */
function amendPresent(sentence: Sentence, value: string, talk: Talk, floor: number): Candidate | null {
  if (quantitiesIn(value).length === 0) return null;
  const cause = talk.sentences
    .slice(Math.max(floor, sentence.index - 4), sentence.index)
    .find(({ core, isQuestion }) => {
      const isAboutProduct =
        !isQuestion && !PERSONS.begins(core) && !OFF_TOPIC.has(core) && topicOf(withoutQuantities(core)).size >= 2;
      return (
        isAboutProduct &&
        quantitiesIn(core).some((amount) => amount !== 'one' && (amount.includes(' ') || !value.includes(' ')))
      );
    });
  const clause = cause?.core.split(/, | (?:and|but|which) /).find((part) => quantitiesIn(part).length > 0);
  const changed = clause && replaceValue(clause.replace(PRESENT, ''), value);
  if (!changed) return null;
  const text = `make sure ${midSentence(changed)}`;
  return { sentence, text, force: sentence.isQuestion ? 'tentative' : 'firm', cause };
}

/** "Ten minutes is too short" points at the request that said "ten minutes". */
function repeatsAmount(sentences: Sentence[], request: string): boolean {
  return quantitiesIn(request).some(
    (amount) => amount.includes(' ') && sentences.some(({ core }) => core.includes(amount)),
  );
}

function offeredValue({ core, said }: Sentence): string | undefined {
  const offered = AMENDMENT.exec(core)?.[1] ?? / (?:is|says) ([^,]+), (?:so )?(?:use|go with) that$/i.exec(core)?.[1];
  if (offered) return leadingValue(offered);
  // "Okay, 20 then" and "Actually, 20" need no verb.
  const value = leadingValue(core);
  const bare =
    value &&
    /^(?: (?:before|after|ahead|earlier|later))?(?:,? (?:then|instead|it is|fine|is (?:fine|good|better|plenty|enough)|works))?$/i.test(
      core.slice(value.length),
    );
  const marked =
    /\b(?:then|instead|it is|actually|sorry|fine|is (?:good|better|plenty|enough)|works)\b|^(?:ok|okay|fine|sure|alright|all right|fair enough)\b/i.test(
      said,
    );
  return bare && marked ? value : undefined;
}

/** After `The tab says "Misc"`, "call it…" is about the tab and not about the request before. */
function introducesWording(request: Candidate, sentence: Sentence, talk: Talk): boolean {
  const between = talk.sentences.slice(Math.max(request.sentence.index + 1, sentence.index - 5), sentence.index + 1);
  return between.some(({ core }) => {
    const shown = /\b(?:says|reads|called|labell?ed|titled|the) (Wording\d+x)/i.exec(core)?.[1];
    return shown !== undefined && !request.sentence.core.includes(shown);
  });
}

/** Gives an amendment the full text of what it amends, once references in that have been resolved. */
export function inherit(amended: Proposal, original: Proposal): Proposal {
  const value = offeredValue(amended.sentence);
  return { ...amended, text: (value && replaceValue(original.text, value)) ?? amended.text };
}
