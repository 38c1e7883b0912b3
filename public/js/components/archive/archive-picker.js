/** @import { HistoryActions } from '../../../../types/api.js' */
import { attempt } from '../../utils/attempt.js';
import { el } from '../../utils/dom.js';
import { icon } from '../../utils/icons.js';

/**
 * A button that opens an exported run. `take` does the same for a dropped file.
 * @param {{ openArchive: HistoryActions['openArchive'], problems: HTMLElement }} options
 * @returns {{ element: HTMLElement, take(file: File): void }}
 */
export function archivePicker({ openArchive, problems }) {
  const button = el('button', { class: 'button', type: 'button' }, icon('upload'), 'Open an exported run');
  /** @type {(file: File) => Promise<void>} */
  const take = async (file) => {
    await attempt({ button, problems }, () => openArchive(file));
    // A file can be dropped far above the place where its refusal shows.
    problems.firstElementChild?.scrollIntoView({ block: 'nearest' });
  };
  // It stays out of the page, so that the landing screen has one file field: the transcript's.
  const input = el('input', { type: 'file', accept: '.json,application/json' });
  button.onclick = () => input.click();
  input.onchange = () => {
    const file = input.files?.[0];
    input.value = '';
    if (file) void take(file);
  };
  return { element: button, take };
}

/** Tells an exported run from a transcript. @type {(file: File) => Promise<boolean>} */
export async function isArchive(file) {
  const start = await file
    .slice(0, 100)
    .text()
    .catch(() => '');
  return start.includes('"meetloop-run"');
}
