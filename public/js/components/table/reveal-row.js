/** In pixels. It is less than any row's height, so a step never jumps over the row that is sought. */
const STEP = 32;
const MOST_STEPS = 200;

/**
 * Scrolls a long list until one of its rows is built. Unbuilt rows have no known height, so it closes in by steps.
 * @param {HTMLElement} scroller
 * @param {number} index From 0.
 * @param {() => void} paint
 * @returns {HTMLElement | null}
 */
export function revealRow(scroller, index, paint) {
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    paint();
    const rows = /** @type {HTMLElement[]} */ ([...scroller.querySelectorAll('tr.row')]);
    const offset = index - (Number(rows[0]?.getAttribute('aria-rowindex')) - 2);
    if (rows[offset] || rows.length === 0) return rows[offset] ?? null;
    const distance = offset < 0 ? offset : offset - rows.length + 1;
    // The window takes zero for a reset by the browser.
    scroller.scrollTop = Math.max(1, scroller.scrollTop + distance * STEP);
  }
  return null;
}
