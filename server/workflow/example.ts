import fs from 'node:fs/promises';
import path from 'node:path';
import { loadTranscriptFile } from '../meet/transcript-file.ts';
import { newId } from '../runs/ids.ts';
import { commitAll } from '../services/git/commits.ts';
import { git } from '../services/git/git.ts';
import { packageFolder } from '../services/installation.ts';
import type { RunSource } from './create-run.ts';

/** Copies the example's site into the data folder as a new git repository. */
export async function prepareExample(dataFolder: string): Promise<RunSource> {
  const examples = path.join(packageFolder, 'examples');
  const repo = path.join(dataFolder, 'examples', newId(), 'example-site');
  try {
    await copyWritable(path.join(examples, 'site'), repo);
    await git(repo, ['init', '--quiet', '--initial-branch=main']);
    await commitAll(repo, 'Add the example site');
  } catch (error) {
    // On a full disk, half a copy would take what room is left.
    await fs.rm(path.dirname(repo), { recursive: true, force: true });
    throw error;
  }
  const { bytes } = await loadTranscriptFile(path.join(examples, 'meeting.vtt'));
  return { repo, transcript: { name: 'Example site review.vtt', bytes } };
}

/** `fs.cp` keeps modes, so an installation that is read-only would give a repository that is too. */
async function copyWritable(from: string, to: string): Promise<void> {
  await fs.mkdir(to, { recursive: true });
  for (const entry of await fs.readdir(from, { withFileTypes: true })) {
    const [source, target] = [path.join(from, entry.name), path.join(to, entry.name)];
    if (entry.isDirectory()) await copyWritable(source, target);
    else await fs.writeFile(target, await fs.readFile(source));
  }
}
