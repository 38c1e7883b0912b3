/** @import { Complexity, Issue } from '../../../../types/records.js' */
/** @import { Child } from '../../utils/dom.js' */
/** @import { Context, Row } from './row.js' */
import { el } from '../../utils/dom.js';
import { icon } from '../../utils/icons.js';
import { outsideLink } from '../parts/widgets.js';

/** The row's name, which is also the button that unfolds it. @type {(row: Row) => HTMLElement} */
export function requirementTitle({ id, requirement }) {
  return el(
    'button',
    { class: 'row-title', type: 'button', 'data-control': 'expand' },
    icon('chevron-right'),
    el('span', { class: 'row-title__id' }, `${id} `),
    el('span', { class: 'row-title__text', 'data-status': requirement.status }, requirement.text),
  );
}

/** The label widens the target to the whole cell. @type {(label: string, change: (ticked: boolean) => void) => HTMLElement} */
export function checkbox(label, change) {
  const input = el('input', { type: 'checkbox', 'aria-label': label, 'data-control': 'select' });
  input.addEventListener('change', () => change(input.checked));
  return el('label', { class: 'row-check' }, input);
}

/** @type {(level: Complexity | null | undefined) => Child} */
export function complexity(level) {
  return level && el('span', { class: 'complexity', 'data-level': level }, level);
}

/** @type {(issue: Pick<Issue, 'number' | 'url'>, kind: 'Issue' | 'Epic', context: Context) => HTMLElement} */
export function issueLink({ number, url }, kind, { openIssue }) {
  const label = [el('span', { class: kind === 'Issue' ? 'visually-hidden' : undefined }, `${kind} `), `#${number}`];
  if (url) return outsideLink(url, ...label);
  return el(
    'button',
    {
      class: 'issue-link',
      type: 'button',
      'aria-haspopup': 'dialog',
      'data-control': 'issue',
      onclick: () => openIssue(number),
    },
    ...label,
  );
}
