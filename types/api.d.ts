// Bodies of the HTTP routes that are not records.
import type { Diff } from './build.js';
import type { RunEvent } from './events.js';
import type { Requirement, RequirementStatus, Stage, Tokens, Transcript } from './records.js';
import type { Settings } from './settings.js';

/** Whether something can be used now; if not, `hint` says what to do. */
export interface Availability {
  available: boolean;
  hint: string;
}

/** `GET /api/info` */
export interface ServerInfo {
  version: string;
  /** From `serve --repo`. */
  defaultRepo: string | null;
  /** Folders of past runs, newest first. */
  recentRepos: string[];
  /** The engine behind each stage. */
  engines: Record<Stage, string>;
  /** Where a transcript is sent, in a sentence. */
  transcriptDestination: string;
  meetingsByName: Availability;
  /** Whether Teams is set up; the user may still have to sign in. */
  teams: boolean;
  cloud: Availability;
  browser: Availability;
}

/** `GET /api/runs` gives `{runs}`, newest first. */
export interface RunSummary {
  id: string;
  title: string;
  createdAt: string;
  updatedAt: string;
  repoName: string | null;
  /** The stage of its latest job. */
  stage: Stage;
  running: boolean;
  /** Agreed requirements, and how many of them passed. */
  requirements: number;
  passed: number;
}

/** `GET /api/runs/:id/archive` gives it, and `POST /api/runs/import` takes it. */
export interface RunArchive {
  format: 'meetloop-run';
  version: number;
  id: string;
  exportedAt: string;
  events: RunEvent[];
  transcript: Transcript;
  /** The file that the transcript was read from, in base64. */
  transcriptFile: string;
  /** By requirement. A change that the repository no longer holds is left out. */
  diffs: Record<string, Diff>;
  /** PNG files by name, in base64. */
  screenshots: Record<string, string>;
}

/** For past and exported runs. These reject with an error that has `message` and `remedy`. */
export interface HistoryActions {
  renameRun(id: string, title: string): Promise<void>;
  deleteRun(id: string): Promise<void>;
  downloadRun(id: string): Promise<void>;
  /** Opens an exported run, read-only, and offers to import it. */
  openArchive(file: File): Promise<void>;
}

/** `GET /api/folders?path=` */
export interface FolderListing {
  path: string;
  parent: string | null;
  isRepository: boolean;
  folders: { name: string; path: string; isRepository: boolean }[];
}

/** `GET /api/meetings?name=` gives `{meetings}`, best match first. */
export interface MeetingMatch {
  /** As `meetingName`, it picks exactly this meeting. */
  id: string;
  title: string;
  date: string | null;
  source: 'folder' | 'teams';
}

/** `POST /api/runs` takes a transcript or a meeting's name. */
export interface NewRun {
  transcript?: { name: string; text?: string; base64?: string };
  meetingName?: string;
  repo?: string;
}

/** A requirement as the user saw it. If it has changed since, the edit is refused as a conflict. */
export type Seen = Pick<Requirement, 'id' | 'revision'>;

/** `POST /api/runs/:id/edits` */
export type RequirementEdit =
  /** Each quote is words of the turn with that index. */
  | { action: 'add'; text: string; quotes?: { turn: number; text: string }[] }
  | { action: 'reword'; seen: Seen; text: string }
  /** Drop, park and restore. */
  | { action: 'set-status'; seen: Seen[]; status: RequirementStatus }
  /** The first takes in the others and their quotes. */
  | { action: 'merge'; seen: Seen[]; text: string }
  /** With `label`, only if that is still the edit to be undone. */
  | { action: 'undo'; label?: string };

/** `GET /api/settings`. Settings name the variables that hold secrets, never the secrets. */
export interface SettingsView {
  settings: Settings;
  file: string;
  transcriptDestination: string;
  /** The usual API key variables that are set, to be offered to the user. */
  offeredKeys: { provider: string; variable: string }[];
}

/** `POST /api/settings/test-model` */
export interface ModelTest {
  engine: string;
  milliseconds: number;
  tokens: Tokens;
}

/** `GET /api/doctor` gives `{diagnoses}`. */
export interface Diagnosis {
  name: string;
  /** `off`: optional, and not set up. */
  status: 'ok' | 'off' | 'missing';
  detail: string;
  remedy: string;
}

/** `GET /api/runs/:id/repo`. In link templates, `{commit}`, `{path}`, `{start}` and `{end}` stand for a citation's. */
export interface RepoStatus {
  /** The folder is gone, or no longer holds the base commit. `PUT` then takes another. */
  missing: boolean;
  /** The head of the run's branch, if that is no longer the base commit. `ahead` counts the new commits. */
  moved: { commit: string; ahead: number } | null;
  /** How many files have changes that are not committed, and so are left out. */
  uncommitted: number;
  forge: { name: string; url: string; lineUrl: string } | null;
  editor: { name: string; lineUrl: string };
}
