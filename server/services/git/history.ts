import { git, LOCAL_ONLY, tryGit } from './git.ts';

/** Commits that add whole dependencies can name millions of paths. */
const ENOUGH_BYTES = 32_000_000;

export interface PastCommit {
  id: string;
  subject: string;
  /** The files that it added or changed, from the repository's root. */
  paths: string[];
}

/** The ids of a commit and its ancestors, newest first, without merges. */
export async function listCommits(root: string, commit: string, limit: number, signal: AbortSignal): Promise<string[]> {
  const args = ['rev-list', '--no-merges', `--max-count=${limit}`, '--end-of-options', commit, '--'];
  return (await git(root, args, { signal })).split('\n').filter(Boolean);
}

/**
 * What those commits changed below `prefix`. It compares trees only and fetches nothing, so a partial clone gives
 * what it has. A commit without a parent, such as the edge of a shallow clone, changed nothing.
 */
export async function readCommits(
  root: string,
  ids: string[],
  prefix: string,
  signal: AbortSignal,
): Promise<{ commits: PastCommit[]; complete: boolean }> {
  const format = ['-r', '-z', '--no-renames', '--name-only', '--diff-filter=AM', '--format=%x00%H %s'];
  const args = ['diff-tree', '--stdin', ...format, '--', ...(prefix ? [prefix] : [])];
  const { exitCode, stdout } = await tryGit(root, args, {
    signal,
    enoughBytes: ENOUGH_BYTES,
    input: `${ids.join('\n')}\n`,
    env: { ...LOCAL_ONLY, GIT_FLUSH: '0' },
  });
  // No path is empty or holds a NUL, so only the start of a commit has two in a row.
  const commits = `\0${stdout}`.split('\0\0').flatMap((record): PastCommit[] => {
    const [heading = '', ...paths] = record.replace('\0\n', '\0').split('\0');
    const [, id, subject = ''] = /^([\da-f]{40,}) (.*)$/s.exec(heading) ?? [];
    return id ? [{ id, subject, paths: paths.filter(Boolean) }] : [];
  });
  return { commits, complete: exitCode === 0 };
}
