/** @type {Map<string, string>} */
const entered = new Map();

/**
 * Keeps what the user enters in a control, and puts it back in that control's successor. A row's forms go whenever
 * the row is redrawn, closes or scrolls away.
 * @param {string} key Names the run, the row and the control.
 * @param {HTMLInputElement | HTMLSelectElement} control
 * @returns {{ restored: boolean, forget(): void }}
 */
export function keepInput(key, control) {
  const kept = entered.get(key);
  if (kept !== undefined) control.value = kept;
  control.addEventListener('input', () => entered.set(key, control.value));
  return { restored: kept !== undefined, forget: () => void entered.delete(key) };
}
