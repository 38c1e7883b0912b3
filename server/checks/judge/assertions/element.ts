import type { Assertion } from '../../../../types/checks.js';
import type { Located } from '../../observation.ts';
import { capitalise, theElement } from '../../sentence.ts';
import { rule, type Ruling } from '../finding.ts';
import { outlineOf, ruleMissing, ruleNoPlace } from '../single-out.ts';

export function judgeElement({ element, shown }: Extract<Assertion, { kind: 'element' }>, located: Located): Ruling {
  if (located.matches.length > 0)
    return rule(shown, `${capitalise(theElement(element))} is shown.`, outlineOf(located));
  if (!shown && located.lacks) return ruleNoPlace(element, located);
  const missing = ruleMissing(element, located);
  return !shown && missing.verdict === 'fail' ? rule(true, missing.observed, missing.selector) : missing;
}
