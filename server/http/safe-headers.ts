import fs from 'node:fs';
import path from 'node:path';
import type { MiddlewareHandler } from 'hono';
import { secureHeaders } from 'hono/secure-headers';
import { packageFolder } from '../services/installation.ts';

/** index.html states the content policy, so that it holds on any static host. Only a header can refuse framing too. */
export function safeHeaders(): MiddlewareHandler {
  const page = fs.readFileSync(path.join(packageFolder, 'public', 'index.html'), 'utf8');
  const policy = /"Content-Security-Policy"\s+content="([^"]+)"/.exec(page)?.[1] ?? "default-src 'none'";
  const directives = policy.split(';').map((directive) => {
    const [name = '', ...sources] = directive.trim().split(' ');
    return [name, sources] as const;
  });
  return secureHeaders({
    contentSecurityPolicy: { ...Object.fromEntries(directives), frameAncestors: ["'none'"] },
    xFrameOptions: 'DENY',
    strictTransportSecurity: false,
  });
}
