import type { CodeFile } from '../codebase.ts';

/** How strongly one kind of clue points to each file, from 0 to 1. Files that it says nothing about are left out. */
export type Signal = Map<CodeFile, number>;

export function addTo<Key>(scores: Map<Key, number>, key: Key, amount: number): void {
  scores.set(key, (scores.get(key) ?? 0) + amount);
}

/** Scales scores so that the best is 1. If even the best is below `floor`, it is a weak clue and stays below 1. */
export function scaled(scores: Map<CodeFile, number>, floor = 0): Signal {
  let best = floor;
  for (const score of scores.values()) best = Math.max(best, score);
  for (const [file, score] of scores) scores.set(file, best && score / best);
  return scores;
}
