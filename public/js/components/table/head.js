/** @import { Stage } from '../../../../types/records.js' */
/** @import { State } from '../../../../types/state.js' */
/** @import { Column } from './columns.js' */
/** @import { Context } from './row.js' */
import { el, fill } from '../../utils/dom.js';
import { checkbox } from './cells.js';
import { COLUMN_CONFIGS } from './columns.js';

/** The column headings, rebuilt when the mode changes. */
export class Head {
  element = el('thead');
  #store;
  /** @type {Stage | undefined} */
  #mode;

  /** @param {Context} context */
  constructor({ store }) {
    this.#store = store;
  }

  /** @type {(state: State, mode: Stage) => void} */
  update(state, mode) {
    const columns = COLUMN_CONFIGS[mode];
    if (mode !== this.#mode) fill(this.element, el('tr', null, ...columns.map((column) => this.#heading(column))));
    this.#mode = mode;

    const header = columns[0]?.header;
    const input = this.element.querySelector('input');
    if (!input || typeof header !== 'object') return;
    const [ticked, all] = header.count(state);
    input.checked = all > 0 && ticked === all;
    input.indeterminate = ticked > 0 && ticked < all;
    input.toggleAttribute('disabled', all === 0);
  }

  /** @type {(column: Column) => HTMLElement} */
  #heading({ key, header, width }) {
    const content = typeof header === 'string' ? header : checkbox(header.label, () => header.toggle(this.#store));
    const heading = el('th', { scope: 'col', 'data-column': key }, content);
    heading.style.width = width;
    return heading;
  }
}
