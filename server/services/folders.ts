import fs from 'node:fs';
import path from 'node:path';
import type { FolderListing } from '../../types/api.js';
import { codeOf, ExplainedError, messageOf } from '../errors.ts';

/** The visible folders in a folder, for choosing a repository. */
export async function listFolders(folder: string): Promise<FolderListing> {
  const entries = await fs.promises.readdir(folder, { withFileTypes: true }).catch((cause: unknown) => {
    const reason = codeOf(cause) === 'EACCES' ? 'you may not read it' : 'it is not a folder';
    throw new ExplainedError('folder-unreadable', `Could not open ${folder}: ${reason}.`, {
      remedy: 'Choose another folder.',
      fault: 'input',
      cause,
    });
  });
  const folders = entries
    .filter((entry) => !entry.name.startsWith('.') && entry.name !== 'node_modules')
    .filter((entry) => entry.isDirectory() || (entry.isSymbolicLink() && isFolder(path.join(folder, entry.name))))
    .map(({ name }) => ({ name, path: path.join(folder, name), isRepository: holdsGit(path.join(folder, name)) }))
    .sort((a, b) => a.name.localeCompare(b.name));
  const parent = path.dirname(folder);
  return { path: folder, parent: parent === folder ? null : parent, isRepository: holdsGit(folder), folders };
}

export function isFolder(location: string): boolean {
  try {
    return fs.statSync(location).isDirectory();
  } catch {
    return false;
  }
}

/** Makes sure that the data folder exists, is private, and can be written. */
export function prepareDataFolder(folder: string): void {
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    fs.accessSync(folder, fs.constants.W_OK);
  } catch (cause) {
    throw new ExplainedError(
      'data-folder-unusable',
      `Could not use ${folder} as the data folder: ${messageOf(cause)}`,
      {
        remedy: 'Give --data a folder that you may write to.',
        fault: 'input',
        cause,
      },
    );
  }
}

function holdsGit(folder: string): boolean {
  return fs.existsSync(path.join(folder, '.git'));
}
