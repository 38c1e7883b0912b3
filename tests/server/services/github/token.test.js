import { afterEach, expect, test, vi } from 'vitest';
import { apiOf, findAddress } from '../../../../server/services/github/address.ts';
import { readRateLimit } from '../../../../server/services/github/rate-limit.ts';
import { findToken } from '../../../../server/services/github/token.ts';
import { readRemote } from '../../../../server/services/git/forge.ts';
import { gitIn, tempRepo } from '../../../support/folders.js';
import { useGitHubEnv } from '../../../support/github-env.js';

afterEach(() => vi.unstubAllEnvs());

const apiFor = (host, apiUrl) => apiOf(readRemote('origin', `git@${host}:maya/site.git`), { apiUrl });
const BOTH = { GH_TOKEN: 'cloud', GH_ENTERPRISE_TOKEN: 'server' };

test('finds the API of github.com, ghe.com and Enterprise Server', () => {
  expect(['github.com', 'acme.ghe.com', 'git.acme.test'].map((host) => apiFor(host).url)).toEqual([
    'https://api.github.com',
    'https://api.acme.ghe.com',
    'https://git.acme.test/api/v3',
  ]);
  expect(() => apiFor('git.acme.test', 'http://git.acme.test/api/v3')).toThrow('unencrypted');
});

test('refuses a repository with no remote, or on another forge', async () => {
  const repo = tempRepo({ 'index.html': '' });
  await expect(findAddress(repo, {})).rejects.toThrow('has no remote');
  gitIn(repo, 'remote', 'add', 'origin', 'https://gitlab.acme.test/maya/site.git');
  await expect(findAddress(repo, {})).rejects.toThrow('not a GitHub repository');
});

test.each([
  ['github.com', undefined, BOTH, 'cloud'],
  ['acme.ghe.com', undefined, { ...BOTH, GH_HOST: 'acme.ghe.com' }, 'cloud'],
  ['git.acme.test', undefined, { ...BOTH, GH_HOST: 'git.acme.test' }, 'server'],
  ['work-alias', 'https://git.acme.test/api/v3', BOTH, 'server'],
  ['work-alias', 'https://api.github.com', BOTH, 'cloud'],
  ['login.acme.test', undefined, BOTH, 'stored'],
])('takes the token that belongs to %s (API at %s)', async (host, apiUrl, env, token) => {
  useGitHubEnv(env, { 'login.acme.test': 'stored' });
  expect((await findToken(apiFor(host, apiUrl))).value).toBe(token);
});

test.each([
  ['other.test', undefined, BOTH],
  ['github.com.other.test', undefined, BOTH],
  ['other.ghe.com', undefined, BOTH],
  ['github.com', 'https://other.test', { GH_TOKEN: 'cloud' }],
  ['github.com', undefined, { GH_TOKEN: 'two\nlines' }],
])('has no token for %s (API at %s) rather than a wrong one', async (host, apiUrl, env) => {
  useGitHubEnv(env, { 'github.com': 'stored' });
  await expect(findToken(apiFor(host, apiUrl))).rejects.toMatchObject({
    code: 'github-token-missing',
    remedy: expect.stringContaining('gh auth login'),
  });
});

test('waits as long as GitHub asks, and does not take a plain refusal for a rate limit', () => {
  const failure = (message, headers) => Object.assign(new Error(message), { response: { status: 403, headers } });
  const spent = { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '100' };
  expect(readRateLimit(failure('', { 'retry-after': '7' }), 0)).toEqual({ kind: 'secondary', seconds: 7 });
  expect(readRateLimit(failure('', spent), 0, 40_000)).toEqual({ kind: 'hourly', seconds: 61 });
  expect(readRateLimit(failure('secondary rate limit', {}), 1)).toEqual({ kind: 'secondary', seconds: 120 });
  expect(readRateLimit(failure('Resource not accessible', {}), 0)).toBeNull();
});
