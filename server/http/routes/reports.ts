import { z } from '@hono/zod-openapi';
import { runPlaces } from '../../runs/run-places.ts';
import { downloads, runId, type Routes } from './shapes.ts';

export const reportRoutes: Routes = (app, { store, configuration }) => {
  app.openapi(
    {
      method: 'get',
      path: '/api/runs/{id}/reports/{format}',
      summary: 'Download a report of the run, or its checks as a Playwright spec',
      request: { params: z.object({ id: runId, format: z.enum(['html', 'md', 'csv', 'junit', 'spec']) }) },
      responses: downloads('The file, named in Content-Disposition', ['text/*', 'application/xml']),
    },
    async (context) => {
      const { id, format } = context.req.valid('param');
      const run = await store.snapshot(id);
      const { exportRun } = await import('../../verify/export/export-run.ts');
      const { name, type, text } = await exportRun(run, format, runPlaces(configuration.dataFolder, id).screenshots);
      return context.body(text, 200, { 'Content-Type': type, 'Content-Disposition': `attachment; filename="${name}"` });
    },
  );
};
