import type { GitHubSettings } from '../../../types/settings.js';
import { ExplainedError } from '../../errors.ts';
import { findRemote, forgeOf, type Remote } from '../git/forge.ts';

export interface Api {
  url: string;
  /** The host that a token must belong to, to be sent to `url`. */
  tokenHost: string;
  /** The user wrote the address, rather than a repository's remote implying it. */
  chosen: boolean;
}

export interface Address {
  remote: Remote;
  api: Api;
}

/** Where a checkout's repository is on GitHub. Sends nothing. */
export async function findAddress(root: string, settings: GitHubSettings): Promise<Address> {
  const remote = await findRemote(root);
  const otherForge = remote && !settings.apiUrl && !['GitHub', remote.host].includes(forgeOf(remote).name);
  if (remote && !otherForge && /^[\w-]+\/[\w.-]+$/.test(remote.path)) return { remote, api: apiOf(remote, settings) };
  const found = remote ? `The remote ${remote.url} is not a GitHub repository.` : 'This repository has no remote.';
  throw new ExplainedError('github-no-remote', found, {
    remedy: 'Point "origin" at the repository on GitHub, or keep to the built-in tracker.',
    fault: 'conflict',
  });
}

export function apiOf({ host, url }: Pick<Remote, 'host' | 'url'>, { apiUrl }: GitHubSettings): Api {
  const hosted = host === 'github.com' || host.endsWith('.ghe.com');
  const address = apiUrl?.replace(/\/+$/, '') ?? (hosted ? `https://api.${host}` : `${new URL(url).origin}/api/v3`);
  const { protocol, hostname } = new URL(address);
  if (protocol !== 'https:' && !isLoopback(address)) {
    throw new ExplainedError('github-insecure', `A token would travel unencrypted to ${address}.`, {
      remedy: "Give the server's https address as GitHub's API address in Settings.",
      fault: 'conflict',
    });
  }
  return { url: address, tokenHost: hostname.replace(/^api\./, ''), chosen: apiUrl !== undefined };
}

export function isLoopback(url: string): boolean {
  return ['localhost', '127.0.0.1', '[::1]'].includes(new URL(url).hostname);
}
