import type { Proposal } from './talk.ts';

/** How many sentences after a request "sort it by date instead" can still mean that request. */
const REACH = 6;
const ALTERNATIVE = /^([a-z-]+) (?:it|them|that|those) (by|to|in|on|at|as|under|above|below) (.+)/i;

/** "Sort it by date instead", after "Sort the list by name", is about the list. Null when it replaces nothing. */
export function restateAlternative(proposal: Proposal, previous: Proposal | undefined): Proposal | null {
  const [, verb, preposition, rest] = ALTERNATIVE.exec(proposal.text) ?? [];
  const { index, said } = proposal.sentence;
  if (!verb || !previous || index - previous.sentence.index > REACH) return null;
  if (!/\b(?:instead|actually|rather|then)\b/i.test(said) || /\b(?:also|too|as well|and then)\b/i.test(said))
    return null;
  const object = new RegExp(`^${verb} (.+?) (?:${preposition}|in|on|at|to) `, 'i').exec(previous.text)?.[1];
  return object ? { ...proposal, text: `${verb} ${object} ${preposition} ${rest}` } : null;
}
