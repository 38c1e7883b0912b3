import type { GitHub } from './client.ts';
import { Refusal } from './refusals.ts';

export interface RemoteIssue {
  /** Not the number: sub-issues go by this. */
  id: number;
  number: number;
  html_url: string;
  body: string | null;
  pull_request?: object;
}

/** Allows for a clock that runs ahead of GitHub's. */
const CLOCK_MARGIN_MS = 24 * 60 * 60 * 1000;

/** Posts once. If the answer is lost, looks for the issue by the marker that ends its body. */
export async function createIssue(
  github: GitHub,
  { title, body, marker }: { title: string; body: string; marker: string },
): Promise<RemoteIssue> {
  const postedAt = new Date().toISOString();
  try {
    return await github.post<RemoteIssue>('/issues', { title, body });
  } catch (error) {
    const found = error instanceof Refusal && error.uncertain && (await findIssue(github, marker, postedAt));
    if (found) return found;
    throw error;
  }
}

/** Reads the list of issues, because search lags behind. A copy of the body is younger than the original. */
export async function findIssue(github: GitHub, marker: string, postedAt: string): Promise<RemoteIssue | undefined> {
  const since = new Date(Date.parse(postedAt) - CLOCK_MARGIN_MS).toISOString();
  const scan = async (): Promise<RemoteIssue | undefined> =>
    (await github.list<RemoteIssue>('/issues', { state: 'all', since, sort: 'created', direction: 'asc' })).find(
      ({ body, pull_request }) => !pull_request && body?.split(/\r?\n/).includes(marker),
    );
  return (await scan()) ?? github.settle().then(scan);
}

/** Returns why the issue could not become a sub-issue, or null if it is one. */
export async function addSubIssue(github: GitHub, parent: number, child: RemoteIssue): Promise<string | null> {
  try {
    await github.post(`/issues/${parent}/sub_issues`, { sub_issue_id: child.id });
    return null;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const actual = await github.get<RemoteIssue>(`/issues/${child.number}/parent`).catch(() => null);
    github.signal.throwIfAborted();
    if (actual?.number === parent) return null;
    return error.status === 404 ? 'This server has no sub-issues, or the token may not add them.' : error.message;
  }
}
