import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { WRITING_ENV } from '../server/services/git/commits.ts';

const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'meetloop-bench-')));
process.once('exit', () => fs.rmSync(root, { recursive: true, force: true }));

/** A new, empty folder, which is removed when the process ends. @returns {string} */
export function scratchFolder() {
  return fs.mkdtempSync(path.join(root, 'folder-'));
}

/** A checkout with one commit of these files, by name. @type {(files: Record<string, string>) => string} */
export function scratchRepo(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), content);
  bareGit(folder, 'init', '--quiet');
  commitAll(folder, 'Start');
  return folder;
}

/** @type {(folder: string, message: string) => void} */
export function commitAll(folder, message) {
  bareGit(folder, 'add', '--all');
  bareGit(folder, 'commit', '--quiet', '-m', message);
}

/** Git with none of Meetloop's code around it. @type {(folder: string, ...args: string[]) => void} */
export function bareGit(folder, ...args) {
  execFileSync('git', args, { cwd: folder, env: { ...process.env, ...WRITING_ENV } });
}
