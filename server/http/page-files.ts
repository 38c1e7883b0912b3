import path from 'node:path';
import { serveStatic } from '@hono/node-server/serve-static';
import type { MiddlewareHandler } from 'hono';
import { compress } from 'hono/compress';
import { etag } from 'hono/etag';
import { packageFolder } from '../services/installation.ts';

/** Serves `public/`. File names carry no version, so a browser keeps each file but asks whether it has changed. */
export function pageFiles(): MiddlewareHandler[] {
  const revalidate: MiddlewareHandler = (context, next) => {
    context.header('Cache-Control', 'no-cache');
    return next();
  };
  return [compress(), etag(), revalidate, serveStatic({ root: path.join(packageFolder, 'public') })];
}
