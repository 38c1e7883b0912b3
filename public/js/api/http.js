import { store } from '../store.js';
import { ApiError, refusal, unreachable } from './api-error.js';
import { heldArchive } from './archive/held-archive.js';

const LONGEST_WAIT_SECONDS = 10;

// Kept out of the store, which every component can read.
let token = '';

/**
 * Calls a JSON route.
 * @template Reply
 * @param {string} path
 * @param {{ method?: string, body?: unknown, signal?: AbortSignal }} [options]
 * @returns {Promise<Reply>}
 */
export async function request(path, options) {
  const response = await send(path, options);
  return response.json().catch((cause) => Promise.reject(unreachable(cause)));
}

/**
 * @param {string} path
 * @param {{ method?: string, body?: unknown, signal?: AbortSignal }} [options]
 * @returns {Promise<Response>} Always ok; anything else rejects with an ApiError.
 */
export async function send(path, { method = 'GET', body, signal } = {}) {
  const archive = heldArchive(store.getState().run.id);
  // Whether a server is there has nothing to do with the copy.
  if (archive && path !== '/api/health' && path !== '/api/info') return archive.answer(method, path);
  const response = await fetchPatiently(apiUrl(path), {
    method,
    headers: apiHeaders({ method, headers: body === undefined ? {} : { 'Content-Type': 'application/json' } }),
    body: body === undefined ? undefined : JSON.stringify(body),
    cache: 'no-store',
    signal,
  }).catch((cause) => Promise.reject(unreachable(cause)));
  if (response.ok) return response;
  const error = await refusal(response);
  if (refusesToken(error)) store.setState({ connection: { status: 'unauthorized' } });
  throw error;
}

/**
 * Sends a request once more if the server names a short wait. It refused the first before acting on it.
 * @type {(url: string, init: RequestInit) => Promise<Response>}
 */
async function fetchPatiently(url, init) {
  const response = await fetch(url, init);
  const seconds = response.status === 429 ? Number(response.headers.get('Retry-After')) : 0;
  if (!(seconds > 0 && seconds <= LONGEST_WAIT_SECONDS)) return response;
  await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
  return fetch(url, init);
}

/**
 * @param {ApiError} error
 * @returns {boolean}
 */
export function refusesToken({ status, code }) {
  return status === 401 || code === 'too-many-wrong-tokens';
}

/**
 * @param {string} value
 * @returns {void}
 */
export function useToken(value) {
  token = value;
}

/**
 * @param {string} path
 * @returns {string}
 */
export function apiUrl(path) {
  return path.startsWith('/') ? store.getState().connection.apiBase + path : path;
}

/**
 * Adds the token and, to a POST, a key that makes sending it again harmless.
 * @param {Pick<RequestInit, 'method' | 'headers'>} init
 * @returns {Headers}
 */
export function apiHeaders({ method, headers }) {
  const all = new Headers(headers);
  if (token && !all.has('Authorization')) all.set('Authorization', `Bearer ${token}`);
  if (method?.toUpperCase() === 'POST' && !all.has('Idempotency-Key')) {
    // crypto.randomUUID is missing on a plain-HTTP static host.
    const words = crypto.getRandomValues(new Uint32Array(4));
    all.set('Idempotency-Key', Array.from(words, (word) => word.toString(16).padStart(8, '0')).join(''));
  }
  return all;
}

/**
 * @param {string} id
 * @returns {string}
 */
export function runPath(id) {
  return `/api/runs/${encodeURIComponent(id)}`;
}

/** @returns {string} */
export function openRunId() {
  const { id } = store.getState().run;
  if (id) return id;
  throw new ApiError({ code: 'no-run', message: 'No run is open.', remedy: 'Start a run, or open a past one.' });
}
