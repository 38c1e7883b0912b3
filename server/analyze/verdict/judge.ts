import { findWording, type Sighting, type SourceFile } from '../../checks/wording/find-wording.ts';
import { maskQuotes } from '../../checks/wording/quotes.ts';
import { readWordingChange } from '../../checks/wording/read-change.ts';
import { readPlace } from '../../checks/wording/read-place.ts';
import { surveyWording } from '../../checks/wording/survey.ts';
import type { Codebase } from '../codebase.ts';
import { judgeWording, type Finding as Ruling } from '../judge-wording.ts';
import type { SearchIndex } from '../search-index.ts';
import { siteReader } from '../site-reader.ts';

export interface Finding extends Ruling {
  /** True when the requirement asks for nothing but a piece of wording. */
  wordingOnly: boolean;
}

const readers = new WeakMap<SearchIndex, ReturnType<typeof siteReader>>();

/** The built-in engine's verdict on a requirement. Whatever the source does not confirm is `unsure`. */
export async function judge(text: string, codebase: Codebase, index: SearchIndex): Promise<Finding> {
  const readSite = readers.get(index) ?? siteReader(codebase, index);
  readers.set(index, readSite);
  const { quotes } = maskQuotes(text);
  const change = readWordingChange(text);
  const site = quotes.length > 0 ? await readSite(quotes) : [];
  if (!change) {
    return {
      verdict: 'unsure',
      currentState: 'The cited files are the closest matches.',
      gap: 'Not confirmed. The built-in engine decides only exact, quoted wording.',
      sightings: findQuotes(text, site),
      wordingOnly: false,
    };
  }
  // "A new section with the heading ..." quotes wording, but asks for something to be built around it.
  const wordingOnly = change.extra === null && !(change.intent === 'show' && change.qualifier);
  return { ...judgeWording(change, surveyWording(site, change), site), wordingOnly };
}

function findQuotes(text: string, site: SourceFile[]): Sighting[] {
  const { masked, quotes } = maskQuotes(text);
  const { place } = readPlace(masked);
  const strength = ({ fit, whole }: Sighting): number => ({ yes: 1, maybe: 0.6, no: 0.1 })[fit] * (whole ? 1 : 0.4);
  return quotes
    .flatMap((quote) => (quote ? findWording(site, quote, place) : []))
    .sort((a, b) => strength(b) - strength(a));
}
