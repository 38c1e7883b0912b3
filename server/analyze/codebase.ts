import type { Repo } from '../../types/records.js';
import { decodeSource } from '../checks/wording/decode-source.ts';
import { MAX_SOURCE_BYTES, roleOf, type FileRole } from '../checks/wording/file-role.ts';
import { listTree, readBlobs, type TreeFile } from '../services/git/objects.ts';
import { termsOf } from './terms.ts';

export interface CodeFile extends TreeFile {
  role: FileRole;
  pathTerms: Set<string>;
}

/** The team's own files at one commit. */
export interface Codebase {
  files: CodeFile[];
  /** Yields each file in order. `text` is null for one that proves to be binary or generated. */
  read(files: CodeFile[]): AsyncGenerator<{ file: CodeFile; text: string | null }>;
}

export async function openCodebase(repo: Repo, commit: string, signal: AbortSignal): Promise<Codebase> {
  const tree = await listTree(repo.root, commit, repo.prefix, signal);
  const files = tree.flatMap((file): CodeFile[] => {
    const path = file.path.slice(repo.prefix.length);
    const role = roleOf(path);
    if (role === 'skipped' || file.size === 0 || file.size > MAX_SOURCE_BYTES) return [];
    return [{ ...file, role, pathTerms: new Set(termsOf(path.replace(/\.\w+$/, ''))) }];
  });

  async function* read(wanted: CodeFile[]): ReturnType<Codebase['read']> {
    let index = 0;
    for await (const { content } of readBlobs(
      repo.root,
      wanted.map(({ blob }) => blob),
      signal,
    )) {
      const file = wanted[index++];
      if (file) yield { file, text: decodeSource(content)?.text ?? null };
    }
  }
  return { files, read };
}
