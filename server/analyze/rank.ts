import type { FileRole } from '../checks/wording/file-role.ts';
import type { CodeFile } from './codebase.ts';

/** One reason to think that a file matters, from 0 to 1, and how much that reason counts. */
export interface Signal {
  weight: number;
  score(file: CodeFile): number;
}

export interface RankedFile {
  file: CodeFile;
  /** 0 when nothing points to the file. */
  score: number;
}

/** A change is made in the product; its tests and documents only follow. */
const ROLE_WEIGHTS: Record<FileRole, number> = { product: 1, config: 0.5, test: 0.4, document: 0.4, skipped: 0 };

export function rankFiles(files: CodeFile[], signals: Signal[]): RankedFile[] {
  return files
    .map((file) => ({
      file,
      score: ROLE_WEIGHTS[file.role] * signals.reduce((sum, signal) => sum + signal.weight * signal.score(file), 0),
    }))
    .sort((a, b) => b.score - a.score || ROLE_WEIGHTS[b.file.role] - ROLE_WEIGHTS[a.file.role]);
}

/** The file holds the requirement's words. `scores` are BM25, by blob. */
export function contentSignal(files: CodeFile[], scores: Map<string, number>): Signal {
  const best = files.reduce((most, { blob }) => Math.max(most, scores.get(blob) ?? 0), 0) || 1;
  return { weight: 1, score: ({ blob }) => (scores.get(blob) ?? 0) / best };
}

/** Its path holds them, and counts for more the fewer paths do. */
export function pathSignal(files: CodeFile[], terms: string[]): Signal {
  const rarities = terms.map((term): [string, number] => {
    const count = files.filter(({ pathTerms }) => pathTerms.has(term)).length;
    return [term, Math.log(1 + files.length / (count || 1)) / Math.log(1 + files.length)];
  });
  const score = ({ pathTerms }: CodeFile): number =>
    Math.tanh(rarities.reduce((sum, [term, rarity]) => sum + (pathTerms.has(term) ? rarity : 0), 0));
  return { weight: 0.7, score };
}

/** It shows the quoted wording, which outweighs any likeness of words. `strengths` are by path. */
export function wordingSignal(strengths: Map<string, number>): Signal {
  return { weight: 6, score: ({ path }) => strengths.get(path) ?? 0 };
}
