/** @import { Problem } from '../../../../types/records.js' */
/** @import { Child } from '../../utils/dom.js' */
/** @import { IconName } from '../../utils/icons.js' */
import { el } from '../../utils/dom.js';
import { icon } from '../../utils/icons.js';
import { problemNotice } from '../../utils/problem.js';

/** @typedef {'neutral' | 'accent' | 'success' | 'warning' | 'danger' | 'info'} Tone */
/** @typedef {{ label: string, tone: Tone, icon: IconName | 'spinner' }} Status */

/** A status as words and a shape, so that colour is never the only sign. @type {(status: Status) => HTMLElement} */
export function chip(status) {
  return el('span', { class: 'chip', 'data-tone': status.tone }, mark(status.icon), status.label);
}

/** @type {(name: Status['icon']) => Element} */
export function mark(name) {
  return name === 'spinner' ? el('span', { class: 'spinner', 'aria-hidden': true }) : icon(name);
}

/**
 * An unavailable button is `aria-disabled`, because a disabled one would drop the keyboard's focus.
 * @param {{ label: string, control: string, icon?: IconName, kind?: 'primary' | 'small', disabled?: boolean }} look
 * @param {() => void} act
 * @returns {HTMLButtonElement}
 */
export function button({ label, control, icon: iconName, kind, disabled = false }, act) {
  const element = el(
    'button',
    { class: 'button', type: 'button', 'data-control': control, 'aria-disabled': disabled },
    iconName && icon(iconName),
    label,
  );
  if (kind) element.classList.add(`button--${kind}`);
  element.addEventListener('click', () => {
    if (element.getAttribute('aria-disabled') !== 'true') act();
  });
  return element;
}

/** @type {(tone: Tone, problem: Omit<Problem, 'code'>, action?: Child) => HTMLElement} */
export function notice(tone, { message, remedy }, action) {
  return el(
    'div',
    { class: 'notice', 'data-tone': tone },
    icon(tone === 'danger' || tone === 'warning' ? 'alert' : 'info'),
    el('div', { class: 'notice__body' }, el('p', { class: 'notice__title' }, message), el('p', null, remedy)),
    action,
  );
}

/** Stands in for something that failed to load. @type {(error: unknown, load: () => unknown) => HTMLElement} */
export function retryNotice(error, load) {
  const problem = problemNotice(error);
  problem.append(button({ label: 'Try again', control: 'reload', kind: 'small' }, load));
  return problem;
}

/** @type {(url: string, ...children: Child[]) => HTMLElement} */
export function outsideLink(url, ...children) {
  if (!/^https?:\/\//i.test(url)) return el('span', null, ...children);
  return el('a', { href: url, target: '_blank', rel: 'noopener noreferrer' }, ...children);
}
