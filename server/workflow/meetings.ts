// Meetings by name, from the transcripts folder and the Teams calendar together.
import path from 'node:path';
import type { MeetingMatch } from '../../types/api.js';
import { conflict, ExplainedError } from '../errors.ts';
import { loadTranscriptFile } from '../meet/transcript-file.ts';
import { findInFolder } from '../meet/transcript-folder.ts';
import { DAYS_BACK } from '../services/teams/calendar.ts';
import { findOccurrences, isTeamsId, toMatch } from '../services/teams/find-occurrences.ts';
import { teamsOf, type Teams } from '../services/teams/teams.ts';
import { fetchTranscript } from '../services/teams/transcripts.ts';
import type { Configuration } from '../settings.ts';
import { meetingsByName } from './capabilities.ts';
import type { RunSource } from './create-run.ts';

const MOST_NAMED = 5;

type MeetingFile = RunSource['transcript'];

interface Found {
  match: MeetingMatch;
  load(): Promise<MeetingFile>;
}

/** Newest first. When Teams cannot be searched the folder still is, and the Teams status says why. */
export async function findMeetings(configuration: Configuration, name: string): Promise<MeetingMatch[]> {
  return (await search(configuration, name)).found.map(({ match }) => match);
}

/** The transcript of the one meeting that has this name or id. */
export async function fetchMeeting(configuration: Configuration, name: string): Promise<MeetingFile> {
  const { found, teamsFailure } = await search(configuration, name);
  if (found.length > 1) throw ambiguous(name, found);
  if (found[0]) return found[0].load();
  if (teamsFailure) throw teamsFailure;
  const { transcriptsFolder, teams } = configuration.settings;
  const places = [transcriptsFolder, teams && `the last ${DAYS_BACK} days of your Teams calendar`].filter(Boolean);
  throw new ExplainedError('meeting-not-found', `No meeting in ${places.join(' or ')} matches "${name}".`, {
    remedy: 'Try fewer words, or bring the transcript file.',
    fault: 'not-found',
  });
}

async function search(
  configuration: Configuration,
  name: string,
): Promise<{ found: Found[]; teamsFailure?: ExplainedError }> {
  const folder = configuration.settings.transcriptsFolder;
  const teams = teamsOf(configuration);
  if (!folder && !teams) {
    const { hint } = meetingsByName(configuration);
    throw conflict('meetings-not-set-up', 'Neither a folder of transcripts nor Teams is set up.', hint);
  }
  const files = folder && !isTeamsId(name) ? await inFolder(folder, name) : [];
  if (!teams || files.some(({ match }) => match.id === name)) return { found: files };
  try {
    const found = [...files, ...(await inTeams(teams, name))];
    return { found: found.sort((a, b) => (b.match.date ?? '').localeCompare(a.match.date ?? '')) };
  } catch (error) {
    if (error instanceof ExplainedError) return { found: files, teamsFailure: error };
    throw error;
  }
}

async function inFolder(folder: string, name: string): Promise<Found[]> {
  const matches = await findInFolder(folder, name);
  return matches.map((match) => ({ match, load: () => loadTranscriptFile(path.join(folder, match.id)) }));
}

async function inTeams(teams: Teams, name: string): Promise<Found[]> {
  return findOccurrences(await teams.calendar.occurrences(), name).map((occurrence) => ({
    match: toMatch(occurrence),
    load: async () => ({
      name: `${occurrence.subject.replace(/[\\/:*?"<>|\p{Cc}]+/gu, ' ')}.vtt`,
      bytes: Buffer.from(await fetchTranscript(teams, occurrence)),
      title: occurrence.subject,
      date: new Date(occurrence.start).toISOString(),
    }),
  }));
}

function ambiguous(name: string, found: Found[]): ExplainedError {
  const names = found
    .slice(0, MOST_NAMED)
    .map(({ match: { source, id, title, date } }) => (source === 'teams' ? `${title} (${date?.slice(0, 10)})` : id));
  const more = found.length > MOST_NAMED ? ` and ${found.length - MOST_NAMED} more` : '';
  const message = `Several meetings match "${name}": ${names.join(', ')}${more}.`;
  return conflict('meeting-ambiguous', message, 'Pick one of them.');
}
