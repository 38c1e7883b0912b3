// The page's state, and the actions that main.js hands to components.
import type { FolderListing, MeetingMatch, NewRun, RunSummary, ServerInfo } from './api.js';
import type { Plan } from './checks.js';
import type { LogEntry } from './events.js';
import type {
  Deploy,
  Dispatch,
  Gap,
  Issue,
  Job,
  Lane,
  Meeting,
  Problem,
  Repo,
  Requirement,
  Result,
  Stage,
} from './records.js';

export interface StageState {
  /** `waiting`: it is the user's next step. `partial`: its job ended, but some rows failed. */
  status: 'idle' | 'waiting' | 'active' | 'complete' | 'partial' | 'failed' | 'cancelled';
  /**
   * meet: agreed, open, dropped. analyze: total, analyzed, gaps, met, unsure, failed.
   * build: total, implemented, assigned, failed, remaining. verify: total, passed, failed, review.
   */
  metrics: Record<string, number>;
  /** Epoch milliseconds of the stage's latest job. */
  startTime: number | null;
  endTime: number | null;
}

export interface State {
  connection: {
    /** `offline`: the API was reached before, and the page is trying again. */
    status: 'connecting' | 'online' | 'offline' | 'no-api' | 'unauthorized';
    /** Empty for the page's own origin. */
    apiBase: string;
  };
  server: ServerInfo | null;
  run: {
    id: string | null;
    /** `loading` while the log is replayed. */
    status: 'none' | 'loading' | 'ready' | 'failed';
    seq: number;
    createdAt: string | null;
    repo: Repo | null;
    error: Problem | null;
  };
  jobs: readonly Job[];
  /** The latest lines, oldest first. */
  log: readonly (LogEntry & { seq: number; at: string })[];

  meeting: { name: string; info: Meeting | null };
  /** The texts of `requirementRecords`, index for index, whatever their status. */
  requirements: readonly string[];
  requirementRecords: readonly Requirement[];

  gaps: readonly Gap[];
  gapAnalysis: {
    phase: 'idle' | 'selecting' | 'analyzing' | 'reviewed';
    analyzingIds: ReadonlySet<string>;
    /** Starts as every agreed requirement. */
    selectedIndices: readonly number[];
  };
  plans: readonly Plan[];
  epic: { number: number; url: string; title: string; body: string };

  dispatch: {
    inProgress: boolean;
    /** Gaps whose dispatch is under way or stands; a failed or cancelled one can be sent again. */
    dispatchedGapIds: ReadonlySet<string>;
    /** A gap with no entry goes to `local`. */
    agentAssignments: Record<string, Lane>;
    /** Unsent gaps that the user unticked. */
    excludedIds: ReadonlySet<string>;
    results: readonly Dispatch[];
    totalItems: number;
    completedItems: number;
  };
  issues: readonly Issue[];

  deploy: Deploy;
  validation: {
    status: 'idle' | 'validating' | 'complete' | 'failed';
    results: readonly Result[];
    /** The row that started last; `validatingIds` has all that are in progress. */
    validatingIndex: number;
    validatingIds: ReadonlySet<string>;
  };

  loop: {
    iteration: number;
    /** The stage that is running, or else the user's next step. */
    activeStage: Stage | null;
    detailPanelOpen: Stage | null;
    stages: Record<Stage, StageState>;
  };

  ui: {
    activePanel: string;
    activePhase: string;
    completedPhases: ReadonlySet<string>;
    /** The stage whose panel is on show, full width or in the slide-over. */
    shownStage: Stage | null;
    statusText: string;
    statusType: '' | 'processing' | 'error';
  };
}

/** For the landing screen. These reject with an error that has `code`, `message` and `remedy`, for the form to show. */
export interface LandingActions {
  /** Creates a run and opens it. */
  createRun(request: NewRun): Promise<void>;
  startMeetingAnalysis(meetingName: string, repo?: string): Promise<void>;
  startExample(): Promise<void>;
  openRun(id: string): Promise<void>;
  listRuns(): Promise<RunSummary[]>;
  listFolders(path?: string): Promise<FolderListing>;
  findMeetings(name: string): Promise<MeetingMatch[]>;
}

/** For a run's panels. main.js shows the failure of a `void` action as a toast. */
export interface RunActions {
  analyzeGaps(selectedIndices: readonly number[]): void;
  /** Sends each gap to its lane in `dispatch.agentAssignments`. */
  dispatch(gapIds: readonly string[]): void;
  finishDispatch(): void;
  shipAndValidate(): void;
  deploy(): void;
  validate(): void;
  cancel(): void;
  retryMeet(): void;
  /** Shows a stage's panel where the user is: in the slide-over if it is open, else full width. */
  showStage(stage: Stage): void;
  chooseRepo(path: string): Promise<void>;
  /** An object URL, which the caller revokes. */
  loadScreenshot(name: string): Promise<string>;
  newRun(): void;
}

type Whole = readonly unknown[] | ReadonlySet<unknown>;
type Leaf = string | number | boolean | null | undefined | Whole;

/** What `setState` takes: any part of the state, at any depth. */
export type Patch<T> = T extends Leaf ? T : { [Key in keyof T]?: Patch<T[Key]> };

/** The dotted paths that `subscribe` can watch. */
export type Path<T> = T extends Leaf
  ? never
  : { [Key in keyof T & string]-?: Key | `${Key}.${Path<T[Key]>}` }[keyof T & string];

export type ValueAt<T, Dotted extends string> = T extends null | undefined
  ? undefined
  : Dotted extends `${infer Key extends keyof T & string}.${infer Rest}`
    ? ValueAt<T[Key], Rest>
    : T[Dotted & keyof T];
