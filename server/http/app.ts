import http from 'node:http';
import { getRequestListener } from '@hono/node-server';
import { OpenAPIHono } from '@hono/zod-openapi';
import type { Context } from 'hono';
import { version } from '../services/installation.ts';
import { listen, type Listening } from '../services/listen.ts';
import { describeIssues } from '../settings.ts';
import type { Workspace } from '../workflow/workspace.ts';
import { apiGuards, safeHeaders, type Access } from './guards.ts';
import { pageFiles } from './page-files.ts';
import { answerError, refuse, SEE_THE_API } from './refusals.ts';
import { answerRepeats } from './repeats.ts';
import { ROUTES } from './routes/index.ts';

/** Serves the API and the page on loopback. */
export function serve(workspace: Workspace, access: Access, port: number): Promise<Listening> {
  const listener = getRequestListener(createApp(workspace, access).fetch);
  return listen(http.createServer(listener), port);
}

function createApp(workspace: Workspace, access: Access): OpenAPIHono {
  const app = new OpenAPIHono({
    defaultHook(result, context) {
      if (result.success) return;
      const message = `The request is not valid: ${describeIssues(result.error)}.`;
      return refuse(context, 400, { code: 'request-invalid', message, remedy: SEE_THE_API });
    },
  });
  app.onError(answerError);
  app.notFound(noSuchRoute);
  app.use(safeHeaders);
  app.use('/api/*', ...apiGuards(access), answerRepeats());

  for (const routes of ROUTES) routes(app, workspace);
  app.openAPIRegistry.registerComponent('securitySchemes', 'token', { type: 'http', scheme: 'bearer' });
  app.doc31('/api/openapi.json', { openapi: '3.1.0', info: { title: 'Meetloop', version }, security: [{ token: [] }] });

  app.all('/api/*', noSuchRoute);
  app.use(...pageFiles());
  return app;
}

function noSuchRoute(context: Context): Response {
  const message = `There is no ${context.req.method} ${context.req.path}.`;
  return refuse(context, 404, { code: 'route-not-found', message, remedy: SEE_THE_API });
}
