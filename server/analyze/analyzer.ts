import type { Evidence, Gap, Repo } from '../../types/records.js';
import { findWording, type Sighting, type SourceFile } from '../checks/wording/find-wording.ts';
import { maskQuotes } from '../checks/wording/quotes.ts';
import { readWordingChange, type WordingChange } from '../checks/wording/read-change.ts';
import { readPlace } from '../checks/wording/read-place.ts';
import { surveyWording } from '../checks/wording/survey.ts';
import { citeBestLines, citeSpan } from './cite.ts';
import { openCodebase, type Codebase } from './codebase.ts';
import { estimate } from './estimate.ts';
import { judgeWording, type Finding } from './judge-wording.ts';
import { contentSignal, pathSignal, rankFiles, wordingSignal, type RankedFile } from './rank.ts';
import { openSearchIndex } from './search-index.ts';
import { siteReader } from './site-reader.ts';
import { termsOf } from './terms.ts';

export type Assessment = Pick<
  Gap,
  'verdict' | 'currentState' | 'gap' | 'details' | 'complexity' | 'estimatedEffort' | 'evidence'
>;

export interface Analyzer {
  codebase: Codebase;
  analyze(text: string): Promise<Assessment>;
  /** The best places for any text, without a verdict. */
  search(text: string): Promise<Evidence[]>;
  close(): void;
}

export interface AnalyzerOptions {
  repo: Repo;
  commit: string;
  indexFolder: string;
  signal: AbortSignal;
  onProgress: (message: string) => void;
}

const FEWEST_CITED = 5;
const MOST_CITED = 12;

/** The built-in engine: finds where requirements live in a repository at one commit, and judges exact wording. */
export async function openAnalyzer({
  repo,
  commit,
  indexFolder,
  signal,
  onProgress,
}: AnalyzerOptions): Promise<Analyzer> {
  const codebase = await openCodebase(repo, commit, signal);
  const index = await openSearchIndex({ codebase, root: repo.root, folder: indexFolder, signal, onProgress });
  const readSite = siteReader(codebase, index);

  async function analyze(text: string): Promise<Assessment> {
    signal.throwIfAborted();
    const { quotes } = maskQuotes(text);
    const change = readWordingChange(text);
    const site = quotes.length > 0 ? await readSite(quotes) : [];
    const finding = change && judgeWording(change, surveyWording(site, change), site);
    const sightings = finding?.sightings ?? findQuotes(text, site);

    const terms = [...new Set(termsOf(text))];
    const ranked = rankFiles(index.files, [
      contentSignal(index.files, await index.search(terms)),
      pathSignal(index.files, terms),
      wordingSignal(strengthsOf(sightings)),
    ]);
    const evidence = await gatherEvidence(codebase, ranked, sightings, terms);
    return assess(text, change, finding ?? leads(ranked), ranked, evidence);
  }
  const search = async (text: string): Promise<Evidence[]> => (await analyze(text)).evidence;
  return { codebase, analyze, search, close: index.close };
}

function findQuotes(text: string, site: SourceFile[]): Sighting[] {
  const { masked, quotes } = maskQuotes(text);
  const { place } = readPlace(masked);
  return quotes
    .flatMap((quote) => (quote ? findWording(site, quote, place) : []))
    .sort((a, b) => strengthOf(b) - strengthOf(a));
}

function strengthOf({ fit, whole }: Sighting): number {
  return { yes: 1, maybe: 0.6, no: 0.1 }[fit] * (whole ? 1 : 0.4);
}

function strengthsOf(sightings: Sighting[]): Map<string, number> {
  const strengths = new Map<string, number>();
  sightings.forEach((sighting, position) => {
    const { path } = sighting.file;
    // The first sighting is what the verdict names first, so its file leads.
    if (!strengths.has(path)) strengths.set(path, strengthOf(sighting) * (position === 0 ? 1 : 0.7));
  });
  return strengths;
}

async function gatherEvidence(
  codebase: Codebase,
  ranked: RankedFile[],
  sightings: Sighting[],
  terms: string[],
): Promise<Evidence[]> {
  const sightingIn = (path: string): Sighting | undefined => sightings.find(({ file }) => file.path === path);
  const cited = ranked
    .map(({ file }) => file)
    .filter(({ path }, position) => position < FEWEST_CITED || (position < MOST_CITED && sightingIn(path)));
  const evidence: Evidence[] = [];
  for await (const { file, text } of codebase.read(cited)) {
    if (text === null) continue;
    const sighting = sightingIn(file.path);
    evidence.push(sighting ? citeSpan(file.path, text, sighting) : citeBestLines(file.path, text, terms));
  }
  return evidence;
}

function leads([best]: RankedFile[]): Finding {
  return {
    verdict: 'unsure',
    currentState: best?.score ? `The closest match is ${best.file.path}.` : "No file holds this requirement's words.",
    gap: 'Not confirmed. The built-in engine decides only exact, quoted wording.',
    sightings: [],
  };
}

function assess(
  text: string,
  change: WordingChange | null,
  finding: Finding,
  ranked: RankedFile[],
  evidence: Evidence[],
): Assessment {
  const { verdict, currentState, gap } = finding;
  // "A new section with the heading ..." quotes wording, but asks for something to be built around it.
  const wordingOnly = change?.extra === null && !(change.intent === 'show' && change.qualifier);
  const { complexity, estimatedEffort, basis } = estimate({
    text,
    verdict,
    wordingOnly,
    ranked,
  });
  const places = evidence
    .filter((_, position) => position < 3 && ranked[position]?.score)
    .map(({ path, startLine }) => `${path}:${startLine}`);
  const advice =
    places.length > 0 ? `Look first at ${places.join(', ')}.` : 'The cited files are only a place to start.';
  const lead = verdict === 'unsure' ? advice : 'Read from the source; comments, tests and documents were not counted.';
  const details = evidence.length > 0 ? `${lead} ${basis}`.trim() : 'This commit has no source files to search.';
  return { verdict, currentState, gap, details, complexity, estimatedEffort, evidence };
}
