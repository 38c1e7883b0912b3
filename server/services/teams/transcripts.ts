import { z } from 'zod';
import { ExplainedError } from '../../errors.ts';
import { joinable, type Occurrence } from './calendar.ts';
import { DOWNLOAD_IT } from './graph-refusals.ts';
import type { Graph } from './graph.ts';
import { joinCues, type Part } from './join-cues.ts';
import type { Teams } from './teams.ts';

/** Meetings start early and run over. */
const SLACK_MS = 30 * 60_000;
const SPEAKERLESS = 'application/vnd.microsoft.graph.transcript+text';

type Span = Pick<Occurrence, 'start' | 'end'>;

const time = z.string().transform(Date.parse).pipe(z.number());
const listed = z
  .object({ id: z.string(), createdDateTime: time, endDateTime: time.nullish() })
  .transform(({ id, createdDateTime, endDateTime }) => ({
    id,
    start: createdDateTime,
    end: Math.max(createdDateTime, endDateTime ?? 0),
  }));

/** What was said in this occurrence and no other, as WebVTT. */
export async function fetchTranscript({ graph, calendar }: Teams, occurrence: Occurrence): Promise<string> {
  const joinUrl = occurrence.joinUrl ?? (await rereadJoinUrl(graph, occurrence));
  const meetingId = joinUrl && (await findOnlineMeeting(graph, joinUrl));
  if (!meetingId) {
    throw new ExplainedError('teams-meeting-missing', `Teams has no online meeting for ${describe(occurrence)}.`, {
      remedy: `It may have expired, or be a live event or another organization’s. If you can, ${DOWNLOAD_IT}.`,
      fault: 'not-found',
    });
  }

  // A series shares one online meeting, and so one list of transcripts.
  const path = `/me/onlineMeetings/${encodeURIComponent(meetingId)}/transcripts`;
  const series = (await calendar.occurrences()).filter((other) => other.joinUrl === joinUrl);
  const own = (await graph.all(path, listed))
    .filter((transcript) => belongsTo(transcript, occurrence, series))
    .sort((a, b) => a.start - b.start);
  if (own.length === 0) {
    throw new ExplainedError('teams-no-transcript', `Teams has no transcript of ${describe(occurrence)}.`, {
      remedy: 'If it has just ended, try again in a few minutes. If nobody started transcription, bring your notes.',
      fault: 'not-found',
    });
  }

  const parts: Part[] = [];
  for (const { id, start } of own) {
    parts.push({ start, text: await readContent(graph, `${path}/${encodeURIComponent(id)}/content`) });
  }
  return joinCues(parts);
}

/** The calendar view is reported to leave the link out at times. */
async function rereadJoinUrl(graph: Graph, { id }: Occurrence): Promise<string | null> {
  return (await graph.one(`/me/events/${encodeURIComponent(id)}`, joinable)).onlineMeeting?.joinUrl ?? null;
}

async function findOnlineMeeting(graph: Graph, joinUrl: string): Promise<string | undefined> {
  // The link's own escapes are part of the value, so they are escaped once more.
  const filter = encodeURIComponent(`JoinWebUrl eq '${joinUrl.replaceAll("'", "''")}'`);
  try {
    return (await graph.all(`/me/onlineMeetings?$filter=${filter}`, z.object({ id: z.string() })))[0]?.id;
  } catch (error) {
    if (error instanceof ExplainedError && error.fault === 'not-found') return undefined;
    throw error;
  }
}

function belongsTo(transcript: Span, occurrence: Span, series: Span[]): boolean {
  // Negative when they lie apart, by the time between them.
  const overlap = ({ start, end }: Span): number => Math.min(end, transcript.end) - Math.max(start, transcript.start);
  return overlap(occurrence) >= -SLACK_MS && series.every((other) => overlap(other) <= overlap(occurrence));
}

async function readContent(graph: Graph, path: string): Promise<string> {
  try {
    return await graph.text(path, 'text/vtt');
  } catch (error) {
    if (error instanceof ExplainedError && error.code === 'teams-speakers-withheld')
      return graph.text(path, SPEAKERLESS);
    throw error;
  }
}

function describe({ subject, start }: Occurrence): string {
  return `"${subject}" on ${new Date(start).toLocaleString('en', { dateStyle: 'medium', timeStyle: 'short' })}`;
}
