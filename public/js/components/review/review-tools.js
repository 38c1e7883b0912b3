/** @import { State } from '../../../../types/state.js' */
/** @import { Context } from '../table/row.js' */
import { el } from '../../utils/dom.js';
import { runningJobs } from '../../utils/selectors.js';
import { button } from '../parts/widgets.js';
import { editAtOnce, startAdding, startMerging } from './drafts.js';

/** Meet's tools: Undo, Merge and Add. */
export class ReviewTools {
  element;
  #context;
  #buttons;
  #undoing = false;

  /**
   * @param {Context} context
   * @param {AbortSignal} signal
   */
  constructor(context, signal) {
    const { store } = context;
    const merge = () =>
      store.getState().review.mergeIds ? startMerging(store) : store.setState({ review: { mergeIds: [] } });
    this.#context = context;
    this.#buttons = {
      undo: button({ label: 'Undo', control: 'undo' }, () => void this.#undo()),
      merge: button({ label: 'Merge', control: 'merge' }, merge),
      cancel: button({ label: 'Cancel', control: 'cancel-merge' }, () => {
        store.setState({ review: { mergeIds: null } });
        this.#buttons.merge.focus();
      }),
      add: button({ label: 'Add', control: 'add', icon: 'plus' }, () => startAdding(store)),
    };
    this.#buttons.undo.setAttribute('aria-keyshortcuts', 'Control+Z Meta+Z');
    this.element = el('div', { class: 'toolbar__actions' }, ...Object.values(this.#buttons));
    document.addEventListener('keydown', (event) => this.#undoByKey(event), { signal });
  }

  /** @type {(state: State) => void} */
  update(state) {
    const { undo, mergeIds } = state.review;
    const buttons = this.#buttons;
    const busy = runningJobs(state, 'meet').length > 0;
    const mergeable = (mergeIds ?? state.requirementRecords).length > 1;
    const chosen = mergeable ? `Merge ${mergeIds?.length} requirements` : 'Choose two or more';
    patch(buttons.undo, undo ? `Undo: ${undo}` : 'Undo', !busy && undo !== null);
    patch(buttons.merge, mergeIds ? chosen : 'Merge', !busy && mergeable);
    buttons.merge.classList.toggle('button--primary', mergeIds !== null && mergeable);
    buttons.cancel.hidden = !mergeIds;
    buttons.undo.hidden = buttons.add.hidden = mergeIds !== null;
  }

  /** @returns {void} */
  focus() {
    this.#buttons.add.focus({ preventScroll: true });
  }

  /** @returns {Promise<void>} */
  async #undo() {
    const label = this.#context.store.getState().review.undo;
    if (!label || this.#undoing) return;
    this.#undoing = true;
    await editAtOnce(this.#context, { action: 'undo', label });
    this.#undoing = false;
  }

  /** @type {(event: KeyboardEvent) => void} */
  #undoByKey(event) {
    const { key, ctrlKey, metaKey, shiftKey, altKey, repeat, target } = event;
    if (key?.toLowerCase() !== 'z' || !(ctrlKey || metaKey) || shiftKey || altKey || repeat) return;
    const inField = target instanceof Element && target.matches('textarea, input:not([type="checkbox"])');
    if (inField || this.#context.store.getState().ui.shownStage !== 'meet') return;
    event.preventDefault();
    void this.#undo();
  }
}

/** @type {(element: HTMLElement, label: string, usable: boolean) => void} */
function patch(element, label, usable) {
  if (element.textContent !== label) element.textContent = label;
  element.setAttribute('aria-disabled', String(!usable));
}
