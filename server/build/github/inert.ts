// Meeting text, made unable to notify people, link or close issues, or pass for a marker.
import { oneLine } from '../../text.ts';

const LIVE = /@|#\d|gh-\d|\/\/|www\.|\/\d|<!--/i;
const BREAK = '\u200b';

/** For an issue's body. Live words become code, so that an agent can still copy an address or a colour exactly. */
export function inertMarkdown(text: string): string {
  return oneLine(text)
    .split(' ')
    .map((word) => (LIVE.test(word) ? code(word) : word.replace(/[\\`*_[\]<>&~|$]/g, '\\$&')))
    .join(' ')
    .replace(/^[#+-]/, '\\$&');
}

/** For titles and for what may end up in a commit message, where code means nothing: an invisible break instead. */
export function inertText(text: string, limit?: number): string {
  return oneLine(oneLine(text).replace(/@|#(?=\d)|gh-(?=\d)|:(?=\/\/)|\/(?=\d)|<(?=!--)/gi, `$&${BREAK}`), limit);
}

export function code(text: string): string {
  const longest = Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length));
  const [fence, space] = ['`'.repeat(longest + 1), longest > 0 ? ' ' : ''];
  return fence + space + oneLine(text).replaceAll('<!--', `<${BREAK}!--`) + space + fence;
}
