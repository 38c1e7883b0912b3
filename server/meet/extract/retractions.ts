import type { Sentence } from './sentences.ts';
import { stanceOf } from './stance.ts';
import type { Candidate, Proposal, Talk } from './talk.ts';
import { sharedCount, TopicIndex, topicOf, type Topic } from './topic.ts';
import { POSTPONEMENTS, REJECTIONS, UNCHANGED, WITHDRAWALS } from './words/replies.ts';
import { ELEMENTS, REGIONS } from './words/subjects.ts';

/** A sentence that takes back or parks an earlier request by naming it. */
export interface Retraction {
  sentence: Sentence;
  target: Sentence;
  status: 'dropped' | 'open';
}

const STANCE_WORDS = new RegExp(
  `\\b(?:${[POSTPONEMENTS, REJECTIONS, WITHDRAWALS, UNCHANGED].map(({ source }) => source).join('|')}|leave)`,
  'gi',
);
const PARTS = new RegExp(`\\b(?:${ELEMENTS.source}|${REGIONS.source})`, 'gi');
const LOOKS_BACK =
  /\b(?:earlier|back to|about (?:the|that)|(?:I|we) said|after all|second thoughts?|on reflection|thinking about|that \w+ (?:idea|thing))\b/i;

/** Finds requests that are taken back or parked by name, however much later. */
export function findRetractions(candidates: Candidate[], talk: Talk): Retraction[] {
  const index = new TopicIndex<{ sentence: Sentence; topic: Topic }>();
  const retractions: Retraction[] = [];
  let next = 0;
  for (const sentence of talk.sentences) {
    for (let made = candidates[next]; made && made.sentence.index < sentence.index; made = candidates[++next]) {
      const topic = topicOf(talk.wordings.show(made.text));
      index.add({ sentence: made.sentence, topic }, topic);
    }
    const stance = stanceOf(sentence);
    if (stance !== 'withdraw' && stance !== 'reject' && stance !== 'park') continue;
    const floor = (candidates[next - 1]?.sentence.index ?? -1) + 1;
    const recalled = talk.sentences
      .slice(Math.max(floor, sentence.index - 4), sentence.index)
      .filter(({ said }) => LOOKS_BACK.test(said));
    const named = talk.wordings
      .show([...recalled, sentence].map(({ core }) => core).join(', '))
      .replace(STANCE_WORDS, '');
    const [topic, distinctive] = [topicOf(named), topicOf(named.replace(PARTS, ''))];
    const matches = index.related(distinctive).map((item) => ({ item, shared: sharedCount(item.topic, topic) }));
    const best = matches.sort((a, b) => b.shared - a.shared || b.item.sentence.index - a.item.sentence.index)[0];
    // One word in common is enough only when little else was said, or the speaker is plainly looking back.
    const enough =
      topic.size <= 2 || (stance === 'withdraw' && (recalled.length > 0 || LOOKS_BACK.test(sentence.said))) ? 1 : 2;
    if (best && best.shared >= enough)
      retractions.push({ sentence, target: best.item.sentence, status: stance === 'park' ? 'open' : 'dropped' });
  }
  return retractions;
}

/** A retraction counts unless the request was made again after it. */
export function applyRetractions(proposals: Proposal[], retractions: Retraction[]): void {
  const bySentence = new Map(
    proposals.flatMap((proposal) => [proposal.sentence, ...proposal.support].map(({ index }) => [index, proposal])),
  );
  for (const proposal of proposals) bySentence.set(proposal.sentence.index, proposal);
  for (const { sentence, target, status } of retractions) {
    const proposal = bySentence.get(target.index);
    if (!proposal || proposal.sentence.index >= sentence.index) continue;
    proposal.status = status;
    proposal.support.push(sentence);
  }
}
