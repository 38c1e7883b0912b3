import { ExplainedError } from '../../errors.ts';
import { explainSpawnFailure, git, spawnGit } from './git.ts';

export interface TreeFile {
  /** From the repository's root. */
  path: string;
  blob: string;
  size: number;
}

/** The ordinary files of a commit below `prefix`. Symlinks and submodules have no text of their own and are left out. */
export async function listTree(
  root: string,
  commit: string,
  prefix: string,
  signal?: AbortSignal,
): Promise<TreeFile[]> {
  const args = [
    'ls-tree',
    '-r',
    '-z',
    '--long',
    '--full-tree',
    '--end-of-options',
    commit,
    ...(prefix ? [prefix] : []),
  ];
  const listing = await git(root, args, { signal, env: { GIT_LITERAL_PATHSPECS: '1' } });
  return listing.split('\0').flatMap((entry) => {
    const [, blob, size, path] = /^100\d+ blob (\w+) +(\d+)\t(.+)$/s.exec(entry) ?? [];
    return blob && path ? [{ path, blob, size: Number(size) }] : [];
  });
}

/** Reads blobs in order through one git process, holding no more than the one being read. */
export async function* readBlobs(
  root: string,
  blobs: string[],
  signal?: AbortSignal,
): AsyncGenerator<{ blob: string; content: Buffer }> {
  if (blobs.length === 0) return;
  const child = spawnGit(root, ['cat-file', '--batch', '--buffer'], { signal });
  child.on('error', (error) => child.stdout.destroy(explainSpawnFailure(error, root)));
  child.stderr.resume();
  child.stdin.end(`${blobs.join('\n')}\n`);

  let pending = Buffer.alloc(0);
  let count = 0;
  try {
    for await (const chunk of child.stdout as AsyncIterable<Buffer>) {
      pending = Buffer.concat([pending, chunk]);
      for (let headerEnd = pending.indexOf('\n'); headerEnd >= 0; headerEnd = pending.indexOf('\n')) {
        const [blob = '', type, size] = pending.toString('latin1', 0, headerEnd).split(' ');
        if (type !== 'blob') throw unreadable(root, blob);
        const end = headerEnd + 1 + Number(size);
        if (pending.length <= end) break;
        yield { blob, content: pending.subarray(headerEnd + 1, end) };
        pending = pending.subarray(end + 1);
        count += 1;
      }
    }
    signal?.throwIfAborted();
    if (count < blobs.length) throw unreadable(root, blobs[count] ?? '');
  } finally {
    child.kill();
  }
}

function unreadable(root: string, blob: string): ExplainedError {
  return new ExplainedError('source-unreadable', `git could not read the object ${blob} in ${root}.`, {
    remedy: 'Run "git fsck" there, fetch what is missing, then try again.',
  });
}
