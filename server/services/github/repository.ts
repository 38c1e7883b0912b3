import type { GitHub } from './client.ts';
import { nullIfMissing } from './refusals.ts';

export interface RemoteRepository {
  private: boolean;
  has_issues: boolean;
  default_branch: string;
}

export function readRepository(github: GitHub): Promise<RemoteRepository> {
  return github.get('');
}

/** The user's branch if GitHub has it, or else the default branch. */
export async function baseBranch(github: GitHub, branch: string | null): Promise<string> {
  const found = branch && (await github.get(`/branches/${encodeURIComponent(branch)}`).catch(nullIfMissing));
  return branch && found ? branch : (await readRepository(github)).default_branch;
}
