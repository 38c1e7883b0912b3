/** @import { Child } from '../../utils/dom.js' */
import { el } from '../../utils/dom.js';
import { outsideLink } from './widgets.js';

const FENCE = /^\s*(`{3,})[^`]*$/;
const HEADING = /^#{1,6}\s+/;
const ITEM = /^\s*(?:[-*]|\d+\.)\s+(?:\[[ x]\]\s+)?/;
const QUOTE = /^>\s?/;
const INLINE =
  /\\(?<escaped>[!-/:-@[-`{-~])|(?<ticks>`+)(?!`)(?<code>.*?[^`])\k<ticks>(?!`)|\*\*(?<bold>.+?)\*\*|\[(?<label>(?<span>`+)(?!`).*?[^`]\k<span>|[^[\]]+)\]\((?<url>[^\s)]+)\)/g;

/**
 * The Markdown that Meetloop's issues use, built as elements. Anything else, markup included, stays text.
 * @param {string} source
 * @returns {HTMLElement[]}
 */
export function markdown(source) {
  const lines = source.split(/\r?\n/);
  let next = 0;
  /** @type {(belongs: (line: string) => boolean) => string[]} */
  const take = (belongs) => {
    const start = next;
    while (next < lines.length && belongs(lines[next] ?? '')) next++;
    return lines.slice(start, next);
  };

  const blocks = [];
  while (next < lines.length) {
    const first = lines[next++] ?? '';
    const fence = FENCE.exec(first)?.[1];
    if (fence) {
      blocks.push(el('pre', null, take((line) => !line.trim().startsWith(fence)).join('\n')));
      next++;
    } else if (HEADING.test(first)) {
      blocks.push(el('h3', null, ...inline(first.replace(HEADING, ''))));
    } else if (ITEM.test(first)) {
      const items = [first, ...take((line) => ITEM.test(line))].map((line) => line.replace(ITEM, ''));
      blocks.push(
        el(/^\s*\d/.test(first) ? 'ol' : 'ul', null, ...items.map((item) => el('li', null, ...inline(item)))),
      );
    } else if (QUOTE.test(first)) {
      const quoted = [first, ...take((line) => QUOTE.test(line))].map((line) => line.replace(QUOTE, ''));
      blocks.push(el('blockquote', null, ...inline(quoted.filter(Boolean).join('\n'))));
    } else if (first.trim()) {
      blocks.push(el('p', null, ...inline([first, ...take(isProse)].join('\n'))));
    }
  }
  return blocks;
}

/** @type {(line: string) => boolean} */
function isProse(line) {
  return line.trim() !== '' && ![FENCE, HEADING, ITEM, QUOTE].some((start) => start.test(line));
}

/** @type {(text: string) => Child[]} */
function inline(text) {
  /** @type {Child[]} */
  const parts = [];
  let end = 0;
  for (const match of text.matchAll(INLINE)) {
    const { escaped, code, bold, label = '', url } = match.groups ?? {};
    parts.push(
      text.slice(end, match.index),
      escaped,
      code && el('code', null, code.replace(/^ (.+) $/, '$1')),
      bold && el('strong', null, ...inline(bold)),
      url && outsideLink(url, ...inline(label)),
    );
    end = match.index + match[0].length;
  }
  return [...parts, text.slice(end)];
}
