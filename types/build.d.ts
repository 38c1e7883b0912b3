// The Build stage's parts: agents at work, review, GitHub and landing.
import type { Availability } from './api.js';
import type { Issue, Lane } from './records.js';

/** One thing that an agent, or a command run for it, did. */
export interface Activity {
  /** `step` is Meetloop's own; `output` is a command's. */
  kind: 'step' | 'plan' | 'message' | 'tool' | 'output';
  text: string;
  /** A later entry with the same key replaces this one, as a tool call or a plan advances. */
  key?: string;
  status?: 'pending' | 'in_progress' | 'completed' | 'failed';
}

export type PermissionKind = 'allow_once' | 'allow_always' | 'reject_once' | 'reject_always';

export interface PermissionRequest {
  id: string;
  /** The agent's own description, which may be a model's words. */
  title: string;
  /** What would really run, or the files that would be touched. */
  command: string | null;
  kinds: PermissionKind[];
  /** Set only when the request is to read or change these files, and to run nothing. */
  paths?: string[];
}

export interface PullRequest {
  number: number;
  url: string;
  state: 'draft' | 'open' | 'merged' | 'closed';
}

/** The user's consent to post a run's issues to GitHub. */
export interface Publishing {
  host: string;
  /** `owner/name` */
  repository: string;
  quotes: boolean;
  names: boolean;
}

export interface Landing {
  how: 'merge' | 'pull-request';
  /** The integration commit that landed, and the branch that it went to. */
  commit: string;
  branch: string;
  pullRequest: PullRequest | null;
  at: string;
}

/** An item of `POST /api/dispatch`. */
export interface DispatchItem {
  id: string;
  agent: Lane;
  /** For the developer lane: a GitHub login, or any name in the built-in tracker. */
  assignee?: string;
  /** What to do differently, in a new attempt on the same branch. */
  feedback?: string;
  /** A new attempt that merges the other accepted changes in, and resolves the conflict. */
  resolveConflict?: boolean;
  /** Set by `POST /api/iterate`. `withOthers`: the attempt starts by merging the other accepted changes in. */
  sentBack?: { withOthers: boolean };
}

/** `POST /api/runs/:id/reviews`. `reopen` takes back an accept or a discard. No decision deletes a branch. */
export interface ReviewRequest {
  decision: 'accept' | 'discard' | 'reopen';
  /** With `commit`, only if that is still the change, so that nobody accepts what they have not seen. */
  items: { id: string; commit?: string }[];
}

export interface FileDiff {
  path: string;
  oldPath: string | null;
  status: 'added' | 'deleted' | 'modified' | 'renamed';
  additions: number;
  deletions: number;
  /** Why there are no hunks. */
  omitted: 'binary' | 'too-large' | null;
  /** Each line starts with a space, `+` or `-`. */
  hunks: { oldStart: number; newStart: number; heading: string; lines: string[] }[];
}

/** `GET /api/runs/:id/dispatches/:requirementId/diff` */
export interface Diff {
  from: string;
  to: string;
  files: FileDiff[];
  /** How many more files there are, past the limit. */
  moreFiles: number;
}

/** `GET /api/runs/:id/landing` */
export interface LandingOptions {
  /** The requirements whose accepted changes would land. */
  ids: string[];
  branch: string | null;
  merge: Availability;
  pullRequest: Availability;
}

/** `GET /api/runs/:id/worktrees` */
export interface DiskUse {
  bytes: number;
  /** `kept` says why clean-up would leave it. */
  worktrees: { name: string; path: string; bytes: number; kept: string | null }[];
}

/** `GET /api/agents` gives `{agents}`. */
export interface AgentPreset {
  name: string;
  command: string[];
  found: boolean;
  /** How to install it. */
  hint: string;
}

/** `GET /api/github?run=`. Sends nothing to GitHub unless it is switched on in the settings. */
export interface GitHubStatus extends Availability {
  /** Where a token could be had, such as `GH_TOKEN` or `gh`. Never the token. */
  tokenSource: string | null;
  repository: string | null;
}

/** `POST /api/runs/:id/publishing/drafts`: exactly what would be posted. */
export interface PublishingDrafts {
  repository: string;
  url: string;
  isPublic: boolean;
  epic: Pick<Issue, 'title' | 'body'>;
  issues: Pick<Issue, 'title' | 'body' | 'gapId'>[];
}
