/** A word list, ready to be looked for as whole words in any case. */
export interface Phrases {
  /** For building larger patterns. */
  source: string;
  has(text: string): boolean;
  is(text: string): boolean;
  begins(text: string): boolean;
  /** What follows the phrase that begins the text, or null when none does. */
  after(text: string): string | null;
}

/**
 * Compiles a comma-separated list. `(a|b)` is a choice and `[a|b]` an optional word. Apostrophes may be missing, as
 * they are in chat.
 *
 * @example phrases("let's, we [really] (need|have) to").after('we need to add a map') // 'add a map'
 */
export function phrases(list: string): Phrases {
  const entries = list.split(',').map((entry) => entry.trim().replace(/\s+/g, ' '));
  const longestFirst = entries.filter(Boolean).sort((a, b) => wordCount(b) - wordCount(a));
  const source = `(?:${longestFirst.map(toPattern).join('|')})(?![\\w'-])`;
  const anywhere = new RegExp(`(?<![\\w'-])${source}`, 'i');
  const whole = new RegExp(`^${source}$`, 'i');
  const first = new RegExp(`^${source}[\\s,:;.!?–—-]*`, 'i');
  return {
    source,
    has: (text) => anywhere.test(text),
    is: (text) => whole.test(text),
    begins: (text) => first.test(text),
    after(text) {
      const match = first.exec(text);
      return match && text.slice(match[0].length);
    },
  };
}

/** Removes any run of the phrases from the front of the text. */
export function skipLeading(list: Phrases, text: string): string {
  let rest = text;
  for (let next = list.after(rest); next !== null; next = list.after(rest)) rest = next;
  return rest;
}

function wordCount(entry: string): number {
  return entry.replace(/\(([^|)]*)[^)]*\)/g, '$1').split(' ').length;
}

function toPattern(entry: string): string {
  return (
    entry
      .replaceAll('(', '(?:')
      .replace(/\[([^\]]+)\] /g, '(?:(?:$1) )?')
      .replace(/ \[([^\]]+)\]/g, '(?: (?:$1))?')
      // Without their apostrophes, "we'll" and "we're" are other words.
      .replace(/(?<!we)'|'(?!ll|re)/g, "'?")
  );
}
