import { el } from '../utils/dom.js';
import { send } from './http.js';

// Some browsers read the blob only once the user has said where to save it.
const KEEP_DOWNLOAD_MS = 60_000;

/**
 * A plain link could not carry the token.
 * @param {string} path
 * @param {string} name For a page on another origin, which may not read the server's own name for the file.
 * @returns {Promise<void>}
 */
export async function download(path, name) {
  const response = await send(path);
  const named = /filename="([^"]+)"/.exec(response.headers.get('Content-Disposition') ?? '')?.[1];
  const href = URL.createObjectURL(await response.blob());
  el('a', { href, download: named ?? name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_DOWNLOAD_MS);
}
