import type { Gap, Repo, Requirement } from '../../types/records.js';
import { reportUnexpected, toProblem } from '../errors.ts';
import { eachRow } from '../runs/each-row.ts';
import { derivedFrom } from '../runs/records.ts';
import type { Reporter } from '../runs/jobs.ts';
import { BUILT_IN, shortCommit } from '../text.ts';
import { openAnalyzer, type Analyzer } from './analyzer.ts';

export interface GapSearch {
  repo: Repo;
  requirements: Requirement[];
  indexFolder: string;
  concurrency: number;
}

/** Finds each requirement's gap at the repository's base commit, and reports each as it ends. */
export async function findGaps(
  job: Reporter,
  { repo, requirements, indexFolder, concurrency }: GapSearch,
): Promise<Gap[]> {
  const { signal } = job;
  const commit = repo.baseCommit;
  await job.emit('gaps:analysis-start', { ids: requirements.map(({ id }) => id) });
  job.log(`Searching ${repo.name} at ${shortCommit(commit)}.`);
  const analyzer = await openAnalyzer({ repo, commit, indexFolder, signal, onProgress: (message) => job.log(message) });
  try {
    const gaps = await eachRow(requirements, { concurrency, signal }, async (requirement) => {
      await job.emit('gaps:item-started', { id: requirement.id });
      const gap = await findGap(analyzer, requirement, commit, signal);
      await job.emit('gaps:item-complete', { gap });
      job.log(`${gap.id}: ${gap.error?.message ?? gap.verdict}`, gap.id);
      return gap;
    });
    await job.emit('gaps:all-complete', {});
    return gaps;
  } finally {
    await analyzer.close();
  }
}

async function findGap(
  analyzer: Analyzer,
  requirement: Requirement,
  commit: string,
  signal: AbortSignal,
): Promise<Gap> {
  const base = { ...derivedFrom(requirement), requirement: requirement.text, commit, engine: BUILT_IN };
  try {
    const assessment = await analyzer.analyze(requirement.text);
    return { ...base, ...assessment, hasGap: assessment.verdict !== 'met' };
  } catch (error) {
    signal.throwIfAborted();
    reportUnexpected(error);
    const nothing = { currentState: '', gap: '', details: '', complexity: null, estimatedEffort: '', evidence: [] };
    return { ...base, ...nothing, verdict: 'unsure', hasGap: true, error: toProblem(error) };
  }
}
