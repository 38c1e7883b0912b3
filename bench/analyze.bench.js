// Set BENCH_REPO to measure a repository of your own. Times are by the clock, since git's work must count too.
/** @import { Figure } from './harness.js' */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { openAnalyzer } from '../server/analyze/analyzer.ts';
import { git } from '../server/services/git/git.ts';
import { committedSources, installedSources, makeRepository } from './analyze-repository.js';
import { clockMedians, peakMemory, ratio } from './harness.js';
import { scratchFolder } from './scratch.js';

const REQUIREMENTS = [
  'Change the "Save" button to say "Save changes"',
  'Show a clear error message when the request times out',
  'Let users export their settings as a JSON file',
  'Validate the email address before the form is submitted',
  'Retry failed downloads three times with a growing delay',
  'Sort the list by date, newest first',
  'Replace "Not found" with "We could not find that page"',
  'Add a keyboard shortcut that opens the search box',
  'Limit uploaded images to five megabytes',
  'Keep the session alive for thirty days',
  'Log a warning when a deprecated option is used',
  'Support a proxy for outgoing requests',
  'Remove the text "Invalid input" from the page',
  'Cache parsed documents between runs',
  'Allow filtering entries by category and status',
  'Translate the password reset messages into German',
  'Escape special characters in generated links',
  'Cancel the stream when the client disconnects',
  'Show the total number of unread items in the title',
  'Make the default page size configurable',
];
/** Longer than this, and a click on the page feels stuck. */
const LONGEST_STALL_MS = 250;

/** @returns {Promise<Figure[]>} */
export async function measure() {
  const given = process.env.BENCH_REPO && path.resolve(process.env.BENCH_REPO);
  const sources = given ? await committedSources(given) : installedSources();
  const single = await makeRepository(scratchFolder(), sources, 1);
  const tenfold = await makeRepository(scratchFolder(), sources, 10);
  const root = given || single;
  const warmFolder = scratchFolder();
  const times = await clockMedians({
    warm: () => analyze(root, warmFolder, REQUIREMENTS),
    grep: () => grepEach(root),
    cold: () => analyze(root, scratchFolder(), []),
    archive: () => archive(root),
  });

  const delay = monitorEventLoopDelay({ resolution: 5 });
  /** @type {string[]} */
  let progress = [];
  delay.enable();
  const scale = await clockMedians(
    {
      single: () => analyze(single, scratchFolder(), REQUIREMENTS),
      tenfold: async () => (progress = await analyze(tenfold, scratchFolder(), REQUIREMENTS)),
    },
    { rounds: 1, warmUps: 0 },
  );
  delay.disable();
  if (progress.length === 0) throw new Error('Indexing showed no progress.');
  const memory = await peakMemory(import.meta.url, 'analyzeAll', tenfold, scratchFolder());
  return [
    ratio(`20 requirements on ${sources.length} files, warm, against git grep`, times.warm, times.grep, 0.5),
    ratio('a cold index against git archive | gzip', times.cold, times.archive, 3),
    ratio('ten times the files, cold index and 20 requirements', scale.tenfold, scale.single, 12),
    { name: 'peak memory at that size', value: memory, limit: 500, unit: 'MB' },
    {
      name: 'longest stall of the event loop',
      value: delay.max / 1e6,
      limit: LONGEST_STALL_MS,
      unit: 'ms',
      detail: `${progress.length} progress messages`,
    },
  ];
}

/**
 * @param {string} root
 * @param {string} indexFolder
 * @returns {Promise<string[]>}
 */
export function analyzeAll(root, indexFolder) {
  return analyze(root, indexFolder, REQUIREMENTS);
}

/**
 * Opens the analyzer as a job does, and resolves to its progress messages.
 * @param {string} root
 * @param {string} indexFolder
 * @param {string[]} requirements
 * @returns {Promise<string[]>}
 */
async function analyze(root, indexFolder, requirements) {
  const commit = await git(root, ['rev-parse', 'HEAD']);
  /** @type {string[]} */
  const progress = [];
  const analyzer = await openAnalyzer({
    repo: { path: root, root, prefix: '', name: 'bench', branch: null, baseCommit: commit },
    commit,
    indexFolder,
    signal: new AbortController().signal,
    onProgress: (message) => progress.push(message),
  });
  try {
    for (const requirement of requirements) await analyzer.analyze(requirement);
  } finally {
    analyzer.close();
  }
  return progress;
}

/**
 * One search for each requirement's words of four letters or more, printing the lines as an engineer would want them.
 * @param {string} cwd
 * @returns {Promise<void>}
 */
async function grepEach(cwd) {
  for (const requirement of REQUIREMENTS) {
    const words = (requirement.match(/\w{4,}/g) ?? []).flatMap((word) => ['-e', word]);
    const [code] = await once(spawn('git', ['grep', '-inIF', ...words, 'HEAD'], { cwd, stdio: 'ignore' }), 'close');
    if (code > 1) throw new Error(`git grep failed in ${cwd}.`);
  }
}

/**
 * @param {string} cwd
 * @returns {Promise<void>}
 */
async function archive(cwd) {
  const tar = spawn('git', ['archive', 'HEAD'], { cwd, stdio: ['ignore', 'pipe', 'inherit'] });
  const [code] = await once(spawn('gzip', { stdio: [tar.stdout, 'ignore', 'inherit'] }), 'close');
  tar.stdout.destroy();
  if (code !== 0) throw new Error('gzip failed.');
}
