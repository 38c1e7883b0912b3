import { decodeHTML } from 'entities';
import { termsOf } from '../terms.ts';

interface Term {
  text: string;
  /** In the text being counted; zero between texts. */
  count: number;
}

const SLOT_BITS = 17;
const MAX_TERMS = 200_000;
const IN_WORD = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(byte > 127 || /\w/.test(String.fromCharCode(byte))),
);

/**
 * Counts the terms that `termsOf` finds, faster. Source code repeats its words, so each distinct word is split and
 * stemmed once, and recognised afterwards by two 32-bit hashes, without making a string of it.
 */
export class TermCounter {
  readonly #hashes = new Int32Array(2 << SLOT_BITS);
  readonly #words = new Array<Term[] | undefined>(1 << SLOT_BITS).fill(undefined);
  readonly #terms = new Map<string, Term>();

  count(text: string): [term: string, count: number][] {
    if (this.#terms.size > MAX_TERMS) {
      this.#terms.clear();
      this.#words.fill(undefined);
    }
    // The final space ends the last word.
    const found = this.#scan(Buffer.from(`${text.includes('&') ? decodeHTML(text) : text} `));
    const counts = found.map((term): [string, number] => [term.text, term.count]);
    for (const term of found) term.count = 0;
    return counts;
  }

  #scan(bytes: Buffer): Term[] {
    const hashes = this.#hashes;
    const found: Term[] = [];
    for (let end = 0, { length } = bytes; end < length; end += 1) {
      let byte = bytes[end] ?? 0;
      if (IN_WORD[byte] === 0) continue;
      const start = end;
      let first = 0;
      let second = 0;
      for (; IN_WORD[byte] === 1; byte = bytes[++end] ?? 0) {
        first = Math.imul(first ^ byte, 0x9e3779b1);
        second = Math.imul((second ^ (second >>> 15)) + byte, 0x01000193);
      }
      const slot = first >>> (32 - SLOT_BITS);
      let terms = this.#words[slot];
      if (terms === undefined || hashes[2 * slot] !== first || hashes[2 * slot + 1] !== second) {
        terms = this.#words[slot] = this.#learn(bytes.toString('utf8', start, end));
        hashes[2 * slot] = first;
        hashes[2 * slot + 1] = second;
      }
      for (const term of terms) if (term.count++ === 0) found.push(term);
    }
    return found;
  }

  #learn(word: string): Term[] {
    return termsOf(word).map((text) => {
      let term = this.#terms.get(text);
      if (!term) this.#terms.set(text, (term = { text, count: 0 }));
      return term;
    });
  }
}
