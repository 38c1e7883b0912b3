import os from 'node:os';
import { git, tryGit } from './git.ts';

const QUIET_CONFIG = {
  // The user's hooks expect their own checkout, with its packages installed, and signing would wait for a passphrase.
  'core.hooksPath': os.devNull,
  'commit.gpgSign': 'false',
  'rerere.enabled': 'false',
  'gc.auto': '0',
  'maintenance.auto': 'false',
};

/** For git commands that write. Meetloop's commits carry its own name, so they need no identity from the user. */
export const WRITING_ENV: Record<string, string> = {
  GIT_AUTHOR_NAME: 'Meetloop',
  GIT_AUTHOR_EMAIL: 'meetloop@localhost',
  GIT_COMMITTER_NAME: 'Meetloop',
  GIT_COMMITTER_EMAIL: 'meetloop@localhost',
  GIT_CONFIG_COUNT: String(Object.keys(QUIET_CONFIG).length),
  ...Object.fromEntries(
    Object.entries(QUIET_CONFIG).flatMap(([key, value], index) => [
      [`GIT_CONFIG_KEY_${index}`, key],
      [`GIT_CONFIG_VALUE_${index}`, value],
    ]),
  ),
};

/** Commits everything in one of our worktrees. False if there was nothing to commit. */
export async function commitAll(worktree: string, message: string): Promise<boolean> {
  await git(worktree, ['add', '--all'], { env: WRITING_ENV });
  if ((await tryGit(worktree, ['diff', '--cached', '--quiet'])).exitCode === 0) return false;
  await git(worktree, ['commit', '--quiet', '--cleanup=whitespace', '--file=-'], { env: WRITING_ENV, input: message });
  return true;
}
