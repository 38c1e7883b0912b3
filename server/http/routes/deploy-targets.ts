import { deployTargets } from '../../workflow/deploy-targets.ts';
import { answers, runParams, type Routes } from './shapes.ts';

export const deployTargetRoutes: Routes = (app, workspace) => {
  app.openapi(
    {
      method: 'get',
      path: '/api/runs/{id}/deploy-targets',
      summary: 'How the run would be deployed, and what else the repository offers',
      request: { params: runParams },
      responses: answers('The chosen target, and the others', 'DeployTargets'),
    },
    async (context) => context.json(await deployTargets(workspace, context.req.valid('param').id)),
  );
};
