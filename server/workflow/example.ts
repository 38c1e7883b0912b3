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
  await fs.cp(path.join(examples, 'site'), repo, { recursive: true });
  await git(repo, ['init', '--quiet', '--initial-branch=main']);
  await commitAll(repo, 'Add the example site');
  const { bytes } = await loadTranscriptFile(path.join(examples, 'meeting.vtt'));
  return { repo, transcript: { name: 'Example site review.vtt', bytes } };
}
