import type { Assertion } from '../../../../types/checks.js';
import type { SeenElement } from '../../observation.ts';
import { capitalise, describeAssertion, theElement } from '../../sentence.ts';
import { review, rule, type Ruling } from '../finding.ts';

export function judgeField(wanted: Extract<Assertion, { kind: 'field' }>, { field, focused }: SeenElement): Ruling {
  if (!field && (wanted.required ?? wanted.value) !== undefined)
    return review(`${capitalise(theElement(wanted.element))} is not a form field.`);
  const seen = {
    required: wanted.required === undefined ? undefined : field?.required,
    value:
      wanted.value === undefined ? undefined : (field?.values.find((one) => one === wanted.value) ?? field?.values[0]),
    focused: wanted.focused === undefined ? undefined : focused,
  };
  const holds = seen.required === wanted.required && seen.value === wanted.value && seen.focused === wanted.focused;
  return rule(holds, `${capitalise(describeAssertion({ ...wanted, ...seen }))}.`);
}
