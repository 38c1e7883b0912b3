import fs from 'node:fs';
import path from 'node:path';
import { git } from '../services/git/git.ts';

/**
 * Points the worktrees in `folder` at their repository's new place, so that uncommitted work in them carries on.
 * `git worktree repair` would also rewrite the user's own worktrees.
 */
export async function relinkWorktrees(root: string, folder: string): Promise<void> {
  const records = path.resolve(root, await git(root, ['rev-parse', '--git-common-dir']), 'worktrees');
  if (!fs.existsSync(records) || !fs.existsSync(folder)) return;
  const ours = fs.realpathSync.native(folder);
  for (const name of fs.readdirSync(records)) {
    const record = path.join(records, name);
    const pointer = path.join(record, 'gitdir');
    if (!fs.existsSync(pointer)) continue;
    const link = path.resolve(record, fs.readFileSync(pointer, 'utf8').trim());
    if (path.resolve(link, '../..') !== ours || !fs.existsSync(link)) continue;
    // Windows refuses to open a hidden file for writing anew.
    fs.rmSync(link);
    fs.writeFileSync(link, `gitdir: ${record}\n`);
  }
}
