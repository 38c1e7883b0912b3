import type { MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { cors } from 'hono/cors';
import { secureHeaders } from 'hono/secure-headers';
import { MAX_TRANSCRIPT_BYTES, tooLarge } from '../meet/read/read-transcript.ts';
import { refuse } from './refusals.ts';
import { carriesToken } from './token.ts';

export interface Access {
  token: string;
  /** Origins, besides the server's own, whose pages may call the API. */
  allowedOrigins: string[];
}

// The largest transcript as base64, and room for the rest of its request.
const MAX_BODY_BYTES = Math.ceil(MAX_TRANSCRIPT_BYTES / 3) * 4 + 64 * 1024;

/** index.html carries the content policy, so that it holds on a static host too; framing can only be refused here. */
export const safeHeaders: MiddlewareHandler = secureHeaders({
  contentSecurityPolicy: { frameAncestors: ["'none'"] },
  xFrameOptions: 'DENY',
  strictTransportSecurity: false,
});

/** What every `/api` request passes through, in order. */
export function apiGuards({ token, allowedOrigins }: Access): MiddlewareHandler[] {
  const knownOrigin: MiddlewareHandler = async (context, next) => {
    const origin = context.req.header('origin');
    if (!origin || origin === new URL(context.req.url).origin || allowedOrigins.includes(origin)) return next();
    return refuse(context, 403, {
      code: 'origin-refused',
      message: `Pages from ${origin} may not use this API.`,
      remedy: `If that page is yours, start Meetloop with --allow-origin ${origin}`,
    });
  };
  const bearer: MiddlewareHandler = async (context, next) => {
    context.header('Cache-Control', 'no-store');
    if (context.req.path === '/api/health' || carriesToken(context.req.header('authorization'), token)) return next();
    context.header('WWW-Authenticate', 'Bearer');
    return refuse(context, 401, {
      code: 'unauthorized',
      message: 'The token is missing or wrong.',
      remedy:
        'Open the link that Meetloop printed when it started, or send its token as "Authorization: Bearer TOKEN".',
    });
  };
  return [
    knownOrigin,
    cors({ origin: allowedOrigins, exposeHeaders: ['Meetloop-Seq'], maxAge: 600 }),
    bearer,
    bodyLimit({
      maxSize: MAX_BODY_BYTES,
      onError() {
        throw tooLarge('The request');
      },
    }),
  ];
}
