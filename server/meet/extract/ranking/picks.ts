import { isFragment } from '../fragments.ts';
import type { Proposal, Talk } from '../talk.ts';
import { sharedCount, type Topic } from '../topic.ts';
import type { Scored } from './scores.ts';
import { statementOf } from './statement.ts';

/** The list is as long as the model's expected number of deciding sentences suggests, within what a person will read. */
const LENGTH = { fewest: 3, most: 18, perExpected: 0.85 };
/** The share of a sentence's subject words from which it repeats an earlier pick. */
const SAME_POINT = 0.7;

/** A short, varied list of agreed proposals from the likeliest sentences, worded by the rules where they can. */
export function pick(ranked: Scored[], proposals: Proposal[], talk: Pick<Talk, 'tag'>): Proposal[] {
  const expected = ranked.reduce((sum, { chance }) => sum + chance, 0);
  const room = Math.min(Math.max(Math.round(expected * LENGTH.perExpected), LENGTH.fewest), LENGTH.most);
  const proposed = new Map(proposals.map((proposal) => [proposal.sentence, proposal]));
  const unsettled = proposals.filter(({ status }) => status !== 'agreed');
  const contested = new Set(unsettled.flatMap(({ sentence, support }) => [sentence, ...support]));
  const picked: Proposal[] = [];
  const topics: Topic[] = [];
  for (const { sentence, topic } of ranked) {
    if (picked.length >= room) break;
    if (topic.size === 0 || topics.some((other) => sharedCount(topic, other) >= topic.size * SAME_POINT)) continue;
    const proposal = proposed.get(sentence);
    // The rules heard the replies, so a score never overrules a refusal or a postponement.
    if (contested.has(sentence)) continue;
    const text = proposal?.text ?? statementOf(sentence, talk.tag);
    if (text === null || isFragment(text)) continue;
    picked.push(proposal ?? { sentence, text, force: 'passing', status: 'agreed', accepted: false, support: [] });
    topics.push(topic);
  }
  return picked;
}
