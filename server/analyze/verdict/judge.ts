import { findWording, listPlaces, type Sighting, type SourceFile } from '../../checks/wording/find-wording.ts';
import { maskQuotes } from '../../checks/wording/quotes.ts';
import { readWordingChange } from '../../checks/wording/read-change.ts';
import { readPlace } from '../../checks/wording/read-place.ts';
import { surveyWording } from '../../checks/wording/survey.ts';
import type { Codebase } from '../codebase.ts';
import type { SearchIndex } from '../search-index.ts';
import { judgeWording, type Ruling } from './judge-wording.ts';
import { findNearMisses, NEAR_SHARE } from './near-miss.ts';
import { readSite, scanAhead } from './read-site.ts';
import { openSources, type Sources } from './sources.ts';

export interface Finding extends Ruling {
  /** True when the requirement asks for nothing but a piece of wording. */
  wordingOnly: boolean;
}

const opened = new WeakMap<SearchIndex, Promise<Sources>>();

/** The built-in engine's verdict on a requirement. Whatever the source does not confirm is `unsure`. */
export async function judge(text: string, codebase: Codebase, index: SearchIndex): Promise<Finding> {
  const quotes = maskQuotes(text).quotes.filter(Boolean);
  if (quotes.length === 0) return undecided([]);
  const sources = await sourcesOf(codebase, index);
  const files = await readSite(sources, quotes);
  const change = readWordingChange(text);
  if (!change) return undecided(findQuotes(text, files));

  // "A new section with the heading ..." quotes wording, but asks for something to be built around it.
  const wordingOnly = change.extra === null && !(change.intent === 'show' && change.qualifier);
  const ruling = judgeWording(change, surveyWording(files, change), { files, isPlain: sources.isPlain });
  // Accented letters cannot be matched in a file that is not UTF-8.
  const garbled = /\P{ASCII}/u.test(quotes.join('')) ? files.filter(({ text }) => text.includes('\uFFFD')) : [];
  const [unread] = [...sources.unread, ...garbled.map(({ path }) => path)];
  const restsOnAbsence =
    ruling.verdict === 'met' ? change.from !== null : ruling.verdict === 'missing' && change.from === null;
  if (unread && restsOnAbsence) {
    return {
      ...ruling,
      verdict: 'unsure',
      gap: `Not confirmed, because ${unread} could not be searched.`,
      wordingOnly,
    };
  }
  if (ruling.verdict !== 'met' || change.from === null) return { ...ruling, wordingOnly };

  const similar = sources.isPlain ? files : await sources.holding(change.from, NEAR_SHARE);
  await scanAhead(similar);
  const near = findNearMisses(similar, change.from, change);
  if (!near[0]) return { ...ruling, wordingOnly };
  return {
    verdict: 'unsure',
    currentState: `"${change.from}" was not found, but "${near[0].shown}" is at ${listPlaces(near.slice(0, 1))}.`,
    gap: 'Not confirmed. The wording may have been misquoted.',
    sightings: [...near, ...ruling.sightings],
    wordingOnly,
  };
}

function sourcesOf(codebase: Codebase, index: SearchIndex): Promise<Sources> {
  const sources =
    opened.get(index) ??
    openSources(codebase, index).catch((error: unknown) => {
      opened.delete(index);
      throw error;
    });
  opened.set(index, sources);
  return sources;
}

function undecided(sightings: Sighting[]): Finding {
  return {
    verdict: 'unsure',
    currentState:
      sightings.length > 0
        ? `The quoted wording is at ${listPlaces(sightings)}.`
        : 'The cited files are the closest matches.',
    gap: 'Not confirmed. The built-in engine decides only exact, quoted wording.',
    sightings,
    wordingOnly: false,
  };
}

function findQuotes(text: string, site: SourceFile[]): Sighting[] {
  const { masked, quotes } = maskQuotes(text);
  const { place } = readPlace(masked);
  const strength = ({ fit, whole }: Sighting): number => ({ yes: 1, maybe: 0.6, no: 0.1 })[fit] * (whole ? 1 : 0.4);
  return quotes
    .flatMap((quote) => (quote ? findWording(site, quote, place) : []))
    .sort((a, b) => strength(b) - strength(a));
}
