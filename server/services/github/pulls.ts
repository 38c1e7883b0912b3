import type { PullRequest } from '../../../types/build.js';
import type { User } from './assignees.ts';
import type { GitHub } from './client.ts';
import { Refusal } from './refusals.ts';

export interface RemotePull {
  number: number;
  html_url: string;
  state: 'open' | 'closed';
  draft?: boolean;
  merged_at: string | null;
  head: { sha: string };
  base: { ref: string };
}

interface Mention {
  number: number;
  state: 'open' | 'closed';
  body: string | null;
  user: User | null;
  author_association: string;
  created_at: string;
  repository?: { full_name: string };
  pull_request?: { merged_at?: string | null };
}

interface TimelineEvent {
  event: string;
  created_at: string;
  assignee?: User | null;
  source?: { issue?: Mention };
}

const TEAM = ['OWNER', 'MEMBER', 'COLLABORATOR'];

export function toPullRequest({ number, html_url: url, state, draft, merged_at }: RemotePull): PullRequest {
  return { number, url, state: merged_at ? 'merged' : state === 'open' && draft ? 'draft' : state };
}

/**
 * The number of the pull request that answers an issue. Anybody can mention an issue, so it must be in this
 * repository, by the assignee (with none, by the team), and opened since the assignment.
 */
export async function findLinkedPull(
  github: GitHub,
  issue: number,
  isAssignee: ((login: string) => boolean) | null,
): Promise<number | undefined> {
  const events = await github.list<TimelineEvent>(`/issues/${issue}/timeline`);
  const assigned = events.findLast(
    ({ event, assignee }) => event === 'assigned' && assignee && isAssignee?.(assignee.login),
  );
  // A renamed repository still answers at its old address, under its new name.
  const { full_name } = await github.get<{ full_name: string }>('');
  const since = assigned ?? (await github.get<{ created_at: string }>(`/issues/${issue}`));
  const pulls = events
    .flatMap(({ event, source }) => (event === 'cross-referenced' && source?.issue) || [])
    .filter(({ pull_request, state }) => pull_request && (state === 'open' || pull_request.merged_at))
    .filter(({ repository }) => repository?.full_name === full_name)
    .filter(({ user, author_association }) => isAssignee?.(user?.login ?? '') ?? TEAM.includes(author_association))
    .filter(({ created_at }) => Date.parse(created_at) >= Date.parse(since.created_at));
  const closes = new RegExp(`\\b(close[sd]?|fix(e[sd])?|resolve[sd]?):? +\\S*(#|/issues/)${issue}\\b`, 'i');
  return (pulls.findLast(({ body }) => closes.test(body ?? '')) ?? pulls.at(-1))?.number;
}

/** The branch's open pull request, or the one that already merged this commit; failing both, a new one. */
export async function ensurePull(
  github: GitHub,
  commit: string,
  pull: { title: string; body: string; head: string; base: string },
): Promise<RemotePull> {
  const head = `${github.repository.split('/')[0]}:${pull.head}`;
  const find = async (): Promise<RemotePull | undefined> =>
    (await github.list<RemotePull>('/pulls', { head, state: 'all' })).find(
      (found) => found.state === 'open' || (found.merged_at && found.head.sha === commit),
    );
  const existing = await find();
  if (existing) return existing;
  try {
    return await github.post<RemotePull>('/pulls', pull);
  } catch (error) {
    // GitHub refuses a second open pull request for one branch with a 422.
    const mayExist = error instanceof Refusal && (error.uncertain || error.status === 422);
    const found = mayExist && (await github.settle().then(find));
    if (found) return found;
    throw error;
  }
}
