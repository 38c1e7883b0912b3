import type { Diagnosis } from '../../types/api.js';
import { toProblem } from '../errors.ts';
import { browserAvailability, findBrowser } from '../services/browser/find-browser.ts';
import { isFolder } from '../services/folders.ts';
import { git } from '../services/git/git.ts';
import { packageFolder } from '../services/installation.ts';
import type { Configuration } from '../settings.ts';
import { CLOUD } from './capabilities.ts';
import { modelEngine, transcriptDestination } from './chosen-model.ts';
import { openWorkspace } from './workspace.ts';

// The first git that takes settings from the environment, which is how Meetloop keeps hooks out of its commits.
const OLDEST_GIT = '2.31';

/** What is set up, what is missing, and what mends it. */
export async function diagnose(configuration: Configuration): Promise<Diagnosis[]> {
  return [
    ok('Node.js', process.version),
    await attempt('git', checkGit),
    await attempt('Data folder', async (name) => {
      await (await openWorkspace(configuration)).close();
      return ok(name, configuration.dataFolder);
    }),
    checkBrowser(configuration),
    checkModel(configuration),
    checkTranscripts(configuration),
    checkTeams(configuration),
    { name: 'GitHub', status: 'off', detail: 'Issues go to the built-in tracker.', remedy: CLOUD.hint },
  ];
}

async function checkGit(name: string): Promise<Diagnosis> {
  const found = /\d+\.\d+[.\d]*/.exec(await git(packageFolder, ['--version']))?.[0] ?? '0';
  if (found.localeCompare(OLDEST_GIT, 'en', { numeric: true }) >= 0) return ok(name, found);
  return { name, status: 'missing', detail: `${found} is too old.`, remedy: `Install git ${OLDEST_GIT} or newer.` };
}

function checkBrowser({ settings }: Configuration): Diagnosis {
  const found = findBrowser(settings.browser);
  if (found) return ok('Browser', found);
  return {
    name: 'Browser',
    status: 'missing',
    detail: 'Verify cannot run.',
    remedy: browserAvailability(settings.browser).hint,
  };
}

function checkTranscripts(configuration: Configuration): Diagnosis {
  const name = 'Transcripts folder';
  const folder = configuration.settings.transcriptsFolder;
  if (!folder)
    return {
      name,
      status: 'off',
      detail: 'Not set.',
      remedy: 'To find meetings by name, choose a folder in Settings.',
    };
  if (isFolder(folder)) return ok(name, folder);
  return {
    name,
    status: 'missing',
    detail: `${folder} is not a folder.`,
    remedy: `Correct "transcriptsFolder" in ${configuration.settingsFile}.`,
  };
}

function checkModel({ settings }: Configuration): Diagnosis {
  const name = 'Model';
  if (!settings.model)
    return {
      name,
      status: 'off',
      detail: transcriptDestination(settings),
      remedy: 'For better results and other languages, choose a model in Settings.',
    };
  const { apiKeyEnv } = settings.model;
  if (apiKeyEnv && !process.env[apiKeyEnv]) {
    return {
      name,
      status: 'missing',
      detail: `${apiKeyEnv} is not set.`,
      remedy: `Set ${apiKeyEnv} to the API key, then start Meetloop again.`,
    };
  }
  return ok(name, `${modelEngine(settings)}. ${transcriptDestination(settings)}`);
}

function checkTeams({ settings: { teams } }: Configuration): Diagnosis {
  if (teams) return ok('Teams', `App ${teams.clientId}. Sign in from the page.`);
  return {
    name: 'Teams',
    status: 'off',
    detail: 'Not set up.',
    remedy: "To fetch transcripts from Teams, give an app's client id in Settings.",
  };
}

function ok(name: string, detail: string): Diagnosis {
  return { name, status: 'ok', detail, remedy: '' };
}

async function attempt(name: string, check: (name: string) => Promise<Diagnosis>): Promise<Diagnosis> {
  try {
    return await check(name);
  } catch (error) {
    const { message, remedy } = toProblem(error);
    return { name, status: 'missing', detail: message, remedy };
  }
}
