import { stanceOf } from './stance.ts';
import type { Candidate, Talk } from './talk.ts';
import { sharedCount, topicOf } from './topic.ts';
import { DECISIONS } from './words/requests.ts';

/** How many sentences a choice stays open. */
const REACH = 8;

/** Narrows "by date, or by name" to the option that was picked last. */
export function narrowChoices(candidates: Candidate[], talk: Talk): Candidate[] {
  return candidates.map((candidate, position) => {
    const options =
      candidate.force === 'firm' && !/\beither\b|, or /.test(candidate.text) ? null : optionsOf(candidate.text);
    if (!options) return candidate;
    const [first, second] = [topicOf(options[0]), topicOf(options[1])];
    const own = [first, second].map(
      (topic) => new Set([...topic].filter((stem) => !first.has(stem) || !second.has(stem))),
    );
    const { index } = candidate.sentence;
    const end = Math.min(index + REACH, candidates[position + 1]?.sentence.index ?? Infinity);
    for (const reply of talk.sentences.slice(index + 1, end + 1).reverse()) {
      const stance = stanceOf(reply);
      const brief = (reply.core.split(',')[0] ?? '').split(' ').length <= 4 || DECISIONS.has(reply.said);
      if (reply.isQuestion || (stance ? stance !== 'accept' : !brief) || /\b(?:not|too|no)\b/i.test(reply.core))
        continue;
      const [text, both] = options.filter((_, at) => sharedCount(own[at] ?? new Set(), topicOf(reply.core)) > 0);
      if (text && !both) return { ...candidate, text, force: 'firm', cause: reply };
    }
    return candidate;
  });
}

/** The request written out once for each option. */
function optionsOf(text: string): [string, string] | null {
  const [, left, right] = /^(.+?),? or (?:we could |maybe |just )?(.+)/i.exec(text.replace(/\beither /, '')) ?? [];
  if (!left || !right) return null;
  const [words, other] = [left.split(' '), right.split(' ')];
  const parallel = words.findLastIndex((word) => word.replace(/^an$/, 'a') === other[0]?.replace(/^an$/, 'a'));
  const from = parallel >= 0 ? parallel : Math.max(words.length - other.length, 0);
  return [left, [...words.slice(0, from), right].join(' ')];
}
