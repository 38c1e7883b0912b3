import type { Result } from '../../types/records.js';

/** What the browser found wrong, as a Markdown list. */
export function failedChecks(result: Result | undefined): string[] {
  if (!result || result.stale) return [];
  return result.checks
    .filter(({ verdict }) => verdict === 'fail')
    .map(({ sentence, expected, observed, page, flag }) =>
      [
        `- ${sentence}`,
        page && `Page: ${page}`,
        `Expected: ${expected}`,
        `Observed: ${observed}`,
        flag === 'broken' && 'This passed at the base commit, so a change since then broke it.',
      ]
        .filter(Boolean)
        .join('\n  '),
    );
}
