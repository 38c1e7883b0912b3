import type { Dispatch } from '../../../types/records.js';
import { ExplainedError, messageOf } from '../../errors.ts';
import { mendWorktree } from '../../runs/mend-worktree.ts';
import { copyIgnoredFiles } from '../../services/git/copy-ignored.ts';
import { changedFiles } from '../../services/git/repository.ts';
import { ensureWorktree, removeCleanWorktree } from '../../services/git/worktrees.ts';
import { inertText } from '../../services/inert.ts';
import { runCommand } from '../../services/processes/run-command.ts';
import { withTimeout } from '../../services/with-timeout.ts';
import { count } from '../../text.ts';
import type { Assignment } from '../assignment.ts';
import { changeStart } from '../review/own-change.ts';
import { filesWithMarkers, saveWork, type Checkout, type Saved } from './checkout.ts';
import { driveAgent } from './drive-agent.ts';
import { duringCommand, noteLeftovers, sweepLeftovers } from './leftovers.ts';
import { beginMerge, type Merging } from './merging.ts';
import { resume } from './resume.ts';

const DEFAULT_MINUTES = 30;

/** The agent edits a worktree and Meetloop commits. Only a diff that passes the tests counts as work. */
export async function buildLocally(assignment: Assignment): Promise<Partial<Dispatch>> {
  const { job, repo, row, branch, settings } = assignment;
  const folder = job.places.worktree(row.dispatch.id);
  await mendWorktree(repo.root, folder);
  const isNew = await ensureWorktree(repo.root, folder, { branch: branch.name });
  const minutes = settings.agent?.timeoutMinutes ?? DEFAULT_MINUTES;
  const late = new ExplainedError('timed-out', `The attempt was stopped after ${count(minutes, 'minute')}.`, {
    remedy: "Any work so far is on its branch. Try again to go on, or raise the agent's time limit in Settings.",
  });
  try {
    const start = (isNew && branch.madeAt) || (await resume(assignment, folder, isNew));
    const checkout = { root: repo.root, folder, branch: branch.name, start };
    const details = await withTimeout({ seconds: minutes * 60, signal: row.signal, late }, (signal) =>
      attempt(assignment, checkout, signal),
    );
    return { status: 'implemented', review: 'pending', conflict: undefined, details };
  } finally {
    if (!settings.agent) await removeCleanWorktree(repo.root, folder);
  }
}

async function attempt(assignment: Assignment, checkout: Checkout, signal: AbortSignal): Promise<string> {
  const { job, repo, row, item, requirement, commands } = assignment;
  const { folder, start } = checkout;
  const copied = await copyIgnoredFiles(repo, folder, commands.copy);
  for (const notice of copied.notices) row.log.step(notice);
  if (commands.setup) await runStep(assignment, 'set-up', commands.setup, folder, signal);
  const untouched = commands.setup ? await noteLeftovers(folder) : (): string[] => [];
  const merging =
    item.resolveConflict || item.sentBack?.withOthers ? await beginMerge(assignment, checkout) : undefined;

  const sweep = async (): Promise<void> => {
    if (commands.setup || commands.test || copied.files.length > 0) await sweepLeftovers(folder);
  };
  const save = async (subject: string, body: string): Promise<Saved> => {
    const message = `${inertText(subject, 72)}\n\n${body}\n\nMeetloop: ${job.runId} ${requirement.id}\n`;
    const withheld = [...copied.files, ...untouched()];
    const saved = await saveWork(checkout, {
      message,
      withheld,
      merging: merging?.commit,
    });
    await record(assignment, checkout, saved);
    return saved;
  };

  // Stored before the agent starts, because only such a row is salvaged after a crash.
  await row.update({ step: 'agent' });
  let summary: string;
  try {
    summary = await driveAgent(assignment, checkout, merging, signal);
  } catch (error) {
    try {
      const { commit } = await save(`Unfinished: ${requirement.text}`, 'The attempt ended before the agent did.');
      if (commit !== start) row.log.step(`The work so far is committed to ${checkout.branch}.`);
      await sweep();
    } catch (unsaved) {
      row.log.step(`The work so far is left uncommitted in ${folder}. ${messageOf(unsaved)}`);
    }
    throw error;
  }

  // An agent's own words stay out of the commit: they may repeat a secret that it read, and commits get pushed.
  const saved = await save(requirement.text, `Attempt ${row.dispatch.attempt}, by ${row.dispatch.engine}.`);
  row.dispatch = { ...row.dispatch, details: summary };
  try {
    await ensureChange(assignment, checkout, saved, merging);
    if (commands.test) await runStep(assignment, 'testing', commands.test, folder, signal);
  } finally {
    await sweep();
  }
  return summary || `Changed ${count(row.dispatch.files.length, 'file')}.`;
}

/** Keeps the branch's head in the row at once, so that it is there however the attempt ends. */
async function record({ job, repo, row }: Assignment, { folder, start }: Checkout, saved: Saved): Promise<void> {
  const { commit } = saved;
  if (commit === repo.baseCommit) return;
  let { files } = saved;
  if (start !== repo.baseCommit || saved.merged) {
    const scope = { run: await job.snapshot(), repo };
    files = await changedFiles(folder, await changeStart(scope, row.dispatch, commit), commit);
  }
  row.dispatch = { ...row.dispatch, commit, files };
}

async function ensureChange(
  { repo, row, item }: Assignment,
  { folder, start }: Checkout,
  { commit, orderly, merged }: Saved,
  merging: Merging | undefined,
): Promise<void> {
  if (merging?.commit && !merged) {
    throw new ExplainedError('merge-abandoned', 'The agent abandoned the merge of the other changes.', {
      remedy: 'Send it back again, or discard the change.',
    });
  }
  const onlyMerged =
    item.sentBack && merging?.commit && (await changedFiles(folder, merging.commit, commit)).length === 0;
  const idle = onlyMerged || (commit === start && !awaitsSuccess(row.dispatch, start));
  if (idle || row.dispatch.files.length === 0) {
    const what = idle || commit === start ? 'without changing anything' : 'with nothing left of the change';
    throw new ExplainedError('no-change', `The agent ended ${what}.`, {
      remedy: 'Read its log, then try again with feedback, or send it to a developer.',
    });
  }
  const marked = orderly && start === repo.baseCommit ? [] : await filesWithMarkers(folder, repo.baseCommit, commit);
  if (marked.length === 0) return;
  throw new ExplainedError('conflict-unresolved', `Conflict markers remain in ${marked.join(', ')}.`, {
    remedy: 'Try again: the agent will be told. Or send it to a developer.',
  });
}

/**
 * Whether `start` is work for this same request that only failed or cancelled attempts have held. It may need no further
 * change: the test command may have been at fault, or the agent stopped after its last edit.
 */
function awaitsSuccess({ earlier = [], feedback }: Dispatch, start: string): boolean {
  const holders = earlier.filter(({ commit }) => commit === start);
  // No attempt holds what a crash left, since it was committed only as this one began.
  const attempts = holders.length > 0 ? holders : earlier.slice(-1);
  const unsuccessful = attempts.every(({ status }) => status === 'failed' || status === 'cancelled');
  return attempts.length > 0 && unsuccessful && attempts[0]?.feedback === feedback;
}

const STEPS = {
  'set-up': { name: 'set-up', code: 'setup-failed', remedy: 'Read the log, and mend the command in Settings.' },
  testing: { name: 'test', code: 'tests-failed', remedy: 'The change is kept. Try again: the agent will be told why.' },
};

async function runStep(
  { row }: Assignment,
  step: keyof typeof STEPS,
  command: string,
  folder: string,
  signal: AbortSignal,
): Promise<void> {
  const { name, code, remedy } = STEPS[step];
  void row.update({ step });
  row.log.step(`Running the ${name} command: ${command}`);
  const onOutput = (text: string): void => row.log.add({ kind: 'output', text });
  try {
    const { exitCode } = await duringCommand(folder, () => runCommand({ command, folder, signal, onOutput }));
    if (exitCode === 0) return;
    const how = exitCode === null ? 'was killed' : `failed with exit code ${exitCode}`;
    throw new ExplainedError(code, `The ${name} command "${command}" ${how}.`, { remedy });
  } catch (error) {
    if (step === 'set-up') await sweepLeftovers(folder);
    throw error;
  }
}
