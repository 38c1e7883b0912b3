import type { Complexity, GapVerdict } from '../../types/records.js';
import { count } from '../text.ts';
import type { RankedFile } from './rank.ts';

export interface Estimate {
  complexity: Complexity | null;
  estimatedEffort: string;
  /** The signals behind it, as a sentence. */
  basis: string;
}

interface Signals {
  text: string;
  verdict: GapVerdict;
  wordingOnly: boolean;
  ranked: RankedFile[];
}

const EFFORT = { Low: 'Under an hour', Medium: 'Half a day to a day', High: 'Several days' };
const DEEP_WORK =
  /\b(?:authenticat\w+|single sign-on|sso|permissions?|payments?|database|migrat\w+|integrat\w+|api|encrypt\w*|offline|real-?time|sync\w*)\b/i;
/** A file that scores this share of the best one's score is probably part of the change too. */
const CLOSE_MATCH = 0.7;
const MANY_FILES = 8;

export function estimate({ text, verdict, wordingOnly, ranked }: Signals): Estimate {
  if (verdict === 'met') return { complexity: null, estimatedEffort: 'None', basis: '' };
  if (wordingOnly) return rate('Low', 'it is about one piece of wording');
  const best = ranked[0]?.score ?? 0;
  const close = ranked.filter(({ score }) => score > 0 && score >= best * CLOSE_MATCH).length;
  const spread = `${count(close, 'file matches', 'files match')} closely`;
  const deepWork = DEEP_WORK.exec(text)?.[0];
  if (deepWork) return rate('High', `it mentions "${deepWork}", and ${spread}`);
  return rate(close >= MANY_FILES ? 'High' : 'Medium', `it is more than exact wording, and ${spread}`);
}

function rate(complexity: keyof typeof EFFORT, reason: string): Estimate {
  return {
    complexity,
    estimatedEffort: `${EFFORT[complexity]} (estimate)`,
    basis: `Complexity and effort are estimates: ${reason}.`,
  };
}
