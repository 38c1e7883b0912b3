import type { Finding } from './extraction.ts';
import { nounPhrases } from './noun-phrases.ts';
import { definite } from './reference.ts';
import type { Proposal, Talk } from './talk.ts';
import { sharedCount, topicOf } from './topic.ts';
import { withoutQuantities } from './values.ts';
import { WORDING } from './wording.ts';
import { CHANGE_VERBS, MAKE_SURE, ROLES } from './words/requests.ts';

const MOST_SUBJECTS = 4;
/** Tagging is the slow step, so the subjects come from this many requirements at most. */
const MOST_READ = 40;
const LIST = new Intl.ListFormat('en-GB');

/** Names what the meeting was about, counts what was found, and owns up to what ranking left out. */
export function summarise(listed: Proposal[], leftOut: number, talk: Talk): string {
  if (listed.length === 0) return 'No requirement was found.';
  const count = (status: Finding['status']): number => listed.filter((item) => item.status === status).length;
  const [agreed, open, dropped] = [count('agreed'), count('open'), count('dropped')];
  const parts = [`${agreed || 'no'} agreed ${agreed === 1 ? 'requirement' : 'requirements'}`];
  if (open > 0) parts.push(`${open} left open`);
  if (dropped > 0) parts.push(`${dropped} dropped`);
  const subjects = subjectsOf(agreed > 0 ? listed.filter(({ status }) => status === 'agreed') : listed, talk);
  const about = subjects.length > 0 ? `The meeting covered ${LIST.format(subjects)}. ` : '';
  const found = `${about}Found ${LIST.format(parts)}.`;
  if (leftOut === 0) return found;
  return `${found} The meeting was long, so ${leftOut} less likely ${leftOut === 1 ? 'remark is' : 'remarks are'} not listed.`;
}

/** The things in the requirements that were talked about most, no two alike. */
function subjectsOf(proposals: Proposal[], talk: Talk): string[] {
  const mentions = new Map<string, number>();
  for (const { core } of talk.sentences)
    for (const stem of topicOf(core)) mentions.set(stem, (mentions.get(stem) ?? 0) + 1);
  const things = proposals
    .slice(0, MOST_READ)
    .flatMap(({ text }) =>
      nounPhrases(MAKE_SURE.after(text) ?? CHANGE_VERBS.after(text) ?? text.replace(/:.*/, ''), talk.tag).slice(0, 2),
    )
    .filter(({ text }) => !WORDING.test(text) && !ROLES.is(text) && withoutQuantities(text) === text)
    .map(({ text }) => ({ name: definite(text), topic: topicOf(text) }))
    .map((thing) => ({
      ...thing,
      weight: [...thing.topic].reduce((sum, stem) => sum + 1 + (mentions.get(stem) ?? 0), 0),
    }))
    .filter(({ topic }) => topic.size > 0 && topic.size <= 3)
    .sort((a, b) => b.weight - a.weight);
  const chosen: typeof things = [];
  for (const thing of things)
    if (chosen.every(({ topic }) => sharedCount(topic, thing.topic) === 0)) chosen.push(thing);
  return chosen.slice(0, MOST_SUBJECTS).map(({ name }) => name);
}
