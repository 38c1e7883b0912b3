import fs from 'node:fs';
import path from 'node:path';
import type { Repo } from '../../../types/records.js';
import { ExplainedError } from '../../errors.ts';
import { git } from './git.ts';

export interface Copied {
  /** From the repository's root. These must never be committed. */
  files: string[];
  /** A sentence for each one that was left out. */
  notices: string[];
}

/** Copies files that git does not track, such as `.env`, from the user's checkout into a worktree. */
export async function copyIgnoredFiles(repo: Repo, worktree: string, names: string[] = []): Promise<Copied> {
  const copied: Copied = { files: [], notices: [] };
  for (const name of names) {
    const source = [repo.path, repo.root].map((folder) => path.resolve(folder, name)).find(fs.existsSync);
    if (!source) {
      copied.notices.push(`${name} was not copied: the checkout has no such file.`);
      continue;
    }
    const file = path.relative(repo.root, source).replaceAll(path.sep, '/');
    if (!file || /^\.git(\/|$)/i.test(file) || (await isTracked(repo, file))) {
      copied.notices.push(`${name} was not copied: git tracks it, so the committed version is used.`);
      continue;
    }
    await replace(worktree, file, source);
    copied.files.push(file);
  }
  return copied;
}

async function isTracked({ root, baseCommit }: Repo, file: string): Promise<boolean> {
  return (await git(root, ['--literal-pathspecs', 'ls-tree', '--name-only', '--', baseCommit, file])) !== '';
}

async function replace(worktree: string, file: string, source: string): Promise<void> {
  const steps = file.split('/');
  const above = steps.slice(1).map((_, depth) => path.join(worktree, ...steps.slice(0, depth + 1)));
  const link = above.find((folder) => fs.lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink());
  if (link) {
    throw new ExplainedError('copy-refused', `${file} was not copied, because ${link} is a symbolic link.`, {
      remedy: "List the file by its real path in the repository's settings, or remove the link.",
    });
  }
  const target = path.join(worktree, file);
  await fs.promises.rm(target, { recursive: true, force: true });
  await fs.promises.cp(source, target, { recursive: true, dereference: true });
}
