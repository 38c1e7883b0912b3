import { ExplainedError } from '../../errors.ts';
import type { Preview, PreviewRequest } from './preview.ts';
import { probe } from './probe.ts';

/** A site that already runs. One that asks for a sign-in counts as up. */
export async function reachUrl(url: string, { signal }: Pick<PreviewRequest, 'signal'>): Promise<Preview> {
  const answer = await probe(url, signal, 30);
  if (answer.status !== null && answer.status < 500 && answer.status !== 404)
    return { url, remote: true, stop: () => Promise.resolve() };
  const reason = answer.status === null ? answer.reason : `it answered with status ${answer.status}`;
  throw new ExplainedError('preview-unreachable', `${url} is not up: ${reason}.`, {
    remedy: 'Start the site or correct its address, then retry.',
    fault: 'unavailable',
  });
}
