/** @import { Problem } from '../../../types/records.js' */
import { explain } from '../utils/problem.js';

/** Programs branch on `code`; people read `message`, then the next step in `remedy`. */
export class ApiError extends Error {
  /**
   * @param {Problem} problem
   * @param {{ status?: number, jobId?: string, cause?: unknown }} [details]
   */
  constructor({ code, message, remedy }, { status = 0, jobId, cause } = {}) {
    super(message, { cause });
    this.name = 'ApiError';
    this.code = code;
    this.remedy = remedy;
    /** The HTTP status, or 0 when there was no answer. */
    this.status = status;
    /** Set when a job started and then failed, which the bus has announced as `job:failed`. */
    this.jobId = jobId ?? null;
  }
}

/**
 * @param {unknown} [cause]
 * @returns {ApiError}
 */
export function unreachable(cause) {
  const remedy = 'Start it with "meetloop", or "npm start" in a checkout, then try again.';
  return new ApiError({ code: 'api-unreachable', message: 'Meetloop’s server is not answering.', remedy }, { cause });
}

/**
 * Explains a response that is not ok.
 * @param {Response} response
 * @returns {Promise<ApiError>}
 */
export async function refusal(response) {
  const { status } = response;
  /** @type {{ error?: Problem } | null} */
  const body = await response.json().catch(() => null);
  if (typeof body?.error?.code === 'string') return new ApiError(body.error, { status });
  // These come from a static host or its proxy, standing in for an API that is not there.
  if (status === 404 || status === 405 || status >= 500) return unreachable();
  const message = `The server refused the request with status ${status}.`;
  return new ApiError({ code: 'request-refused', message, remedy: 'Reload the page and try again.' }, { status });
}

/**
 * Whether the same request may work a moment later.
 * @param {unknown} error
 * @returns {boolean}
 */
export function isPassing(error) {
  if (!(error instanceof ApiError)) return false;
  const passing = ['api-unreachable', 'stream-incomplete', 'too-many-requests', 'too-many-streams'];
  return passing.includes(error.code) || error.status === 503;
}

/** @type {(error: unknown) => boolean} */
export function refusesToken(error) {
  return error instanceof ApiError && (error.status === 401 || error.code === 'too-many-wrong-tokens');
}

/**
 * @param {unknown} error
 * @returns {Problem}
 */
export function toProblem(error) {
  if (error instanceof ApiError) return { code: error.code, message: error.message, remedy: error.remedy };
  return { code: 'page-error', ...explain(error) };
}
