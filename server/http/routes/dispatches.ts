import { z } from '@hono/zod-openapi';
import { activityOf, answerPermission, cancelDispatch } from '../../workflow/dispatches.ts';
import { answers, jsonBody, rowParams, type Routes } from './shapes.ts';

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
      request: { params: rowParams },
      responses: answers('The dispatch, once it has ended', { dispatch: 'Dispatch' }),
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
      request: { params: rowParams, body: jsonBody(answer) },
      responses: answers('The dispatch as it now is', { dispatch: 'Dispatch' }),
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
      request: { params: rowParams },
      responses: answers('Oldest first', { activity: ['Activity'] }),
    },
    async (context) => {
      const { id, requirementId } = context.req.valid('param');
      return context.json({ activity: await activityOf(workspace, id, requirementId) });
    },
  );
};
