import { expect } from '@playwright/test';

const MOST_STOPS = 120;

/** Reaches a control with Tab or Shift+Tab alone, and checks that its focus can be seen. */
export async function tabTo(control) {
  await expect(control).toBeEnabled();
  await expect(control).toBeVisible();
  for (let stop = 0; stop < MOST_STOPS; stop++) {
    const key = await control.evaluate((wanted) => {
      const focused = wanted.ownerDocument.activeElement;
      if (focused === wanted) return null;
      return focused.compareDocumentPosition(wanted) & wanted.DOCUMENT_POSITION_PRECEDING ? 'Shift+Tab' : 'Tab';
    });
    if (!key) return expect(await focusFault(control.page())).toBeNull();
    await control.page().keyboard.press(key);
  }
  throw new Error(`Tab never reached ${control}.`);
}

/** What is wrong with where focus is, or null. */
export function focusFault(page) {
  return page.evaluate(() => {
    const { document, getComputedStyle, innerWidth, innerHeight } = globalThis;
    const focused = document.activeElement;
    if (focused === document.body) return 'Focus is on the body.';
    // A hidden radio or file input is drawn by its label.
    const drawn = focused.matches('.visually-hidden') ? focused.closest('label') : focused;
    const name = focused.outerHTML.slice(0, 160);
    const ringed = [drawn, drawn.parentElement, drawn.closest('tr')].some(
      (node) => node && (getComputedStyle(node).outlineStyle !== 'none' || getComputedStyle(node).boxShadow !== 'none'),
    );
    if (!ringed) return `No focus ring on ${name}`;
    const [box] = drawn.getClientRects();
    const x = (Math.max(box.left, 0) + Math.min(box.right, innerWidth)) / 2;
    const y = (Math.max(box.top, 0) + Math.min(box.bottom, innerHeight)) / 2;
    const top = document.elementFromPoint(x, y);
    return top && (drawn.contains(top) || top.contains(drawn)) ? null : `${top?.className} covers ${name}`;
  });
}
