import { z } from '@hono/zod-openapi';
import { assigneesOf, choosePublishing, githubStatus, publishingDrafts } from '../../workflow/github.ts';
import { answers, jsonBody, requirementId, rows, runId, runParams, type Routes } from './shapes.ts';

const sharing = z.object({ quotes: z.boolean(), names: z.boolean() });

export const githubRoutes: Routes = (app, workspace) => {
  app.openapi(
    {
      method: 'get',
      path: '/api/github',
      summary: 'Whether GitHub can be used, and for which repository',
      request: { query: z.object({ run: runId.optional() }) },
      responses: answers('Never the token itself', 'GitHubStatus'),
    },
    async (context) =>
      context.json(await githubStatus(workspace, context.req.valid('query').run, context.req.raw.signal)),
  );

  app.openapi(
    {
      method: 'post',
      path: '/api/runs/{id}/publishing/drafts',
      summary: 'Exactly what would be posted to GitHub',
      request: { params: runParams, body: jsonBody(sharing.extend({ ids: rows(requirementId) })) },
      responses: answers('The epic and its issues', 'PublishingDrafts'),
    },
    async (context) => {
      const request = { runId: context.req.valid('param').id, ...context.req.valid('json') };
      return context.json(await publishingDrafts(workspace, request, context.req.raw.signal));
    },
  );

  app.openapi(
    {
      method: 'put',
      path: '/api/runs/{id}/publishing',
      summary: "Confirm that this run's dispatches go to GitHub from now on",
      request: { params: runParams, body: jsonBody(sharing) },
      responses: answers('The consent', { publishing: 'Publishing' }),
    },
    async (context) => {
      const request = { runId: context.req.valid('param').id, ...context.req.valid('json') };
      return context.json({ publishing: await choosePublishing(workspace, request, context.req.raw.signal) });
    },
  );

  app.openapi(
    {
      method: 'get',
      path: '/api/runs/{id}/assignees',
      summary: 'Who a gap can be assigned to',
      request: { params: runParams },
      responses: answers('Logins or names', { assignees: ['string'] }),
    },
    async (context) =>
      context.json({ assignees: await assigneesOf(workspace, context.req.valid('param').id, context.req.raw.signal) }),
  );
};
