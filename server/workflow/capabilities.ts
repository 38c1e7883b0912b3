import type { Availability, ServerInfo } from '../../types/api.js';
import { browserAvailability } from '../services/browser/find-browser.ts';
import { isFolder } from '../services/folders.ts';
import { version } from '../services/installation.ts';
import type { Configuration } from '../settings.ts';
import { BUILT_IN } from '../text.ts';
import { modelEngine, transcriptDestination } from './chosen-model.ts';
import type { Workspace } from './workspace.ts';

const RECENT_REPOS = 8;

export const CLOUD: Availability = {
  available: false,
  hint: 'The cloud agent needs GitHub, which is not set up. Choose Local or Developer.',
};

export function meetingsByName({ settings }: Configuration): Availability {
  const sources = [settings.transcriptsFolder, settings.teams && 'your Teams calendar'].filter(Boolean);
  return sources.length > 0
    ? { available: true, hint: `Looks in ${sources.join(' and ')}.` }
    : { available: false, hint: 'To find a meeting by name, choose a transcripts folder or set up Teams in Settings.' };
}

/** What this installation can do now. */
export async function serverInfo({ configuration, defaultRepo, store }: Workspace): Promise<ServerInfo> {
  const { repoPaths } = await store.history();
  const own = (folder: string): boolean => !folder.startsWith(configuration.dataFolder) && isFolder(folder);
  return {
    version,
    defaultRepo,
    recentRepos: repoPaths.filter(own).slice(0, RECENT_REPOS),
    engines: {
      meet: modelEngine(configuration.settings),
      analyze: modelEngine(configuration.settings),
      build: BUILT_IN,
      verify: BUILT_IN,
    },
    transcriptDestination: transcriptDestination(configuration.settings),
    meetingsByName: meetingsByName(configuration),
    teams: configuration.settings.teams !== undefined,
    cloud: CLOUD,
    browser: browserAvailability(configuration.settings.browser),
  };
}
