import { restateAlternative } from './alternatives.ts';
import { inherit, type Amended } from './amendments.ts';
import { isFragment } from './fragments.ts';
import { resolveReference } from './reference.ts';
import { restateRewording } from './rewording.ts';
import type { Candidate, Proposal, Talk } from './talk.ts';

/** Rewrites each proposal so that it reads alone, and leaves out those that cannot be made to. */
export function standAlone(proposals: (Proposal & Amended)[], talk: Talk): Proposal[] {
  const written = new Map<Candidate['sentence'], Proposal>();
  const kept = new Set<Proposal>();
  const amended = new Set(proposals.map(({ amends }) => amends?.sentence));
  let floor = 0;
  let previous: Proposal | undefined;
  for (const proposal of proposals) {
    if (proposal.force === 'passing' && !proposal.accepted && !amended.has(proposal.sentence)) continue;
    const inherited = proposal.amends && written.get(proposal.amends.sentence);
    const alternative = inherited ? null : restateAlternative(proposal, previous);
    const original = alternative ? previous : inherited;
    const whole = inherited
      ? inherit(proposal, inherited)
      : (alternative ?? restateRewording(proposal, talk, floor) ?? resolveReference(proposal, talk, floor));
    if (!whole || isFragment(whole.text)) continue;
    if (original && whole.status === 'agreed') {
      kept.delete(original);
      whole.support = [original.sentence, ...original.support, ...whole.support];
    }
    written.set(proposal.sentence, whole);
    kept.add(whole);
    previous = whole;
    floor = proposal.sentence.index + 1;
  }
  return [...kept];
}
