import path from 'node:path';
import type { MeetingMatch } from '../../types/api.js';
import { ExplainedError } from '../errors.ts';
import type { TranscriptFile } from '../meet/read/read-transcript.ts';
import { loadTranscriptFile } from '../meet/transcript-file.ts';
import { findInFolder } from '../meet/transcript-folder.ts';
import type { Configuration } from '../settings.ts';
import { meetingsByName } from './capabilities.ts';
import { conflict } from './preconditions.ts';

export function findMeetings(configuration: Configuration, name: string): Promise<MeetingMatch[]> {
  return findInFolder(folderOf(configuration), name);
}

/** The transcript of the one meeting that has this name. */
export async function fetchMeeting(configuration: Configuration, name: string): Promise<TranscriptFile> {
  const folder = folderOf(configuration);
  const [match, ...others] = await findInFolder(folder, name);
  if (!match) {
    throw new ExplainedError('meeting-not-found', `No transcript in ${folder} matches "${name}".`, {
      remedy: 'Try fewer words, or bring the transcript file.',
      fault: 'not-found',
    });
  }
  if (others.length > 0) {
    const names = [match, ...others].map(({ id }) => id).join(', ');
    throw conflict('meeting-ambiguous', `Several meetings match "${name}": ${names}.`, 'Pick one of them.');
  }
  return loadTranscriptFile(path.join(folder, match.id));
}

function folderOf(configuration: Configuration): string {
  const folder = configuration.settings.transcriptsFolder;
  if (folder) return folder;
  throw conflict('meetings-not-set-up', 'No folder of transcripts is set up.', meetingsByName(configuration).hint);
}
