/** @import { Figure } from './harness.js' */
/** @import { Workspace } from '../server/workflow/workspace.ts' */
import fs from 'node:fs';
import path from 'node:path';
import { readTranscript } from '../server/meet/read/read-transcript.ts';
import { follow } from '../server/runs/follow.ts';
import { inspectRepo } from '../server/services/git/repository.ts';
import { startBuild } from '../server/workflow/start-jobs.ts';
import { openWorkspace } from '../server/workflow/workspace.ts';
import { clockMedians, ratio } from './harness.js';
import { bareGit, commitAll, scratchFolder, scratchRepo } from './scratch.js';

const GAPS = 20;
const FILES = Object.fromEntries(
  Array.from({ length: 200 }, (_, page) => [`page-${page}.html`, `<h1>Page ${page}</h1>\n`.repeat(20)]),
);
const ROUNDS = { rounds: 5, warmUps: 1 };
const IDS = Array.from({ length: GAPS }, (_, index) => `R${index + 1}`);

/**
 * Times a whole build job, with its log and its agent processes, against `git worktree add -b`, `git add` and
 * `git commit` for one gap after another. Each round of each side has a repository of its own.
 * @returns {Promise<Figure[]>}
 */
export async function measure() {
  const scratch = scratchFolder();
  const workspace = await openWorkspace({
    dataFolder: path.join(scratch, 'data'),
    settingsFile: path.join(scratch, 'settings.json'),
    settings: { concurrency: 4, agent: { protocol: 'plain', command: ['sh', '-c', 'echo changed > change.txt'] } },
  });
  try {
    const [repos, runs] = [/** @type {string[]} */ ([]), /** @type {string[]} */ ([])];
    for (let round = 0; round < ROUNDS.rounds + ROUNDS.warmUps; round += 1) {
      repos.push(scratchRepo(FILES));
      runs.push(await analyzedRun(workspace, scratchRepo(FILES)));
    }
    const times = await clockMedians(
      { bare: () => buildBare(repos.pop() ?? ''), meetloop: () => buildAll(workspace, runs.pop() ?? '') },
      ROUNDS,
    );
    return [ratio(`building ${GAPS} gaps, against bare git`, times.meetloop, times.bare, 2)];
  } finally {
    await workspace.close();
  }
}

/**
 * @param {Workspace} workspace
 * @param {string} run
 * @returns {Promise<void>}
 */
async function buildAll(workspace, run) {
  const { jobId, firstSeq } = await startBuild(workspace, { run, items: IDS.map((id) => ({ id, agent: 'local' })) });
  let implemented = 0;
  const window = { runId: run, jobId, after: firstSeq };
  for await (const page of follow(workspace.store.log, window, new AbortController().signal)) {
    const ended = page.filter(({ name }) => name === 'dispatch:item-complete');
    implemented += ended.filter(({ data }) => JSON.parse(data).status === 'implemented').length;
  }
  if (implemented !== GAPS) throw new Error(`Only ${implemented} of ${GAPS} gaps were implemented.`);
}

/**
 * @param {string} repo
 * @returns {void}
 */
function buildBare(repo) {
  for (const id of IDS) {
    const folder = `${repo}-${id}`;
    bareGit(repo, 'worktree', 'add', '--quiet', '-b', id, folder);
    fs.writeFileSync(path.join(folder, 'change.txt'), 'changed\n');
    commitAll(folder, id);
  }
}

/**
 * @param {Workspace} workspace
 * @param {string} folder
 * @returns {Promise<string>}
 */
async function analyzedRun(workspace, folder) {
  const { store, jobs } = workspace;
  const original = Buffer.from(IDS.map((id) => `Bo: We need to add a "Shelf ${id}" link.\nAsha: Agreed.\n`).join(''));
  const transcript = await readTranscript({ name: 'meeting.txt', bytes: original });
  const runId = await store.create({ name: 'meeting.txt', repo: await inspectRepo(folder), original, transcript });
  const meeting = { title: 'Shelves', date: null, participants: [], summary: '', engine: 'built-in', reading: null };
  const requirements = IDS.map((id, index) => ({
    id,
    text: `Add a "Shelf ${id}" link.`,
    status: /** @type {const} */ ('agreed'),
    quotes: [{ speaker: 'Bo', start: null, text: `We need to add a "Shelf ${id}" link.`, turn: index * 2 }],
    revision: 1,
  }));
  await store.log.append({
    runId,
    events: [{ name: 'analysis:requirements-loaded', payload: { requirements, meeting } }],
  });
  const { jobId, firstSeq } = await jobs.start(runId, 'analyze', { ids: IDS });
  for await (const page of follow(store.log, { runId, jobId, after: firstSeq }, new AbortController().signal))
    if (page.at(-1)?.name === 'job:failed') throw new Error(page.at(-1)?.data);
  return runId;
}
