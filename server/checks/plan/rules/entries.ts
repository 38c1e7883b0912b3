import type { Assertion, Locator, Step } from '../../../../types/checks.js';
import { addEntries, ITEM, sampleEntries } from '../actions.ts';
import { FIELD_NOUN, isList } from '../elements.ts';
import { firstMatch, MUST, NOT, PERSON } from '../grammar.ts';
import type { Context, Reading } from '../reading.ts';
import { withRole } from '../tree.ts';

const ITEMS = `(?:(?:my|the|our|your|their) )?${ITEM}s`;
const RELOAD = `(?:an? (?:page |browser )?|${PERSON} )?(?:reload|refresh)(?:e?s|ing)?(?: the (?:page|browser))?`;
const [FIRST = '', SECOND = ''] = sampleEntries(2);
const entry = (name: string): Locator => ({ role: 'listitem', name, match: 'part' });

/** How a list that grows from one box treats its entries: where they go, whether they last, blanks and repeats. */
export function entriesRule(clause: string, context: Context): Reading[] | null {
  if (!isList(context)) return null;
  const { edge } =
    firstMatch(clause, [
      `(?:an? |the )?new(?:est|ly added)? ${ITEM}s? (?:${MUST} )?(?:go(?:es)?|appears?|lands?|shows? up|(?:is|are|be|gets?) added) (?:to|at|on) the (?<edge>top|bottom|end|start) of the list`,
    ]) ?? {};
  if (edge) {
    const order = /top|start/i.test(edge) ? [SECOND, FIRST] : [FIRST, SECOND];
    return after(addEntries([FIRST, SECOND], context), { kind: 'order', elements: order.map(entry) });
  }
  const lasts = firstMatch(clause, [
    `${ITEMS} (?:${MUST} )?(?:(?:are still|still be) there|persist|remain|stay|(?:are|be) (?:kept|saved|remembered)) (?:after|across|on|when) ${RELOAD}`,
    `${ITEMS} (?:${MUST} )?survive ${RELOAD}`,
    `${RELOAD} (?:(?:${MUST} )?keeps?|${NOT} (?:lose|clear|wipe)) ${ITEMS}`,
  ]);
  if (lasts)
    return after([...addEntries([FIRST], context), { kind: 'reload' }], {
      kind: 'element',
      element: entry(FIRST),
      shown: true,
    });
  const blank = firstMatch(clause, [
    `(?:pressing|hitting) enter (?:on|in|with) (?:an?|the) (?:empty|blank) ${FIELD_NOUN} (?:${NOT} (?:add|create) (?:an? ${ITEM}|anything)|(?:${MUST} )?adds? nothing)`,
    `${PERSON} (?:${NOT} be able to|can't|cannot) add (?:an? )?(?:empty|blank) ${ITEM}s?`,
    `(?:empty|blank) ${ITEM}s (?:${NOT}|can't|cannot) (?:be )?(?:added|allowed|created)`,
  ]);
  if (blank && withRole(context.page?.nodes, ['listitem']).length === 0) {
    const steps: Step[] = /enter/i.test(clause)
      ? [{ kind: 'press', key: 'Enter', element: { role: 'textbox' } }]
      : addEntries([''], context);
    // A box that adds nothing at all would meet this too.
    const works = after(addEntries([FIRST], context), { kind: 'element', element: entry(FIRST), shown: true });
    return [
      ...after(steps, { kind: 'count', element: { role: 'listitem' }, compare: 'exactly', amount: 0 }),
      ...works.map((reading) => ({ ...reading, tentative: true })),
    ];
  }
  const once = firstMatch(clause, [
    `${PERSON} (?:${NOT} be able to|can't|cannot) add (?:the same ${ITEM} twice|(?:a )?duplicate ${ITEM}s?)`,
    `(?:prevent|reject|block|no|don't allow) duplicate ${ITEM}s`,
  ]);
  return once
    ? after(addEntries([FIRST, FIRST], context), {
        kind: 'count',
        element: entry(FIRST),
        compare: 'exactly',
        amount: 1,
      })
    : null;
}

function after(steps: Step[], assertion: Assertion): Reading[] {
  return [{ steps, assertion }];
}
