import type { MiddlewareHandler } from 'hono';

const REMEMBERED = 500;

/**
 * Answers a JSON POST that repeats its Idempotency-Key with the first one's answer. Runs and jobs also keep their
 * keys in the database; this covers the small actions, for as long as the process lives.
 */
export function answerRepeats(): MiddlewareHandler {
  const answers = new Map<string, Promise<{ status: number; body: string } | null>>();
  return async (context, next) => {
    const key = context.req.header('idempotency-key');
    if (context.req.method !== 'POST' || !key) return next();
    const request = `${context.req.path} ${key}`;
    // Nothing is awaited on the way to `set`, so that of two requests sent together the second finds the first.
    const earlier = answers.has(request) && (await answers.get(request));
    if (earlier)
      return new Response(earlier.body, { status: earlier.status, headers: { 'Content-Type': 'application/json' } });

    const answer = next().then(async () => {
      const { res } = context;
      const keep = res.ok && res.headers.get('content-type')?.startsWith('application/json');
      return keep ? { status: res.status, body: await res.clone().text() } : null;
    });
    answers.set(request, answer);
    if (answers.size > REMEMBERED) answers.delete(answers.keys().next().value ?? '');
    await answer;
  };
}
