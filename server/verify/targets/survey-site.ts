import path from 'node:path';
import type { Repo } from '../../../types/records.js';
import type { DeployTargets } from '../../../types/verify.js';
import { git, tryGit } from '../../services/git/git.ts';
import { suggestCommand } from './suggest-command.ts';

export interface SiteSurvey extends Omit<DeployTargets, 'current'> {
  /** Whether the run's folder can be served as it is. */
  isPlainSite: boolean;
}

const MOST_FOLDERS = 12;

/** What a commit says about how the run's folder is served. Nothing is run. */
export async function surveySite({ root, prefix }: Repo, commit: string): Promise<SiteSurvey> {
  const all = (await git(root, ['ls-tree', '-r', '-z', '--name-only', '--full-tree', commit])).split('\0');
  const own = all.filter((file) => file.startsWith(prefix)).map((file) => file.slice(prefix.length));
  const read = async (file: string): Promise<string> =>
    own.includes(file) ? (await tryGit(root, ['cat-file', 'blob', `${commit}:${prefix}${file}`])).stdout : '';

  const folders = own
    .filter((file) => /(^|\/)index\.html$/.test(file) && !/(^|\/)(\.|node_modules\/)/.test(file))
    .sort((one, other) => one.split('/').length - other.split('/').length)
    .slice(0, MOST_FOLDERS)
    .map((file) => path.posix.dirname(file));
  // In a workspace the lock file is at the repository's root.
  const atTop = [...own, ...all].filter((file) => !file.includes('/'));
  const suggestion = suggestCommand(await read('package.json'), atTop);
  const needsBuilding = suggestion !== null && loadsSource(await read('index.html'));
  const azure = own.includes('azure.yaml') || own.includes('azure.yml');
  return { folders, suggestion, azure, isPlainSite: folders.includes('.') && !needsBuilding };
}

function loadsSource(html: string): boolean {
  return [...html.matchAll(/<script\b[^>]*>/gi)].some(([tag]) => {
    const source = /\ssrc\s*=\s*["']?([^"'\s>?#]+)/i.exec(tag)?.[1] ?? '';
    if (/^(https?:)?\/\//i.test(source)) return false;
    return /\stype\s*=\s*["']?module\b/i.test(tag) || /\.(tsx?|jsx|vue|svelte)$/i.test(source);
  });
}
