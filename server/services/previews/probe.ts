import { codeOf, messageOf } from '../../errors.ts';

export type Answer = { status: number; isPage: boolean } | { status: null; reason: string };

const REASONS: Record<string, string> = {
  ECONNREFUSED: 'nothing is listening there',
  ENOTFOUND: 'there is no such host',
};

/** Asks for a page once. A redirect, as to a sign-in page, is an answer and is not followed. */
export async function probe(url: string, signal: AbortSignal, seconds: number): Promise<Answer> {
  try {
    const response = await fetch(url, {
      redirect: 'manual',
      headers: { accept: 'text/html' },
      signal: AbortSignal.any([signal, AbortSignal.timeout(seconds * 1000)]),
    });
    await response.body?.cancel();
    const { status, ok, headers } = response;
    return { status, isPage: headers.has('location') || (ok && /html/.test(headers.get('content-type') ?? '')) };
  } catch (error) {
    signal.throwIfAborted();
    const cause = error instanceof Error && error.cause ? error.cause : error;
    return { status: null, reason: REASONS[codeOf(cause) ?? ''] ?? messageOf(cause) };
  }
}
