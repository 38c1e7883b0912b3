import { z } from '@hono/zod-openapi';
import { overruleGap, repoStatus } from '../../workflow/gaps.ts';
import { answers, jsonBody, rowParams, runParams, type Routes } from './shapes.ts';

const ruling = z.object({
  verdict: z.enum(['missing', 'partial', 'met', 'unsure']).nullable(),
  note: z.string().trim().max(2000).optional(),
});

export const gapRoutes: Routes = (app, workspace) => {
  app.openapi(
    {
      method: 'get',
      path: '/api/runs/{id}/repo',
      summary: "How the checkout stands against the run's commit",
      request: { params: runParams },
      responses: answers('With templates for links to its lines', 'RepoStatus'),
    },
    async (context) => context.json(await repoStatus(workspace, context.req.valid('param').id)),
  );

  app.openapi(
    {
      method: 'post',
      path: '/api/runs/{id}/gaps/{requirementId}/verdict',
      summary: "Overrule a gap's verdict, or take that back with null",
      request: { params: rowParams, body: jsonBody(ruling) },
      responses: answers('The gap as it now is', { gap: 'Gap' }),
    },
    async (context) => {
      const { id: runId, requirementId } = context.req.valid('param');
      return context.json({
        gap: await overruleGap(workspace, { runId, requirementId, ...context.req.valid('json') }),
      });
    },
  );
};
