import { ExplainedError, messageOf, type Fault } from '../../errors.ts';
import { withoutLogins } from '../addresses.ts';

/** What Octokit throws. There is no `response` when none came. */
export interface Failure {
  response?: { status: number; headers: Record<string, string | undefined> };
}

/** A request that GitHub refused, or did not answer. */
export class Refusal extends ExplainedError {
  /** Null when no answer came. */
  readonly status: number | null;

  constructor(error: unknown, about: { repository: string; host: string; token: { value: string; source: string } }) {
    const status = (error as Failure).response?.status ?? null;
    const said = withoutLogins(messageOf(error))
      .replaceAll(about.token.value, '[token]')
      .replace(/ - https:\S+$/, '');
    const [code, message, remedy, fault] = explain(status, said.slice(0, 300), { ...about, ...about.token });
    super(code, message, { remedy, fault });
    this.status = status;
  }

  /** The request may have taken effect all the same. */
  get uncertain(): boolean {
    return this.status === null || this.status >= 500;
  }
}

/** For `.catch`, where "there is none" is an answer. */
export function nullIfMissing(error: unknown): null {
  if (error instanceof Refusal && error.status === 404) return null;
  throw error;
}

function explain(
  status: number | null,
  said: string,
  { repository, host, source }: { repository: string; host: string; source: string },
): [code: string, message: string, remedy: string, fault: Fault] {
  if (status === null || status >= 500) {
    return [
      'github-unreachable',
      status === null ? `${host} did not answer: ${said}` : `${host} answered with an error of its own (${status}).`,
      'Check your connection and the status of GitHub, then try again. Nothing will be posted twice.',
      'unavailable',
    ];
  }
  switch (status) {
    case 401:
      return [
        'github-token-refused',
        `${host} does not accept the token from ${source}.`,
        source === 'gh'
          ? `Run "gh auth login --hostname ${host}", then try again.`
          : `Put a valid token in ${source}, then start Meetloop again.`,
        'unavailable',
      ];
    case 403:
      return [
        'github-forbidden',
        `The token from ${source} may not do this in ${repository}: ${said}`,
        'Use a token with write access to issues and pull requests, and authorize it for single sign-on if need be.',
        'unavailable',
      ];
    case 404:
      return [
        'github-not-found',
        `${host} did not find ${repository}, or what was asked for in it.`,
        `Check the git remote, and that the token from ${source} may see the repository.`,
        'conflict',
      ];
    case 410:
      return [
        'github-issues-off',
        `${repository} has issues switched off, or this issue was deleted.`,
        "Switch Issues on in the repository's settings on GitHub, then try again.",
        'conflict',
      ];
    default:
      return [
        'github-refused',
        `${host} refused the request: ${said}`,
        'Mend what it reports, then try again.',
        'work',
      ];
  }
}
