/** @import { Order } from './run.js' */
import fs from 'node:fs';
import path from 'node:path';
import { tsImport } from 'tsx/esm/api';
import { z } from 'zod';
import { runMeetloop } from './command-line.js';
import { readLabels } from './read-labels.js';

const Cases = z
  .object({
    sites: z.record(z.string(), z.object({ source: z.string().min(1), root: z.string().optional() })),
    cases: z
      .array(
        z.object({
          site: z.string(),
          requirement: z.string().regex(/^.+$/),
          truth: z.enum(['pass', 'fail', 'undecidable']),
        }),
      )
      .min(1),
  })
  .refine(({ sites, cases }) => cases.every(({ site }) => site in sites), 'A case names a site that is not listed.');
const SHAPE = '{ sites: { NAME: { source: FOLDER or URL } }, cases: [{ site, requirement, truth }] }';
const Output = z.object({ results: z.array(z.object({ verdict: z.string(), details: z.string() })) });

/** @typedef {z.infer<typeof Cases>} CasesFile */
/** @typedef {CasesFile['cases'][number] & z.infer<typeof Output>['results'][number]} Result */

/**
 * Verifies labelled requirements on their sites, and reports how many were decided rightly and wrongly.
 * @param {string} casesFile Each site's `source` is a URL, or a folder relative to this file.
 * @param {Omit<Order, 'folder'>} order
 * @returns {Promise<string[]>}
 */
export async function evaluateVerify(casesFile, { config, verbose }) {
  const { sites, cases } = readLabels(casesFile, Cases, SHAPE);
  /** @type {Result[]} */
  const results = [];
  for (const [name, { source, root = '.' }] of Object.entries(sites)) {
    const own = cases.filter(({ site }) => site === name);
    if (own.length === 0) continue;
    const served = /^https?:\/\//.test(source)
      ? null
      : await serve(path.resolve(path.dirname(casesFile), source, root));
    try {
      results.push(...(await verify(served?.url ?? source, own, served !== null, config)));
    } finally {
      await served?.stop();
    }
  }
  const decidable = results.filter(({ truth }) => truth !== 'undecidable').length;
  const right = results.filter(({ truth, verdict }) => truth === verdict).length;
  const misses = results.filter(({ truth, verdict }) => verdict !== (truth === 'undecidable' ? 'review' : truth));
  return [
    `Decided rightly  ${(right / (decidable || 1)).toFixed(3)} (${right} of ${decidable})`,
    `False passes     ${misses.filter(({ verdict }) => verdict === 'pass').length}`,
    `False fails      ${misses.filter(({ verdict }) => verdict === 'fail').length}`,
    ...(verbose ? misses : []).map(
      (miss) => `${miss.verdict}, truly ${miss.truth}: ${miss.requirement}\n  ${miss.details}`,
    ),
  ];
}

/**
 * @param {string} folder
 * @returns {Promise<{ url: string, stop(): Promise<void> }>}
 */
async function serve(folder) {
  if (!fs.existsSync(folder))
    throw new Error(`There is no ${folder}. Put the site there, or give its URL as the source.`);
  /** @type {typeof import('../../server/services/previews/static-preview.ts')} */
  const { serveStatic } = await tsImport('../../server/services/previews/static-preview.ts', import.meta.url);
  return serveStatic(folder);
}

/**
 * @param {string} url
 * @param {CasesFile['cases']} cases
 * @param {boolean} offline
 * @param {string | undefined} config
 * @returns {Promise<Result[]>}
 */
async function verify(url, cases, offline, config) {
  const requirements = cases.map(({ requirement }) => requirement);
  const [output] = await runMeetloop(['verify', '--url', url, ...(offline ? ['--offline'] : [])], config, requirements);
  const { results } = Output.parse(output);
  return cases.map((item, index) => {
    const result = results[index];
    if (result && results.length === cases.length) return { ...item, ...result };
    throw new Error(`${url} gave ${results.length} results for ${cases.length} cases. Remove repeated requirements.`);
  });
}
