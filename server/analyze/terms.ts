import { decodeHTML } from 'entities';
import { stemmer } from 'stemmer';

const WORD = /\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Lo}+|\p{N}+/gu;
const INSIDE_WORD = /\p{L}\p{Ll}|\p{N}\p{N}/u;
const STOP_WORDS = new Set(
  `a an and are as at be but by can do for from has have if in instead into is it its let must need needs no not of on or
  our s shall should so t that the their them then there they this to us was we when which will with would you your`.split(
    /\s+/,
  ),
);
const MAX_STEMS = 100_000;
const stems = new Map<string, string>();

/** The words that text is searched by: identifiers split, entities decoded, stemmed. Changing this outdates the index. */
export function termsOf(text: string): string[] {
  const terms: string[] = [];
  for (const word of (text.includes('&') ? decodeHTML(text) : text).match(WORD) ?? []) {
    const term = stems.get(word) ?? stem(word);
    if (term) terms.push(term);
  }
  return terms;
}

function stem(word: string): string {
  const lower = word.toLowerCase();
  const term = STOP_WORDS.has(lower) || lower.length > 40 ? '' : stemmer(lower);
  if (stems.size >= MAX_STEMS) stems.clear();
  stems.set(word, term);
  return term;
}

export interface TermHit {
  term: string;
  start: number;
  end: number;
}

/** Where the terms stand in a text. It looks only at words that begin like one, which is far quicker than `termsOf`. */
export function findTerms(text: string, terms: string[]): TermHit[] {
  if (terms.length === 0) return [];
  // Stemming may change a word's last letter, as from "copy" to "copi".
  const beginnings = terms.map((term) => (term.length > 2 ? term.replace(/[eil]$/, '') : term));
  const wordAt = new RegExp(WORD.source, 'uy');
  const hits: TermHit[] = [];
  for (const { index: start } of text.matchAll(new RegExp(beginnings.join('|'), 'gi'))) {
    if (INSIDE_WORD.test(text.charAt(start - 1) + text.charAt(start))) continue;
    wordAt.lastIndex = start;
    const word = wordAt.exec(text)?.[0] ?? '';
    const term = stems.get(word) ?? stem(word);
    if (terms.includes(term)) hits.push({ term, start, end: start + word.length });
  }
  return hits;
}
