/** @import { Draft } from '../../../../types/state.js' */
/** @import { Sheets } from './sheets.js' */
import { button } from '../parts/widgets.js';

/** Room for the button beside and below the selection, in pixels. */
const BUTTON = { width: 180, height: 44 };

/** Offers to add the selected words as a requirement. The arrow keys select whole cues, and Enter adds them. */
export class QuotePicker {
  element = button({ label: 'Add as requirement', control: 'add-selection', icon: 'plus', kind: 'primary' }, () =>
    this.#add(),
  );
  #scroller;
  #sheets;
  #onAdd;
  /** @type {{ anchor: number, head: number } | null} */
  #cursor = null;

  /** @param {{ scroller: HTMLElement, sheets: Sheets, signal: AbortSignal, onAdd: (quotes: Draft['quotes']) => void }} options */
  constructor({ scroller, sheets, signal, onAdd }) {
    this.#scroller = scroller;
    this.#sheets = sheets;
    this.#onAdd = onAdd;
    this.element.hidden = true;
    // A press would otherwise clear the selection before the click arrives.
    this.element.addEventListener('mousedown', (event) => event.preventDefault());
    document.addEventListener('selectionchange', () => this.#offer(), { signal });
    scroller.addEventListener('keydown', (event) => this.#onKey(event), { signal });
  }

  /** @returns {void} */
  #offer() {
    const last = this.#selected().at(-1);
    this.element.hidden = !last;
    if (!last) return;
    const scroller = this.#scroller;
    const view = scroller.getBoundingClientRect();
    const end = [...last.range.getClientRects()].at(-1) ?? view;
    const floor = Math.min(view.bottom, innerHeight) - BUTTON.height;
    const top = end.bottom < floor ? end.bottom + 6 : end.top - BUTTON.height;
    this.element.style.top = `${top - view.top + scroller.scrollTop}px`;
    this.element.style.left = `${Math.max(0, Math.min(end.left - view.left, scroller.clientWidth - BUTTON.width))}px`;
  }

  /** @returns {void} */
  #add() {
    const quotes = this.#selected().map(({ turn, text }) => ({ turn, text }));
    if (quotes.length === 0) return;
    getSelection()?.removeAllRanges();
    this.#onAdd(quotes);
  }

  /** The selection, cut to each cue that it touches. @returns {{ turn: number, text: string, range: Range }[]} */
  #selected() {
    const selection = getSelection();
    if (!selection || selection.isCollapsed || !this.#scroller.contains(selection.anchorNode)) return [];
    const whole = selection.getRangeAt(0);
    return this.#cues().flatMap((cue) => {
      if (!whole.intersectsNode(cue)) return [];
      const range = new Range();
      range.selectNodeContents(cue);
      if (cue.contains(whole.startContainer)) range.setStart(whole.startContainer, whole.startOffset);
      if (cue.contains(whole.endContainer)) range.setEnd(whole.endContainer, whole.endOffset);
      const text = range.toString().trim();
      return text ? [{ turn: Number(cue.getAttribute('data-turn')), text, range }] : [];
    });
  }

  /** @type {(event: KeyboardEvent) => void} */
  #onKey(event) {
    if (event.target !== this.#scroller) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step && event.key !== 'Enter') return;
    event.preventDefault();
    if (step) this.#move(step, event.shiftKey);
    else this.#add();
  }

  /** @type {(step: number, extending: boolean) => void} */
  #move(step, extending) {
    const selected = this.#selected().map(({ turn }) => turn);
    const cursor = this.#cursor && selected.includes(this.#cursor.head) ? this.#cursor : null;
    const from = cursor?.head ?? selected.at(-1);
    const head = from === undefined ? this.#firstInView() : from + step;
    const headCue = this.#sheets.showTurn(Math.max(0, head));
    const anchor = extending ? (cursor?.anchor ?? selected[0] ?? head) : head;
    const anchorCue = this.#scroller.querySelector(`[data-turn="${anchor}"]`);
    if (!headCue || !anchorCue) return;
    this.#cursor = { anchor, head };
    const [first, last] = anchor <= head ? [anchorCue, headCue] : [headCue, anchorCue];
    getSelection()?.setBaseAndExtent(first, 0, last, last.childNodes.length);
    headCue.scrollIntoView({ block: 'nearest' });
  }

  /** @returns {number} */
  #firstInView() {
    const { top } = this.#scroller.getBoundingClientRect();
    return Number(
      this.#cues()
        .find((cue) => cue.getBoundingClientRect().bottom >= top)
        ?.getAttribute('data-turn') ?? 0,
    );
  }

  /** @returns {Element[]} */
  #cues() {
    return [...this.#scroller.querySelectorAll('[data-turn]')];
  }
}
