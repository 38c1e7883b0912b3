import { z } from '@hono/zod-openapi';
import { draftSchema } from '../../checks/vocabulary.ts';
import { describeChecks, editPlan } from '../../workflow/plans.ts';
import { signOff } from '../../workflow/sign-off.ts';
import { answers, jsonBody, rowParams, type Routes } from './shapes.ts';

const checks = z.array(draftSchema).max(50);
const edit = z.object({
  version: z.int().min(0),
  checks,
  uncovered: z.array(z.string().trim().min(1).max(20_000)).max(50),
});
const word = z.object({ note: z.string().trim().max(2000).optional(), withdraw: z.boolean().optional() });

export const checkRoutes: Routes = (app, workspace) => {
  app.openapi(
    {
      method: 'put',
      path: '/api/runs/{id}/plans/{requirementId}',
      summary: "Replace a requirement's checks",
      request: { params: rowParams, body: jsonBody(edit) },
      responses: answers('The new version', { plan: 'Plan' }),
    },
    async (context) => {
      const { id, requirementId } = context.req.valid('param');
      return context.json({ plan: await editPlan(workspace, id, requirementId, context.req.valid('json')) });
    },
  );

  app.openapi(
    {
      method: 'post',
      path: '/api/checks/describe',
      summary: 'Put checks into words, and store nothing',
      request: { body: jsonBody(z.object({ checks })) },
      responses: answers('One for each check', { sentences: ['string'] }),
    },
    (context) =>
      context.json({ sentences: describeChecks(context.req.valid('json').checks).map(({ sentence }) => sentence) }),
  );

  app.openapi(
    {
      method: 'post',
      path: '/api/runs/{id}/results/{requirementId}/sign-off',
      summary: 'Sign off a result that asks for review, or withdraw that',
      request: { params: rowParams, body: jsonBody(word) },
      responses: answers('The result as it now is', { result: 'Result' }),
    },
    async (context) => {
      const { id, requirementId } = context.req.valid('param');
      return context.json({ result: await signOff(workspace, id, requirementId, context.req.valid('json')) });
    },
  );
};
