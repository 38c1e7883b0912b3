/** @import { Child } from '../../utils/dom.js' */
import { fill } from '../../utils/dom.js';
import { findControl } from '../parts/view.js';

/**
 * Replaces some controls. Focus stays on its control or, if that is gone, moves to the first that is left.
 * @param {HTMLElement} root
 * @param {...Child} children
 * @returns {void}
 */
export function redraw(root, ...children) {
  const focused = root.contains(document.activeElement) && document.activeElement?.getAttribute('data-control');
  fill(root, ...children);
  if (focused) (findControl(root, focused) ?? root.querySelector('button'))?.focus({ preventScroll: true });
}
