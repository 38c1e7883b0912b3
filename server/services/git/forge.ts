import type { RepoStatus } from '../../../types/api.js';
import { tryGit } from './git.ts';

export interface Remote {
  name: string;
  host: string;
  /** Such as `owner/name`. */
  path: string;
  /** The repository's web page, with no credentials in it. */
  url: string;
}

/** Self-hosted forges are told by their host's name; one that tells nothing gets GitHub's layout, the commonest. */
const FORGES: [host: RegExp, name: string, lines: string][] = [
  [/gitlab/, 'GitLab', '/-/blob/{commit}/{path}#L{start}-{end}'],
  [/bitbucket/, 'Bitbucket', '/src/{commit}/{path}#lines-{start}:{end}'],
  [/codeberg|gitea|forgejo/, 'Forgejo', '/src/commit/{commit}/{path}#L{start}-L{end}'],
  [
    /dev\.azure\.com$|visualstudio\.com$/,
    'Azure DevOps',
    '?path=/{path}&version=GC{commit}&line={start}&lineEnd={end}&lineStartColumn=1&lineEndColumn=1000',
  ],
];
const GITHUB_LINES = '/blob/{commit}/{path}#L{start}-L{end}';

/** `origin`, or else the first remote that is on a network. */
export async function findRemote(root: string): Promise<Remote | null> {
  const { stdout } = await tryGit(root, ['config', '--get-regexp', '^remote\\..*\\.url$']);
  const remotes = [...stdout.matchAll(/^remote\.(.+?)\.url (.+)$/gm)].flatMap(
    ([, name = '', address = '']) => readRemote(name, address) ?? [],
  );
  return remotes.find(({ name }) => name === 'origin') ?? remotes[0] ?? null;
}

export function readRemote(name: string, address: string): Remote | null {
  const full = address.includes('://') ? address : address.replace(/^([^/:\\]{2,}):/, 'ssh://$1/');
  if (!/^(https?|ssh|git):\/\//.test(full) || !URL.canParse(full)) return null;
  const { protocol, hostname, origin, pathname } = new URL(full);
  const path = pathname.replace(/^\/+|(\.git)?\/*$/g, '');
  if (hostname === 'ssh.dev.azure.com') {
    const web = path.replace(/^v3\/(.+)\/([^/]+)$/, '$1/_git/$2');
    return { name, host: 'dev.azure.com', path: web, url: `https://dev.azure.com/${web}` };
  }
  const host = hostname.replace(/^ssh\./, '');
  return { name, host, path, url: `${protocol.startsWith('http') ? origin : `https://${host}`}/${path}` };
}

export function forgeOf({ host, url }: Remote): NonNullable<RepoStatus['forge']> {
  const [, name = /github|\.ghe\.com$/.test(host) ? 'GitHub' : host, lines = GITHUB_LINES] =
    FORGES.find(([pattern]) => pattern.test(host)) ?? [];
  return { name, url, lineUrl: url + lines };
}
