/** @import { Evidence, Gap } from '../../types/records.js' */
/** @import { Order } from './run.js' */
import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { z } from 'zod';
import { runMeetloop } from './command-line.js';
import { readLabels } from './read-labels.js';

const Cases = z
  .array(z.object({ repo: z.string(), base: z.string(), requirement: z.string(), files: z.array(z.string()) }))
  .min(1);

/** @typedef {z.infer<typeof Cases>[number]} Case */
/** @typedef {Case & { cited: string[], position: number, wrongCitations: number }} Result */

/**
 * Analyzes each past change at the commit before it, and reports how often a file that it touched is cited.
 * @param {string} casesFile
 * @param {Order} order Its folder holds the clones, each named `owner+name`.
 * @returns {Promise<string[]>}
 */
export async function evaluateLocate(casesFile, { folder, config, verbose }) {
  /** @type {Result[]} */
  const results = [];
  for (const item of readLabels(casesFile, Cases, 'a list of { repo, base, requirement, files }')) {
    const clone = path.join(folder, item.repo.replace('/', '+'));
    if (!fs.existsSync(clone)) throw new Error(`There is no ${clone}. Clone ${item.repo} there, then try again.`);
    const evidence = await analyze(clone, item, config);
    const exact = await Promise.all(evidence.map((cited) => isExact(clone, item.base, cited)));
    const cited = [...new Set(evidence.map(({ path: file }) => file))].slice(0, 5);
    const position = cited.findIndex((file) => item.files.includes(file));
    results.push({ ...item, cited, position, wrongCitations: exact.filter((right) => !right).length });
  }
  const misses = results
    .filter(({ position }) => verbose && position < 0)
    .map(
      ({ requirement, files, cited }) => `${requirement}\n  wanted ${files.join(', ')}\n  cited ${cited.join(', ')}`,
    );
  const repos = [...new Set(results.map(({ repo }) => repo))];
  return [
    ...misses,
    ...repos.map((name) =>
      summarize(
        name,
        results.filter(({ repo }) => repo === name),
      ),
    ),
    summarize('All', results),
  ];
}

/**
 * @param {string} clone
 * @param {Case} item
 * @param {string | undefined} config
 * @returns {Promise<Evidence[]>}
 */
async function analyze(clone, { base, requirement }, config) {
  const [output] = await runMeetloop(['analyze', '--repo', clone, '--rev', base], config, [requirement]);
  return /** @type {{ gaps: Gap[] }} */ (output).gaps[0]?.evidence ?? [];
}

/**
 * @param {string} clone
 * @param {string} commit
 * @param {Evidence} evidence
 * @returns {Promise<boolean>}
 */
async function isExact(clone, commit, { path: file, startLine, endLine, excerpt }) {
  const { stdout } = await execa('git', ['cat-file', 'blob', '--end-of-options', `${commit}:${file}`], {
    cwd: clone,
    reject: false,
    stripFinalNewline: false,
  });
  return (
    excerpt.trim() !== '' &&
    stdout
      .split(/\r?\n/)
      .slice(startLine - 1, endLine)
      .join('\n')
      .includes(excerpt)
  );
}

/**
 * @param {string} name
 * @param {Result[]} results
 * @returns {string}
 */
function summarize(name, results) {
  /** @type {(count: number) => string} */
  const within = (count) =>
    (results.filter(({ position }) => position >= 0 && position < count).length / results.length).toFixed(3);
  const wrong = results.reduce((sum, { wrongCitations }) => sum + wrongCitations, 0);
  return `${name}: cases ${results.length}, first ${within(1)}, top five ${within(5)}, wrong citations ${wrong}`;
}
