import { messageOf } from '../../errors.ts';
import type { Failure } from './refusals.ts';

interface RateLimit {
  kind: 'hourly' | 'secondary';
  seconds: number;
}

/** How long GitHub's documentation says to wait after this failure; null if it is no rate limit. */
export function readRateLimit(error: unknown, earlierWaits: number, now = Date.now()): RateLimit | null {
  const { status, headers = {} } = (error as Failure).response ?? { headers: undefined };
  // GraphQL tells of its limit in the body of a 200.
  const named = /rate limit|abuse detection/i.test(messageOf(error));
  if (status !== 403 && status !== 429 && !(status === 200 && named)) return null;

  const retryAfter = Number(headers['retry-after']);
  if (retryAfter >= 0) return { kind: 'secondary', seconds: retryAfter };
  const reset = Number(headers['x-ratelimit-reset']);
  if (headers['x-ratelimit-remaining'] === '0' && reset > 0) {
    // The server's clock, since ours may be wrong.
    const serverNow = Date.parse(headers.date ?? '') || now;
    return { kind: 'hourly', seconds: Math.max(0, Math.ceil(reset - serverNow / 1000) + 1) };
  }
  return status === 429 || named ? { kind: 'secondary', seconds: 60 * 2 ** earlierWaits } : null;
}
