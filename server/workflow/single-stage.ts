// One stage on its own, for a list of requirements that belongs to no run.
import path from 'node:path';
import type { Gap, Requirement, Result } from '../../types/records.js';
import { newId } from '../runs/ids.ts';
import type { Reporter } from '../runs/jobs.ts';
import { prepareDataFolder } from '../services/folders.ts';
import { inspectRepo } from '../services/git/repository.ts';
import type { Configuration } from '../settings.ts';
import { chosenModel } from './chosen-model.ts';

export async function analyzeAlone(
  configuration: Configuration,
  reporter: Reporter,
  {
    folder,
    revision,
    requirements,
    onNotice,
  }: { folder: string; revision?: string; requirements: Requirement[]; onNotice: (message: string) => void },
): Promise<Gap[]> {
  const repo = await inspectRepo(folder, revision);
  prepareDataFolder(configuration.dataFolder);
  const { findGaps } = await import('../analyze/analyze-job.ts');
  const model = await chosenModel(configuration.settings);
  return findGaps(reporter, { repo, requirements, earlier: [], onNotice, model, configuration });
}

export async function verifyAlone(
  { dataFolder, settings }: Configuration,
  reporter: Reporter,
  { url, offline, requirements }: { url: string; offline: boolean; requirements: Requirement[] },
): Promise<{ results: Result[]; screenshotFolder: string }> {
  prepareDataFolder(dataFolder);
  const { validate } = await import('../verify/validate-job.ts');
  const screenshotFolder = path.join(dataFolder, 'screenshots', newId());
  const ids = requirements.map(({ id }) => id);
  const validation = { url, commit: null, requirements, ids, plans: [], offline, screenshotFolder, settings };
  return { results: await validate(reporter, validation), screenshotFolder };
}
