/** @import { Marking, Passage } from './passages.js' */
/** @import { Script } from './script.js' */
import { el, fill } from '../../utils/dom.js';
import { drawPassage, passagesOf } from './passages.js';

/** @typedef {{ element: HTMLElement, passages: Passage[], firstTurn: number, from: number, to: number, height: number }} Sheet */

/** In pixels, as estimated: a sheet is taller than the view, so three of them always cover it. */
const SHEET_HEIGHT = 1400;
const PASSAGE_HEIGHT = 44;
const CHARACTER_HEIGHT = 0.3;

/** A transcript cut into sheets. Only the one in view and its neighbours hold text; the rest are blanks of their height. */
export class Sheets {
  element = el('div');
  /** @type {Sheet[]} */
  #sheets = [];
  /** @type {Marking} */
  #marking = { marks: [], unread: [] };

  /** @param {Script} script */
  constructor(script) {
    for (const passage of passagesOf(script)) {
      const [{ turn, from }] = passage;
      let sheet = this.#sheets.at(-1);
      if (!sheet || sheet.height >= SHEET_HEIGHT) {
        const element = this.element.appendChild(el('div', { class: 'transcript__sheet' }));
        this.#sheets.push((sheet = { element, passages: [], firstTurn: turn, from, to: from, height: 0 }));
      }
      sheet.passages.push(passage);
      sheet.to = passage.at(-1)?.to ?? from;
      sheet.height += PASSAGE_HEIGHT + (sheet.to - from) * CHARACTER_HEIGHT;
    }
    for (const { element, height } of this.#sheets) element.style.height = `${height}px`;
    this.#centreOn(0);
  }

  /** @type {(marking: Marking) => void} */
  mark(marking) {
    this.#marking = marking;
    for (const sheet of this.#sheets) if (sheet.element.hasChildNodes()) this.#draw(sheet);
  }

  /** Draws the text around a height in the scrolled content. @type {(y: number) => void} */
  showHeight(y) {
    this.#centreOn(this.#sheets.findLastIndex(({ element }) => element.offsetTop <= y));
  }

  /** Draws the text around a turn, and gives its element. @type {(turn: number) => HTMLElement | null} */
  showTurn(turn) {
    this.#centreOn(this.#sheets.findLastIndex(({ firstTurn }) => firstTurn <= turn));
    return this.element.querySelector(`[data-turn="${turn}"]`);
  }

  /** @type {(centre: number) => void} */
  #centreOn(centre) {
    const selection = getSelection();
    for (const [index, sheet] of this.#sheets.entries()) {
      const { element } = sheet;
      const wanted = Math.abs(index - centre) <= 1;
      if (wanted === element.hasChildNodes()) continue;
      if (wanted) this.#draw(sheet);
      else if (!selection || selection.isCollapsed || !selection.containsNode(element, true)) {
        element.style.height = `${element.getBoundingClientRect().height || sheet.height}px`;
        fill(element);
      }
    }
  }

  /** @type {(sheet: Sheet) => void} */
  #draw({ element, passages, from, to }) {
    const marks = this.#marking.marks.filter((mark) => mark.from < to && mark.to > from);
    element.style.height = '';
    fill(element, ...passages.map((passage) => drawPassage(passage, { ...this.#marking, marks })));
  }
}
