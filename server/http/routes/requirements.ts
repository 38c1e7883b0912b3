import { z } from '@hono/zod-openapi';
import { editRequirements } from '../../workflow/edit-requirements.ts';
import { followRequirements } from '../../workflow/review.ts';
import { answers, jsonBody, requirementId, rows, runParams, type Routes } from './shapes.ts';

const text = z.string().trim().min(1, 'must not be empty').max(4000);
const seen = z.object({ id: requirementId, revision: z.int() });

const edit = z.discriminatedUnion('action', [
  z.object({
    action: z.literal('add'),
    text,
    quotes: z
      .array(z.object({ turn: z.int(), text: z.string() }))
      .max(200)
      .optional(),
  }),
  z.object({ action: z.literal('reword'), seen, text }),
  z.object({
    action: z.literal('set-status'),
    seen: rows(seen),
    status: z.enum(['agreed', 'open', 'dropped']),
  }),
  z.object({ action: z.literal('merge'), seen: rows(seen).min(2), text }),
  z.object({ action: z.literal('undo'), label: z.string().optional() }),
]);

export const requirementRoutes: Routes = (app, workspace) => {
  app.openapi(
    {
      method: 'get',
      path: '/api/runs/{id}/transcript',
      summary: "Read a run's transcript",
      request: { params: runParams },
      responses: answers('The turns', 'Transcript'),
    },
    async (context) => context.json(await workspace.store.transcript(context.req.valid('param').id)),
  );

  app.openapi(
    {
      method: 'post',
      path: '/api/runs/{id}/edits',
      summary: 'Add, reword, merge, drop or restore requirements, or undo',
      request: { params: runParams, body: jsonBody(edit) },
      responses: answers('Those that changed', { seq: 'integer', requirements: ['Requirement'] }),
    },
    async (context) => {
      const { id } = context.req.valid('param');
      const edited = await editRequirements(workspace, id, context.req.valid('json'));
      await followRequirements(workspace.store, id);
      return context.json(edited);
    },
  );
};
