// Bodies of the HTTP routes that are not records.
import type { Stage } from './records.js';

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
  meetingsByName: Availability;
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
}

/** `POST /api/runs` takes a transcript or a meeting's name. */
export interface NewRun {
  transcript?: { name: string; text?: string; base64?: string };
  meetingName?: string;
  repo?: string;
}
