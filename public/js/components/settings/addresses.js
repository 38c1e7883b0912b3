/**
 * @param {string} text
 * @returns {URL | null}
 */
export function webAddress(text) {
  return /^https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text) : null;
}

/**
 * @param {string} text
 * @returns {string | undefined}
 */
export function addressMistake(text) {
  return webAddress(text) ? undefined : 'Give an address that starts with http:// or https://';
}

/**
 * Whether a path is absolute, or climbs out with `..`.
 * @param {string} path
 * @returns {boolean}
 */
export function leavesRepository(path) {
  return /^([\\/]|[a-z]:)|(^|[\\/])\.\.([\\/]|$)/i.test(path);
}
