/** @import { Context } from '../table/row.js' */
import { el } from '../../utils/dom.js';
import { explain } from '../../utils/problem.js';
import { button } from '../parts/widgets.js';

/** Opens a requirement's trace, whose code is loaded on first use. @type {(id: string, context: Context) => void} */
export function showTrace(id, context) {
  const run = context.store.getState().run.id;
  import('./trace-dialog.js')
    .then(({ openTrace }) => context.store.getState().run.id === run && openTrace(id, context))
    .catch((error) => context.bus.emit('toast:show', { type: 'error', ...explain(error) }));
}

/** @type {(id: string, context: Context) => HTMLElement} */
export function traceButton(id, context) {
  const element = button({ label: 'Show the whole trace', control: 'trace', icon: 'commit', kind: 'small' }, () =>
    showTrace(id, context),
  );
  element.setAttribute('aria-haspopup', 'dialog');
  element.setAttribute('aria-keyshortcuts', 't');
  return el('div', { class: 'details__trace' }, element);
}
