import type { Snapshot } from '../../../types/records.js';
import { agreedIn, byId } from '../../runs/records.ts';
import { git } from '../../services/git/git.ts';
import { isAncestor } from '../../services/git/merge.ts';

/** Whether the deployed commit holds the accepted changes and no others. False if the repository cannot tell. */
export async function holdsAccepted(run: Snapshot): Promise<boolean> {
  const { repo, deploy } = run;
  if (!repo || !deploy.commit) return false;
  const agreed = byId(agreedIn(run));
  const accepted = run.dispatches.filter(
    ({ id, status, acceptedCommit }) => agreed.has(id) && status !== 'discarded' && acceptedCommit,
  );
  if (accepted.length !== deploy.merged.length || !accepted.every(({ id }) => deploy.merged.includes(id))) return false;

  // The ids alone would miss a later attempt that was accepted after the deploy.
  const format = '--format=%(trailers:key=Meetloop-Accepted,valueonly)';
  try {
    const range = ['--end-of-options', deploy.commit, `^${repo.baseCommit}`, '--'];
    const takenIn = await git(repo.root, ['log', '--first-parent', '--no-show-signature', format, ...range]);
    for (const { acceptedCommit = '' } of accepted) {
      if (!takenIn.includes(acceptedCommit) && !(await isAncestor(repo.root, acceptedCommit, deploy.commit)))
        return false;
    }
    return true;
  } catch {
    return false;
  }
}
