import type { Column, IndexStore, StoredBlob } from '../index-store.ts';

/** The usual BM25 constants, which FTS5 uses too. */
const K1 = 1.2;
const B = 0.75;
const MAX_REMEMBERED_TERMS = 500;

/**
 * BM25 over the blobs of one commit. FTS5's own `bm25()` counts every row, so its scores would depend on which other
 * commits happen to have been analyzed.
 */
export class Scorer {
  readonly #store: IndexStore;
  readonly #column: Column;
  readonly #blobs: Map<number, StoredBlob>;
  readonly #averageLength: number;
  readonly #remembered = new Map<string, [blob: string, score: number][]>();

  constructor(store: IndexStore, column: Column, blobs: StoredBlob[]) {
    this.#store = store;
    this.#column = column;
    this.#blobs = new Map(blobs.map((blob) => [blob.id, blob]));
    this.#averageLength = [...this.#blobs.values()].reduce((sum, blob) => sum + blob[column], 0) / this.#blobs.size;
  }

  /** The score, higher for better, of each blob that holds any of the terms. */
  score(terms: string[]): Map<string, number> {
    const scores = new Map<string, number>();
    for (const term of terms) {
      for (const [blob, score] of this.#remembered.get(term) ?? this.#scoreTerm(term)) {
        scores.set(blob, (scores.get(blob) ?? 0) + score);
      }
    }
    return scores;
  }

  #scoreTerm(term: string): [string, number][] {
    const weights: [string, number][] = [];
    for (const [id, count] of this.#store.counts(this.#column, term)) {
      const stored = this.#blobs.get(id);
      if (!stored) continue;
      const lengthFactor = 1 - B + (B * stored[this.#column]) / this.#averageLength;
      weights.push([stored.blob, (count * (K1 + 1)) / (count + K1 * lengthFactor)]);
    }
    const rarity = Math.max(1e-6, Math.log((this.#blobs.size - weights.length + 0.5) / (weights.length + 0.5)));
    for (const weight of weights) weight[1] *= rarity;
    if (this.#remembered.size >= MAX_REMEMBERED_TERMS) this.#remembered.clear();
    this.#remembered.set(term, weights);
    return weights;
  }
}
