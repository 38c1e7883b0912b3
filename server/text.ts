/** The name of the engines that need no account. */
export const BUILT_IN = 'built-in';

/** `count(2, 'gap')` is "2 gaps". */
export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount} ${amount === 1 ? noun : plural}`;
}

/** Text on one line, cut to `limit` characters. */
export function oneLine(text: string, limit = Infinity): string {
  const line = text.replace(/\s+/g, ' ').trim();
  if (line.length <= limit) return line;
  // The cut may fall between the two halves of a character.
  const kept = line.slice(0, limit - 1).replace(/\p{Cs}$/u, '');
  return `${kept.trimEnd()}…`;
}

/**
 * Text that can only be read, for a terminal, a report or a commit. Controls other than tabs and line ends, and what
 * is no character at all, show as a replacement mark. The marks that reorder the text around them are left out.
 */
export function printable(text: string): string {
  return text
    .replace(/\r\n?|[\u2028\u2029]/g, '\n')
    .replace(/[^\P{Cc}\n\t]|[\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD')
    .replace(/[\u202A-\u202E\u2066-\u2069]/g, '');
}

/** JSON that is printable and loses nothing: what `printable` would change is written by its number. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[\x7F-\x9F\u2028-\u202E\u2066-\u2069\uFFFE\uFFFF]/g,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Seconds as `m:ss`, or `h:mm:ss`. */
export function clock(seconds: number): string {
  const whole = Math.max(0, Math.floor(seconds));
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const two = (part: number): string => String(part).padStart(2, '0');
  return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(whole % 60)}`;
}

export function shortCommit(commit: string): string {
  return commit.slice(0, 7);
}

/** Undefined if the text is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
