import type { Dispatch, Issue, Lane, Repo, Requirement } from '../../types/records.js';
import { reportUnexpected, toProblem } from '../errors.ts';
import { eachRow } from '../runs/each-row.ts';
import type { JobContext } from '../runs/jobs.ts';
import { byId, derivedFrom } from '../runs/records.ts';
import { ensureBranch } from '../services/git/worktrees.ts';
import { BUILT_IN } from '../text.ts';
import { assignToDeveloper, buildLocally } from './lanes.ts';
import { EPIC_NUMBER, writeIssue } from './tracker.ts';

export interface BuildOrder {
  repo: Repo;
  requirements: Requirement[];
  lanes: Record<string, Lane>;
  concurrency: number;
}

interface Row {
  requirement: Requirement;
  dispatch: Dispatch;
}

/** Gives each gap its issue and its branch, and sends it down its lane. */
export async function build(job: JobContext, order: BuildOrder): Promise<void> {
  const { repo, requirements, lanes, concurrency } = order;
  await job.emit('dispatch:start', { gapIds: requirements.map(({ id }) => id), agentMap: lanes });
  const rows = await openDispatches(job, order);
  const results = await eachRow(rows, { concurrency, signal: job.signal }, async (row) => {
    const result = await work(job, repo, row);
    await job.emit('dispatch:item-complete', { gapId: result.id, status: result.status, result });
    job.log(`${result.id}: ${result.error?.message ?? result.details}`, result.id);
    return result;
  });
  await job.emit('dispatch:all-complete', { results });
}

async function openDispatches(job: JobContext, { repo, requirements, lanes }: BuildOrder): Promise<Row[]> {
  const run = await job.snapshot();
  const [gaps, plans, earlier] = [byId(run.gaps), byId(run.plans), byId(run.dispatches)];
  const issues = new Map(run.issues.map((issue) => [issue.gapId, issue]));
  const stored: Promise<void>[] = [];
  const rows = requirements.flatMap((requirement): Row[] => {
    const { id } = requirement;
    const [gap, agent, branch] = [gaps.get(id), lanes[id], job.places.branch(id)];
    if (!gap || !agent) return [];
    // Numbered after its requirement, so that jobs running side by side can never take the same number.
    const number = EPIC_NUMBER + Number(id.slice(1));
    const issue: Issue = issues.get(id) ?? writeIssue({ number, requirement, gap, plan: plans.get(id), branch });
    if (!issues.has(id)) stored.push(job.emit('dispatch:issue-created', { gapId: id, issue }));
    const dispatch: Dispatch = {
      ...derivedFrom(requirement),
      agent,
      status: 'dispatching',
      attempt: (earlier.get(id)?.attempt ?? 0) + 1,
      branch,
      baseCommit: earlier.get(id)?.baseCommit ?? repo.baseCommit,
      issue: { number: issue.number, url: issue.url, title: issue.title },
      commit: null,
      files: [],
      details: '',
      engine: agent === 'local' ? BUILT_IN : null,
    };
    stored.push(job.emit('dispatch:item-updated', { gapId: id, result: dispatch }));
    return [{ requirement, dispatch }];
  });
  await Promise.all(stored);
  return rows;
}

async function work(job: JobContext, pinned: Repo, { requirement, dispatch }: Row): Promise<Dispatch> {
  const repo = { ...pinned, baseCommit: dispatch.baseCommit };
  const { runId, signal, places } = job;
  const branch = places.branch(dispatch.id);
  try {
    await ensureBranch(repo.root, branch, repo.baseCommit);
    const lane = dispatch.agent === 'local' ? buildLocally : assignToDeveloper;
    return {
      ...dispatch,
      ...(await lane({ runId, repo, requirement, branch, worktree: places.worktree(dispatch.id), signal })),
    };
  } catch (error) {
    signal.throwIfAborted();
    reportUnexpected(error);
    return { ...dispatch, status: 'failed', error: toProblem(error) };
  }
}
