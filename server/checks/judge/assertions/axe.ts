import { count } from '../../../text.ts';
import type { SeenRules } from '../../observation.ts';
import { review, rule, type Ruling } from '../finding.ts';

export function judgeAxe({ breaches, undecided, passed, unknown }: SeenRules): Ruling {
  if (unknown.length > 0) return review(`axe has no rule called ${unknown.join(', ')}.`);
  if (breaches[0]) {
    const lines = breaches.map((breach) => `${breach.help} (${breach.rule}, ${count(breach.count, 'element')}).`);
    return rule(false, lines.join(' '), breaches[0].selector);
  }
  if (undecided.length > 0) return review(`axe could not decide ${undecided.join(', ')}.`);
  if (passed === 0) return { ...review('axe found nothing that these rules apply to.'), elsewhere: true };
  return rule(
    true,
    `axe found no breach of the ${passed === 1 ? 'one rule that applies' : `${passed} rules that apply`}.`,
  );
}
