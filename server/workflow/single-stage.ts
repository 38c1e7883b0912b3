// One stage on its own, for a list of requirements that belongs to no run.
import path from 'node:path';
import type { Plan } from '../../types/checks.js';
import type { Gap, Requirement, Result } from '../../types/records.js';
import { newId } from '../runs/ids.ts';
import type { Reporter } from '../runs/jobs.ts';
import { prepareDataFolder } from '../services/folders.ts';
import { inspectRepo } from '../services/git/repository.ts';
import type { Configuration } from '../settings.ts';
import { findStorageState } from '../verify/storage-state.ts';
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
  request: { url: string; offline: boolean; storageState?: string; requirements: Requirement[] },
): Promise<{ results: Result[]; plans: Plan[]; screenshotFolder: string }> {
  const { url, offline, requirements } = request;
  const { concurrency, analysis: budget, browser: browserPath } = settings;
  const site = { url, offline, browserPath, storageState: findStorageState(request.storageState) };
  prepareDataFolder(dataFolder);
  const [{ planMissing }, { validate }] = await Promise.all([
    import('../checks/plan-missing.ts'),
    import('../verify/validate-job.ts'),
  ]);
  const model = await chosenModel(settings);
  const plans = await planMissing(reporter, { requirements, earlier: [], site, model, budget, concurrency });
  const screenshotFolder = path.join(dataFolder, 'screenshots', newId());
  const results = await validate(reporter, { site, requirements, plans, screenshotFolder, concurrency });
  return { results, plans, screenshotFolder };
}
