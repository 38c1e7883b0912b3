import type { CodeFile } from '../codebase.ts';
import type { SearchIndex } from '../search-index.ts';
import type { Query } from './query.ts';
import { scaled, type Signal } from './signal.ts';

/** The file holds the requirement's words, or declares names made of them. `weightOf` keeps tests from setting the scale. */
export async function wordSignals(
  index: SearchIndex,
  { terms }: Query,
  weightOf: (file: CodeFile) => number,
): Promise<{ words: Signal; symbols: Signal }> {
  const signalOf = (scores: Map<string, number>): Signal => {
    const found = index.files.filter(({ blob }) => scores.has(blob));
    const best = found.reduce((most, file) => Math.max(most, weightOf(file) * (scores.get(file.blob) ?? 0)), 0);
    return scaled(new Map(found.map((file) => [file, Math.min(best, scores.get(file.blob) ?? 0)])));
  };
  return { words: signalOf(await index.search(terms)), symbols: signalOf(await index.searchSymbols(terms)) };
}

/** The files that hold every one of the terms, best first. */
export async function filesHolding(index: SearchIndex, terms: string[]): Promise<CodeFile[]> {
  if (terms.length === 0) return [];
  const each = await Promise.all([...new Set(terms)].map((term) => index.search([term])));
  const total = ({ blob }: CodeFile): number => each.reduce((sum, scores) => sum + (scores.get(blob) ?? 0), 0);
  return index.files.filter(({ blob }) => each.every((scores) => scores.has(blob))).sort((a, b) => total(b) - total(a));
}
