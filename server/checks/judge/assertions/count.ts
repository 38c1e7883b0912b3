import type { Assertion } from '../../../../types/checks.js';
import type { Located } from '../../observation.ts';
import { describeElement } from '../../sentence.ts';
import { compares } from '../compare.ts';
import { review, rule, type Ruling } from '../finding.ts';
import { outlineOf, ruleNoPlace } from '../single-out.ts';

export function judgeCount(
  { element, compare, amount }: Extract<Assertion, { kind: 'count' }>,
  located: Located,
): Ruling {
  if (located.lacks) return ruleNoPlace(element, located);
  const count = located.matches.length;
  const observed = `Found ${count === 0 ? 'no' : count} ${describeElement(element, count)}.`;
  const moreWouldNotMatter = compare === 'at-least' ? count >= amount : count > amount;
  if (located.doubt && !moreWouldNotMatter) return review(`${observed} ${located.doubt}`, outlineOf(located));
  return { ...rule(compares(count, compare, amount), observed, outlineOf(located)), elsewhere: count === 0 };
}
