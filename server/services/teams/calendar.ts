import { z } from 'zod';
import type { Problem } from '../../../types/records.js';
import { toProblem } from '../../errors.ts';
import type { Account } from './account.ts';
import type { Graph } from './graph.ts';
import { signedOut } from './sign-in-refusals.ts';

/** Teams lets a meeting expire after about this long. */
export const DAYS_BACK = 60;
const FRESH_MS = 60_000;
/** A failure is kept too, or every keystroke would ask a throttled Graph again. */
const FAILURE_FRESH_MS = 5000;
const FIELDS = 'id,subject,start,end,isCancelled,isOnlineMeeting,onlineMeeting';

/** A single meeting, or one meeting of a series. Times are in milliseconds. */
export interface Occurrence {
  id: string;
  subject: string;
  start: number;
  end: number;
  joinUrl: string | null;
}

// Graph gives UTC with no offset, which JavaScript would read as local time.
const time = z
  .object({ dateTime: z.string() })
  .transform(({ dateTime }) => Date.parse(dateTime.replace(/Z?$/, 'Z')))
  .pipe(z.number());

export const joinable = z.object({ onlineMeeting: z.object({ joinUrl: z.string().nullish() }).nullish() });

const event = joinable.extend({
  id: z.string(),
  subject: z.string().nullish(),
  start: time,
  end: time,
  isCancelled: z.boolean().nullish(),
  isOnlineMeeting: z.boolean().nullish(),
});

interface Reading {
  session: object;
  occurrences: Promise<Occurrence[]>;
  freshUntil: number;
  problem?: Problem;
}

/** The user's recent online meetings, kept briefly because the page searches as they type. */
export class Calendar {
  readonly #graph: Graph;
  readonly #account: Account;
  #reading: Reading | null = null;

  constructor(graph: Graph, account: Account) {
    this.#graph = graph;
    this.#account = account;
  }

  /** Why the last reading failed, if it did. */
  get problem(): Problem | undefined {
    return this.#reading?.session === this.#account.session ? this.#reading.problem : undefined;
  }

  /** Newest first. */
  async occurrences(): Promise<Occurrence[]> {
    const { session } = this.#account;
    if (!session) throw signedOut();
    if (this.#reading?.session === session && Date.now() < this.#reading.freshUntil) return this.#reading.occurrences;

    const reading: Reading = { session, occurrences: this.#read(), freshUntil: Infinity };
    this.#reading = reading;
    try {
      return await reading.occurrences;
    } catch (error) {
      reading.problem = toProblem(error);
      throw error;
    } finally {
      reading.freshUntil = Date.now() + (reading.problem ? FAILURE_FRESH_MS : FRESH_MS);
    }
  }

  async #read(): Promise<Occurrence[]> {
    const now = new Date();
    const from = new Date(now.getTime() - DAYS_BACK * 24 * 3_600_000);
    const bounds = `startDateTime=${from.toISOString()}&endDateTime=${now.toISOString()}`;
    const events = await this.#graph.all(`/me/calendarView?${bounds}&$top=250&$select=${FIELDS}`, event);
    return events
      .filter(({ isCancelled, isOnlineMeeting, onlineMeeting }) => !isCancelled && (isOnlineMeeting || onlineMeeting))
      .map(({ id, subject, start, end, onlineMeeting }) => ({
        id,
        subject: subject?.trim() || 'Untitled meeting',
        start,
        end,
        joinUrl: onlineMeeting?.joinUrl ?? null,
      }))
      .sort((a, b) => b.start - a.start);
  }
}
