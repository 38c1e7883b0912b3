import { decodeHTML } from 'entities';
import { termsOf } from '../terms.ts';

interface Word {
  text: string;
  terms: Term[];
}

interface Term {
  text: string;
  /** In the text being counted; zero between texts. */
  count: number;
}

const SLOTS = 1 << 17;
const MAX_TERMS = 200_000;
const IN_WORD = Uint8Array.from({ length: 128 }, (_, code) => Number(/\w/.test(String.fromCharCode(code))));

/**
 * Counts the terms that `termsOf` finds, several times faster. Source code repeats its words, so each distinct word is
 * split and stemmed once, and recognised afterwards by a hash, without making a string of it.
 */
export class TermCounter {
  readonly #words = new Array<Word | undefined>(SLOTS);
  readonly #terms = new Map<string, Term>();

  count(source: string): [term: string, count: number][] {
    if (this.#terms.size > MAX_TERMS) {
      this.#terms.clear();
      this.#words.fill(undefined);
    }
    const text = source.includes('&') ? decodeHTML(source) : source;
    const found: Term[] = [];
    let start = 0;
    let hash = 0;
    for (let end = 0; end <= text.length; end += 1) {
      const code = end < text.length ? text.charCodeAt(end) : 0;
      if (code > 127 || IN_WORD[code] === 1) {
        hash = Math.imul(hash ^ code, 0x9e3779b1);
        continue;
      }
      if (end > start) {
        let word = this.#words[hash >>> 15];
        if (word === undefined || word.text.length !== end - start || !text.startsWith(word.text, start)) {
          word = this.#words[hash >>> 15] = this.#learn(text.slice(start, end));
        }
        for (const term of word.terms) if (term.count++ === 0) found.push(term);
      }
      start = end + 1;
      hash = 0;
    }
    const counts = found.map(({ text, count }): [string, number] => [text, count]);
    for (const term of found) term.count = 0;
    return counts;
  }

  #learn(slice: string): Word {
    // A slice keeps its whole file in memory. Slicing a joined string makes V8 copy it first.
    const text = ` ${slice}`.slice(1);
    const terms = termsOf(text).map((name) => {
      let term = this.#terms.get(name);
      if (!term) this.#terms.set(name, (term = { text: name, count: 0 }));
      return term;
    });
    return { text, terms };
  }
}
