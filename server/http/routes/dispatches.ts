import { z } from '@hono/zod-openapi';
import { activityOf, answerPermission, cancelDispatch } from '../../workflow/dispatches.ts';
import { answers, jsonBody, runParams, type Routes } from './shapes.ts';

const params = runParams.extend({ requirementId: z.string().max(16) });
const answer = z.object({
  requestId: z.string().max(200),
  kind: z.enum(['allow_once', 'allow_always', 'reject_once', 'reject_always']),
});

export const dispatchRoutes: Routes = (app, workspace) => {
  app.openapi(
    {
      method: 'post',
      path: '/api/runs/{id}/dispatches/{requirementId}/cancel',
      summary: "Cancel one gap's attempt, and keep its work so far",
      request: { params },
      responses: answers('{dispatch}, once it has ended'),
    },
    async (context) => {
      const { id, requirementId } = context.req.valid('param');
      return context.json({ dispatch: await cancelDispatch(workspace, id, requirementId) });
    },
  );

  app.openapi(
    {
      method: 'post',
      path: '/api/runs/{id}/dispatches/{requirementId}/permission',
      summary: "Answer an agent's request for permission",
      request: { params, body: jsonBody(answer) },
      responses: answers('{dispatch}'),
    },
    async (context) => {
      const { id, requirementId } = context.req.valid('param');
      return context.json({
        dispatch: await answerPermission(workspace, id, requirementId, context.req.valid('json')),
      });
    },
  );

  app.openapi(
    {
      method: 'get',
      path: '/api/runs/{id}/dispatches/{requirementId}/activity',
      summary: "What the agent and the commands did, in each of a gap's attempts",
      request: { params },
      responses: answers('{activity}'),
    },
    async (context) => {
      const { id, requirementId } = context.req.valid('param');
      return context.json({ activity: await activityOf(workspace, id, requirementId) });
    },
  );
};
