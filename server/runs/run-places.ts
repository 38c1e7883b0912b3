import path from 'node:path';

/** Where a run keeps things outside the database: folders in the data folder, branches in the user's repository. */
export interface RunPlaces {
  screenshots: string;
  /** `name` is a requirement's id, or `integration`. */
  worktree(name: string): string;
  branch(name: string): string;
}

export function runPlaces(dataFolder: string, runId: string): RunPlaces {
  const folder = path.join(dataFolder, 'runs', runId);
  return {
    screenshots: path.join(folder, 'screenshots'),
    worktree: (name) => path.join(folder, 'worktrees', name),
    branch: (name) => `meetloop/${runId}/${name}`,
  };
}
