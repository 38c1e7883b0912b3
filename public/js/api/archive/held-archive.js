// The exported run that this tab has read. It is kept in memory only.
import { ApiError } from '../api-error.js';

/** @import { RunEvent } from '../../../../types/events.js' */
/** @typedef {{ id: string, events: RunEvent[], answer(method: string, path: string): Response }} HeldArchive */

/** No run on a server has an id that starts so. */
export const COPY_PREFIX = 'copy-';

/** @type {HeldArchive | null} */
let held = null;

/** @type {(archive: HeldArchive) => void} */
export function holdArchive(archive) {
  held = archive;
}

/** @type {(id: string | null | undefined) => HeldArchive | null} */
export function heldArchive(id) {
  return held && held.id === id ? held : null;
}

/** @returns {ApiError} */
export function readOnlyRefusal() {
  const remedy = 'To change the run, import it into a running Meetloop.';
  return new ApiError({ code: 'read-only', message: 'This is a read-only copy.', remedy });
}

/** @returns {ApiError} */
export function copyGone() {
  const remedy = 'Open the exported file again from the list of runs.';
  return new ApiError({ code: 'copy-gone', message: 'A read-only copy lasts only until the page reloads.', remedy });
}
