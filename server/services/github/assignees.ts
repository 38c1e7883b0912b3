import { ExplainedError } from '../../errors.ts';
import type { GitHub } from './client.ts';
import { Refusal } from './refusals.ts';
import { baseBranch } from './repository.ts';

export interface User {
  login: string;
}

const COPILOT = 'copilot-swe-agent[bot]';
const ACTORS = `query($owner: String!, $name: String!) { repository(owner: $owner, name: $name) {
  suggestedActors(capabilities: [CAN_BE_ASSIGNED], first: 100) { nodes { login } } } }`;

/** GraphQL, requests and answers each spell the bot's name their own way. */
export function isCopilot(login: string): boolean {
  return /^(copilot|copilot-swe-agent(\[bot\])?)$/i.test(login);
}

export async function listAssignees(github: GitHub): Promise<string[]> {
  return (await github.list<User>('/assignees')).map(({ login }) => login).filter((login) => !isCopilot(login));
}

export async function assignCopilot(github: GitHub, issue: number, branch: string | null): Promise<void> {
  if (!(await offersCopilot(github))) {
    throw new ExplainedError('copilot-unavailable', `Copilot cannot be assigned issues in ${github.repository}.`, {
      remedy: "Enable Copilot's coding agent for the repository and your account, or choose another lane.",
      fault: 'unavailable',
    });
  }
  const agent_assignment = { target_repo: github.repository, base_branch: await baseBranch(github, branch) };
  if ((await assign(github, issue, { assignees: [COPILOT], agent_assignment })).some(isCopilot)) return;
  throw new ExplainedError('assignment-ignored', `GitHub did not assign #${issue} to Copilot.`, {
    remedy: "Use a personal token with write access (not an app's or a workflow's), or choose another lane.",
  });
}

export async function assignPerson(github: GitHub, issue: number, name: string): Promise<void> {
  const login = name.trim().replace(/^@/, '');
  const same = (other: string): boolean => other.toLowerCase() === login.toLowerCase();
  if (!(await listAssignees(github)).some(same)) {
    throw new ExplainedError('assignee-unknown', `"${login}" cannot be assigned issues in ${github.repository}.`, {
      remedy: 'Choose a GitHub login from the list, or invite them to the repository first.',
      fault: 'input',
    });
  }
  if ((await assign(github, issue, { assignees: [login] })).some(same)) return;
  throw new ExplainedError('assignment-ignored', `GitHub did not assign #${issue} to ${login}.`, {
    remedy: 'Use a token with write access to the repository, then try again.',
  });
}

async function offersCopilot(github: GitHub): Promise<boolean> {
  try {
    const { repository } = await github.query<{ repository: { suggestedActors: { nodes: User[] } } }>(ACTORS);
    return repository.suggestedActors.nodes.some(({ login }) => isCopilot(login));
  } catch (error) {
    // A server without Copilot does not know the field.
    if (error instanceof Refusal && error.status === 200 && error.message.includes('suggestedActors')) return false;
    throw error;
  }
}

/** Who is assigned afterwards. GitHub answers with success even when it ignores the request. */
async function assign(github: GitHub, issue: number, request: object): Promise<string[]> {
  type Assigned = { assignees: User[] };
  const logins = ({ assignees }: Assigned): string[] => assignees.map(({ login }) => login);
  const before = logins(await github.get<Assigned>(`/issues/${issue}`));
  try {
    return logins(await github.post<Assigned>(`/issues/${issue}/assignees`, request));
  } catch (error) {
    if (!(error instanceof Refusal && error.uncertain)) throw error;
    await github.settle();
    const after = logins(await github.get<Assigned>(`/issues/${issue}`));
    if (after.some((login) => !before.includes(login))) return after;
    throw error;
  }
}
