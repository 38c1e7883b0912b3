const WORD = /(?:[^\s"']+|"[^"]*"|'[^']*')+/g;

/**
 * Splits a line at spaces outside quotes. A backslash is only a backslash, as Windows paths need.
 * @param {string} line
 * @returns {string[]}
 */
export function splitWords(line) {
  return (line.match(WORD) ?? []).map((word) => word.replace(/"[^"]*"|'[^']*'/g, (quoted) => quoted.slice(1, -1)));
}

/**
 * The line that splits into these words.
 * @param {readonly string[]} words
 * @returns {string}
 */
export function joinWords(words) {
  return words.map((word) => (/^[^\s"']+$/.test(word) ? word : `"${word.replaceAll('"', `"'"'"`)}"`)).join(' ');
}

/**
 * @param {string} line
 * @returns {string | undefined}
 */
export function quoteMistake(line) {
  return line.replace(WORD, '').trim() ? 'Close the quotation mark.' : undefined;
}
